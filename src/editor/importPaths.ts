import { folderOf, joinPath } from '../program/paths.js';
import { parseSearchPath } from '../program/searchPath.js';
import type { ProgramSettings } from '../workspace/workspace.js';

/** Each path that `file` could import, and the file that it would read. */
export function importPaths(
  { files, searchPath }: ProgramSettings,
  file: string,
): Map<string, string> {
  const folders = parseSearchPath(searchPath.split(':'));
  const roots = [
    ...[folderOf(file), ...folders.map(({ folder }) => folder)].map((folder) => ({
      folder,
      lead: '',
    })),
    ...folders.flatMap(({ key, folder }) => (key ? [{ folder, lead: `::${key}::` }] : [])),
  ];
  const paths = new Map<string, string>();
  for (const { folder, lead } of roots) {
    const prefix = joinPath(folder, 'x').slice(0, -1);
    for (const { path } of files) {
      const inside =
        path.startsWith(prefix) &&
        /^((?:[A-Za-z_]\w*\/)*[A-Za-z_]\w*)\.rvs$/.exec(path.slice(prefix.length));
      const written = inside && lead + inside[1].replaceAll('/', '::');
      if (written && !paths.has(written)) paths.set(written, path);
    }
  }
  return paths;
}
