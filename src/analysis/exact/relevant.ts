import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';

/** The part of a row that has a say in the values of `wanted`: what they use, and whoever draws that. */
export function relevant(
  row: readonly VariableState[],
  wanted: readonly VariableState[],
): VariableState[] {
  if (row.length === 1) return [...row];
  const links = new Map<VariableState, VariableState[]>();
  const link = (from: VariableState, to: VariableState): void => {
    const known = links.get(from);
    if (known) known.push(to);
    else links.set(from, [to]);
  };
  const read = new Set<VariableState>();
  const draws: [VariableState, VariableState][] = [];
  walk(row, 'live', (stream, owner) => {
    if (stream.kind === 'field') link(owner, stream.following);
    if (!('variable' in stream)) return;
    link(owner, stream.variable);
    if (stream.kind === 'prev') read.add(stream.variable);
    else draws.push([stream.variable, owner]);
  });
  for (const [variable, owner] of draws) {
    if (variable.stream.kind !== 'constant' || read.has(variable)) link(variable, owner);
  }
  const found = new Set(wanted);
  for (const variable of found) links.get(variable)?.forEach((other) => found.add(other));
  return row.filter((variable) => found.has(variable));
}
