import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import { Binning } from '../shares/binning.js';
import type { Budget } from '../shares/budget.js';
import type { Declined } from './declined.js';
import type { Outcome } from './formulas/formula.js';
import { RowOutcomes } from './rowOutcomes.js';
import { Solver } from './solver.js';
import { tabulate } from './tabulate.js';

/** A variable, and intervals of its values that are in order and do not overlap. */
export interface BinnedVariable {
  readonly variable: VariableState;
  readonly intervals: readonly { readonly low: number; readonly high: number }[];
}

export interface JointShares {
  readonly exact: true;
  /** The long-run share of rows in the first variable's interval i and the second's j, at [i][j]. */
  readonly shares: readonly (readonly number[])[];
  /** Whether it is proved that no row lies there, not even one of the first. */
  readonly impossible: readonly (readonly boolean[])[];
  /** Each row is independent of all others. */
  readonly independent: boolean;
}

export function jointShares(
  build: Build,
  row: readonly VariableState[],
  first: BinnedVariable,
  second: BinnedVariable,
): JointShares | Declined {
  const axes = [first, second];
  const wanted = axes.map(({ variable }) => variable);
  const binnings = axes.map(({ intervals }) => new Binning(intervals.map((each) => [each])));
  const tableOf = (outcomes: readonly Outcome[], budget: Budget): { shares: Float64Array } => ({
    shares: tabulate(outcomes, binnings, budget),
  });
  const rows = new RowOutcomes((horizon) => new Solver(build, row, wanted, horizon));
  const table = rows.inLongRun(tableOf);
  if ('reason' in table) return table;
  const possible = rows.possibleCells(tableOf, table);
  const grid = <T>(at: (cell: number) => T): T[][] =>
    first.intervals.map((_, i) => second.intervals.map((_, j, { length }) => at(i * length + j)));
  const [shares, impossible] = [
    grid((cell) => table.shares[cell]),
    grid((cell) => possible?.[cell] === 0),
  ];
  return { exact: true, shares, impossible, independent: rows.independent };
}
