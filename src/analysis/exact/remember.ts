import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';

const answers = new WeakMap<Build, Map<string, unknown>>();

/** A build never changes, so an answer about it is worked out once. A key must fix the type. */
export function remember<T>(build: Build, key: string, work: () => T): T {
  const known = answers.get(build) ?? new Map<string, unknown>();
  answers.set(build, known);
  if (!known.has(key)) known.set(key, work());
  return known.get(key) as T;
}

export function keyOfRow(target: VariableState, row: readonly VariableState[]): string {
  return [target, ...row].map(({ symbol }) => symbol.index).join();
}
