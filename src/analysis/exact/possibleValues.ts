import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { Shares } from '../shares/shares.js';

export function possibleValues(
  _build: Build,
  _target: VariableState,
  _row: readonly VariableState[],
): Shares | undefined {
  return undefined;
}
