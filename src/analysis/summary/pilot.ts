import { BLOCK_SIZE } from '../../model/block.js';
import { Rows } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { errorOf } from '../../syntax/diagnostic.js';
import { Budget } from '../shares/budget.js';
import { Mixture } from '../shares/mixture.js';
import type { Run } from '../shares/run.js';
import type { Progress } from '../work.js';

const PILOT_BLOCKS = 16;

export function runsOf(values: Uint32Array): readonly Run[] {
  const seen = new Mixture(new Budget(Infinity));
  for (const value of values) seen.point(value, 1);
  return seen.toShares().runs;
}

/** Where the first draws of `target` land: a guide for bins where the exact shares are not known. */
export function* pilot(
  target: VariableState,
  row: readonly VariableState[],
  draws: number,
): Generator<Progress<never>, readonly Run[], void> {
  const rows = new Rows(row);
  const column = rows.column(target);
  const values = new Uint32Array(PILOT_BLOCKS * BLOCK_SIZE);
  let failed = false;
  for (let block = 0; block < PILOT_BLOCKS && rows.drawn < draws && !failed; block++) {
    const before = rows.drawn;
    failed = errorOf(() => rows.draw(draws - before)) !== undefined;
    values.set(column.subarray(0, rows.drawn - before), before);
    yield { fraction: 0 };
  }
  return runsOf(values.subarray(0, rows.drawn));
}
