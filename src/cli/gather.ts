import { dirname, relative, resolve, sep } from 'node:path';
import { compile, RvsError, type SourceFile } from '../index.js';
import { freePath, tidyPath } from '../workspace/files.js';
import { importsIn } from '../workspace/scanText.js';
import { newWorkspace, type Workspace } from '../workspace/workspace.js';
import { STANDARD_INPUT, type Inputs } from './inputs.js';

/** The call's files and all that they import, as a workspace that draws the same values. */
export function gather(inputs: Inputs): Workspace {
  const { link, sources, overrides, options } = inputs;
  const found = [...withImports([...sources, ...overrides], inputs), ...(link?.files ?? [])];
  const onDisk = found.filter(({ path }) => !overrides.some((override) => override.path === path));
  const folders = onDisk.map(({ path }) => dirname(resolve(path)));
  const root = commonFolder(link || folders.length === 0 ? [process.cwd(), ...folders] : folders);
  const inRoot = (path: string): string =>
    tidyPath(
      relative(root, resolve(path === STANDARD_INPUT ? 'stdin.rvs' : path)).replaceAll(sep, '/'),
    );

  const texts = new Map(onDisk.map(({ path, text }) => [inRoot(path), text]));
  const files = Array.from(texts, ([path, text]): SourceFile => ({ path, text }));
  const entries = [...new Set(sources.map(({ path }) => inRoot(path)))];
  if (overrides.length > 0) {
    const path = freePath(files, 'overrides.rvs');
    files.push({ path, text: overrides.map(({ text }) => `${text}\n`).join('') });
    entries.push(path);
  }
  if (files.length === 0) {
    files.push({ path: 'main.rvs', text: '' });
    entries.push('main.rvs');
  }
  const searchPath = options.searchPath.map((part) => {
    const [, key = '', folder] = /^\s*([A-Za-z_]\w*=)?(.*)$/s.exec(part) ?? [];
    return key + (inRoot(folder) || '.');
  });
  const { seed, dialect } = options;
  const workspace = newWorkspace(files, {
    entries,
    searchPath: searchPath.join(':'),
    seed,
    dialect,
    draws: link?.draws,
  });
  return link ? { ...workspace, view: link.view } : workspace;
}

/** Each import is resolved by itself, so that a fault in one file hides none of the others. */
function withImports(sources: readonly SourceFile[], { options }: Inputs): SourceFile[] {
  const files = new Map(sources.map((file) => [resolve(file.path), file]));
  const readFile = (path: string): string | undefined => {
    const text = options.readFile(path);
    if (text === undefined) return undefined;
    if (!files.has(resolve(path))) files.set(resolve(path), { path, text });
    return '';
  };
  for (const { path, text } of files.values()) {
    for (const imported of importsIn(text)) {
      try {
        compile([{ path, text: `import ${imported};` }], { ...options, readFile });
      } catch (cause) {
        // The page shows it.
        if (!(cause instanceof RvsError)) throw cause;
      }
    }
  }
  return [...files.values()];
}

function commonFolder(folders: readonly string[]): string {
  let common = folders[0];
  const outside = (folder: string): boolean => relative(common, folder).split(sep)[0] === '..';
  while (folders.some(outside)) common = dirname(common);
  return common;
}
