import { Fork } from '../../model/fork.js';
import { costOf } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import type { Budget } from '../shares/budget.js';
import { Census } from './census.js';

const MOST_VISITS = 2 ** 20;
const TRIAL_ROWS = 256;

/**
 * A fork that has drawn rows until each `Once` has its value, or has given up on that. Throws
 * RvsError.
 */
export function settle(row: readonly VariableState[], budget: Budget): Fork {
  return drawWhile(row, budget, (fork) =>
    new Census(row.map(fork.variable), budget).streams.some(
      (s) => s.kind === 'once' && s.value === undefined,
    ),
  );
}

/** Throws an RvsError that the first rows meet, which says more than a decline can. */
export function tryFirstRows(row: readonly VariableState[], budget: Budget): void {
  if (!row.some(({ stream }) => stream.traits.mayFail)) return;
  drawWhile(row, budget, (_, drawn) => drawn < TRIAL_ROWS);
}

/** A fork that has drawn rows for as long as they were `wanted`, or has given up. Throws RvsError. */
export function drawWhile(
  row: readonly VariableState[],
  budget: Budget,
  wanted: (fork: Fork, drawn: number) => boolean,
): Fork {
  const fork = new Fork();
  budget.spend(2 * new Census(row, budget).streams.length);
  const copies = row.map(fork.variable);
  const cost = costOf(row);
  for (let drawn = 0; drawn * cost < MOST_VISITS && wanted(fork, drawn);) {
    const goal = 2 * drawn + 1;
    budget.spend(((goal - drawn) * cost) / 4);
    for (; drawn < goal; drawn++) for (const copy of copies) copy.next();
  }
  return fork;
}
