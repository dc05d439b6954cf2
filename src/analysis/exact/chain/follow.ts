import { canBeZero, type Budget } from '../../shares/budget.js';
import { lcm } from '../../shares/integers.js';
import { operate, type Outcome } from '../formulas/formula.js';
import { sharesOf } from '../formulas/sharesOf.js';
import { explore, type Chain } from './explore.js';
import { recurrentClasses, type RecurrentClass } from './graph.js';
import { Machine } from './machine.js';
import { Plan, PlanTooSmall } from './plan.js';
import { refine } from './refine.js';
import type { Task } from './task.js';
import { takeTicketsApart } from './tickets.js';

/** A chain whose surrogates have passed their checks. */
export interface Followed {
  readonly chain: Chain;
  readonly classes: readonly RecurrentClass[];
  /**
   * After so many times round any loop of the chain, the streams behind its surrogates are where they
   * began; 0 if not known.
   */
  readonly laps: number;
}

/** Builds the smallest chain that is right: it starts with the least state, and adds what it must. */
export function follow(task: Task): Followed {
  for (let plan = new Plan(); ;) {
    try {
      const machine = new Machine(task, plan);
      const chain = explore(machine);
      const classes = recurrentClasses(chain.transitions);
      plan = refine(machine, chain, classes);
      if (plan !== machine.plan) continue;
      const hidden = Array.from(machine.periods.keys(), (stream) => machine.hiddenPeriod(stream));
      return { chain, classes, laps: hidden.reduce(lcm, 1) };
    } catch (cause) {
      if (!(cause instanceof PlanTooSmall)) throw cause;
      plan = cause.larger;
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
