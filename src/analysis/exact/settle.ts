import { Fork } from '../../model/fork.js';
import type { VariableState } from '../../model/variableState.js';
import type { Budget } from '../shares/budget.js';
import { Census } from './census.js';

const MOST_VISITS = 2 ** 20;
/** Draws made where an error is possible, to meet one that only the first draws can cause. */
const TRIAL_DRAWS = 256;

/**
 * A fork that has drawn rows until each `Once` has its value, or has given up on that. The first
 * draws make no difference to the long run. Throws RvsError.
 */
export function settle(row: readonly VariableState[], budget: Budget): Fork {
  const fork = new Fork();
  const size = new Census(row, budget).streams.length;
  budget.spend(2 * size);
  const copies = row.map(fork.variable);
  const cost = row.reduce((sum, { stream }) => sum + stream.traits.cost, 0);
  const trial = row.some(({ stream }) => stream.traits.mayFail) ? TRIAL_DRAWS : 0;
  const waiting = (): boolean =>
    new Census(copies, budget).streams.some((s) => s.kind === 'once' && s.value === undefined);

  for (let drawn = 0; drawn * cost < MOST_VISITS && (drawn < trial || waiting());) {
    const goal = 2 * drawn + 1;
    budget.spend(((goal - drawn) * cost) / 4);
    for (; drawn < goal; drawn++) for (const copy of copies) copy.next();
  }
  return fork;
}
