import nodePath, { dirname, resolve } from 'node:path';
import { compile, RvsError, type SourceFile } from '../library/core.js';
import { freePath } from '../workspace/files.js';
import { moveSearchPath } from '../workspace/moveSearchPath.js';
import { importsIn } from '../workspace/scanText.js';
import { newWorkspace, type Workspace } from '../workspace/workspace.js';
import { STANDARD_INPUT, type Inputs } from './inputs.js';
import { placer } from './placeFiles.js';

/** The call's files and all that they import, as a workspace that draws the same values. */
export function gather(inputs: Inputs): Workspace {
  const { link, sources, overrides, options } = inputs;
  const found = [...withImports([...sources, ...overrides], inputs), ...(link?.files ?? [])];
  const onDisk = found.filter(({ path }) => !overrides.some((override) => override.path === path));
  const folders = onDisk.map(({ path }) => dirname(resolve(path)));
  const place = placer(link || folders.length === 0 ? ['.', ...folders] : folders, nodePath);
  const inRoot = (path: string): string => place(path === STANDARD_INPUT ? 'stdin.rvs' : path);
  inputs.noteSets();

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
  const { seed, dialect } = options;
  const workspace = newWorkspace(files, {
    entries,
    searchPath: moveSearchPath(options.searchPath, place),
    seed,
    dialect,
    draws: link?.draws,
  });
  return link ? { ...link, ...workspace, view: link.view } : workspace;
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
