import type { VariableState } from '../../model/variableState.js';

export function entryShares(
  _target: VariableState,
  _row: readonly VariableState[],
): number[] | undefined {
  return undefined;
}
