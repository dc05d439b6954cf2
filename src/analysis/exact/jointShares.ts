import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { Declined } from './declined.js';

/** A variable, and intervals of its values that are in order and do not overlap. */
export interface Axis {
  readonly variable: VariableState;
  readonly intervals: readonly { readonly low: number; readonly high: number }[];
}

export interface JointShares {
  readonly exact: true;
  /** The long-run share of rows in the first axis's interval i and the second's j, at [i][j]. */
  readonly shares: readonly (readonly number[])[];
  /** Whether it is proved that no row lies there, not even one of the first. */
  readonly impossible: readonly (readonly boolean[])[];
}

export function jointShares(
  _build: Build,
  _row: readonly VariableState[],
  _first: Axis,
  _second: Axis,
): JointShares | Declined {
  return { exact: false, reason: 'pairs are not worked out' };
}
