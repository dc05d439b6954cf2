import type { Budget } from '../../shares/budget.js';
import { lastOf, type Run } from '../../shares/run.js';
import { Shares } from '../../shares/shares.js';
import { rollsIn, substitute, type Formula, type Outcome, type Roll } from '../formulas/formula.js';

/**
 * The same outcome with independent rolls only. Rolls from one cycle of a pool are not that, so all
 * but the last are taken case by case, and each leaves the next one ticket fewer.
 */
export function takeTicketsApart(outcome: Outcome, budget: Budget): Outcome[] {
  const rolls = rollsIn(outcome.values).filter(({ cycle }) => cycle);
  const first = rolls.find((a) => rolls.some((b) => a !== b && a.cycle === b.cycle));
  if (first?.source?.kind !== 'pool') return [outcome];
  const others = rolls.filter((roll) => roll !== first && roll.cycle === first.cycle);
  const taken = (first.taken ?? 0) + 1;
  const total = first.source.shape.tickets.total - taken + 1;
  const { runs } = first.shares;

  return runs.flatMap((run, at) => {
    budget.spend(run.count * (60 + 4 * runs.length));
    return Array.from({ length: run.count }, (_, i) => {
      const rest = runs.flatMap((each, j) => (j === at ? withoutTicket(run, i, total) : each));
      const shares = new Shares(
        rest.map((each) => ({ ...each, share: (each.share * total) / (total - 1) })),
      );
      const replacements = new Map<Roll, Formula>(
        others.map((roll) => [roll, { ...roll, shares, taken }]),
      );
      replacements.set(first, (run.start + i * run.step) | 0);
      const values = substitute(outcome.values, replacements);
      const share = (outcome.share * run.share) / run.count;
      return takeTicketsApart({ share, values }, budget);
    }).flat();
  });
}

function withoutTicket(run: Run, index: number, total: number): Run[] {
  const tickets = Math.round((run.share * total) / run.count);
  const value = run.start + index * run.step;
  const part = (start: number, last: number, each: number): Run => {
    const count = (last - start) / run.step + 1;
    return { start, step: run.step, count, share: (count * each) / total };
  };
  return [
    part(run.start, value - run.step, tickets),
    part(value, value, tickets - 1),
    part(value + run.step, lastOf(run), tickets),
  ].filter(({ share }) => share > 0);
}
