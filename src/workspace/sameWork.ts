import type { Pin, Workspace } from './workspace.js';

function sameList<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, i) => same(item, b[i]));
}

function sameProgram(a: Pin | undefined, b: Pin | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.dialect === b.dialect &&
    a.searchPath === b.searchPath &&
    sameList(a.entries, b.entries, Object.is) &&
    sameList(a.files, b.files, (x, y) => x.path === y.path && x.text === y.text)
  );
}

/** The work is all of a workspace but its view. */
export function sameWork(a: Workspace, b: Workspace): boolean {
  return a.seed === b.seed && a.draws === b.draws && sameProgram(a, b) && sameProgram(a.pin, b.pin);
}
