import { normalisePath } from '../program/paths.js';
import type { SourceFile, Workspace } from './workspace.js';

/** The file that holds a saved workspace's settings. */
export const MANIFEST = 'rvs-playground.json';

/** The editor has one kind of line end, so offsets agree only if the text has too. */
export function normaliseText(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The path that a user means by what they typed, or that a file was saved under. */
export function tidyPath(typed: string): string {
  return normalisePath(typed.trim()).replace(/\.rvs$/i, '.rvs');
}

/** Why a workspace cannot have a file at this path, if it cannot. */
export function pathProblem(path: string, others: ReadonlySet<string>): string | undefined {
  if (path === '' || path.length > 500) return 'A file needs a name of up to 500 characters.';
  if (/\p{Cc}/u.test(path)) return 'A name cannot hold control characters.';
  if (path !== normalisePath(path) || /^(\/|\.\.(\/|$))/.test(path)) {
    return 'A path stays inside the workspace, as in lib/bus.rvs.';
  }
  return others.has(path) ? `There is already a file named ${path}.` : undefined;
}

export function textIn(files: readonly SourceFile[] | undefined, path: string): string | undefined {
  return files?.find((file) => file.path === path)?.text;
}

export function showFile(workspace: Workspace, file: string): Workspace {
  return workspace.view.file === file
    ? workspace
    : { ...workspace, view: { ...workspace.view, file } };
}

export function editFile(workspace: Workspace, path: string, text: string): Workspace {
  return {
    ...workspace,
    files: workspace.files.map((f) => (f.path === path ? { path, text } : f)),
  };
}

export function addFile(
  workspace: Workspace,
  file: SourceFile,
  index = workspace.files.length,
): Workspace {
  return showFile({ ...workspace, files: workspace.files.toSpliced(index, 0, file) }, file.path);
}

export function renameFile(workspace: Workspace, from: string, to: string): Workspace {
  const rename = (path: string): string => (path === from ? to : path);
  const files = workspace.files.map(({ path, text }) => ({ path: rename(path), text }));
  return showFile(
    { ...workspace, files, entries: workspace.entries.map(rename) },
    rename(workspace.view.file),
  );
}

/** There must be another file. */
export function deleteFile(workspace: Workspace, path: string): Workspace {
  const files = workspace.files.filter((file) => file.path !== path);
  const left = workspace.entries.filter((entry) => entry !== path);
  const entries = left.length > 0 ? left : [files[0].path];
  const { file } = workspace.view;
  return showFile({ ...workspace, files, entries }, file === path ? entries[0] : file);
}

/** `wanted`, or the same with a number where it is taken. */
export function freePath(files: readonly SourceFile[], wanted: string): string {
  const taken = new Set(files.map(({ path }) => path));
  let path = wanted;
  for (let n = 2; taken.has(path); n++) path = wanted.replace(/(\.rvs)?$/, `_${n}$&`);
  return path;
}
