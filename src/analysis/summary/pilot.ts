import { Rows } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { errorOf } from '../../syntax/diagnostic.js';
import { Budget } from '../shares/budget.js';
import { Mixture } from '../shares/mixture.js';
import type { Run } from '../shares/run.js';
import type { Progress } from '../work.js';

const PILOT_BLOCKS = 16;

/** Where the first draws of `target` land: a guide for bins where the exact shares are not known. */
export function* pilot(
  target: VariableState,
  row: readonly VariableState[],
  draws: number,
): Generator<Progress<never>, readonly Run[], void> {
  const rows = new Rows(row);
  const column = rows.column(target);
  const seen = new Mixture(new Budget(Infinity));
  for (
    let block = 0, failed = false;
    block < PILOT_BLOCKS && rows.drawn < draws && !failed;
    block++
  ) {
    const before = rows.drawn;
    failed = errorOf(() => rows.draw(draws - before)) !== undefined;
    for (let i = 0; i < rows.drawn - before; i++) seen.point(column[i], 1);
    yield { fraction: 0 };
  }
  return seen.toShares().runs;
}
