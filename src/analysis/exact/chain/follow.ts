import { canBeZero, type Budget } from '../../shares/budget.js';
import { lcm } from '../../shares/integers.js';
import { operate, type Outcome } from '../formulas/formula.js';
import { sharesOf } from '../formulas/sharesOf.js';
import { explore, type Chain } from './explore.js';
import { findTraps, type Trap } from './graph.js';
import { Machine } from './machine.js';
import { Plan, Replan, type Task } from './plan.js';
import { refine } from './refine.js';
import { takeTicketsApart } from './tickets.js';

/** A chain whose stand-ins have passed their checks. */
export interface Followed {
  readonly chain: Chain;
  readonly traps: readonly Trap[];
  /** The stand-ins are back in step after this many times round any loop; 0 where not known. */
  readonly laps: number;
}

/** Builds the smallest chain that is right: it starts with the least state, and adds what it must. */
export function follow(task: Task): Followed {
  for (const plan = new Plan(); ;) {
    try {
      const machine = new Machine(task, plan);
      const chain = explore(machine);
      const traps = findTraps(chain.transitions);
      if (refine(machine, chain, traps)) continue;
      const hidden = Array.from(
        machine.periods,
        ([s, period]) => period / (plan.moduli.get(s) ?? 1),
      );
      return { chain, traps, laps: hidden.reduce(lcm, 1) };
    } catch (cause) {
      if (!(cause instanceof Replan)) throw cause;
    }
  }
}

/** All that can come in any row, the first included. The shares mean nothing. */
export function everyOutcome({ chain }: Followed, budget: Budget): Outcome[] {
  return chain.values.flatMap((values) => takeTicketsApart({ share: 1, values }, budget));
}

/** Throws Decline where a divisor can be 0 in any row. */
export function checkDivisors(divisors: Chain['divisors'], budget: Budget): void {
  const outcomes = divisors.flatMap(([divisor]) =>
    takeTicketsApart({ share: 1, values: [operate('==', divisor, 0)] }, budget),
  );
  if (outcomes.length > 0 && sharesOf(outcomes, budget).max > 0) throw canBeZero('a divisor');
}
