import { canBeZero, Decline, type Budget } from '../../shares/budget.js';
import { lcm } from '../../shares/integers.js';
import { operate, rollsIn, type Outcome } from '../formulas/formula.js';
import { sharesOf } from '../formulas/sharesOf.js';
import { FOR_EVER } from '../parts/profile.js';
import { explore, type Chain, type Transition } from './explore.js';
import { findTrap, stationary, type Trap } from './graph.js';
import { Machine } from './machine.js';
import type { Use } from './path.js';
import { Plan, Replan, type Task } from './plan.js';
import { refine } from './refine.js';
import { takeTicketsApart } from './tickets.js';

/** A chain whose stand-ins have passed their checks. */
export interface Followed {
  readonly chain: Chain;
  readonly trap: Trap;
  /** The stand-ins are back in step after this many times round any loop; 0 where not known. */
  readonly laps: number;
}

export interface LongRun {
  /** Their shares sum to 1, and their rolls are independent. */
  readonly outcomes: readonly Outcome[];
  /** Each row is independent of all others, from the first on. */
  readonly independent: boolean;
  /** The mean number in a row. */
  readonly uses: ReadonlyMap<Use, number>;
  readonly doneShare: number;
}

/** Where chance takes longer than this to end the first rows' values, they are what a user sees. */
const MOST_FIRST_ROWS = 1000;

/** Builds the smallest chain that is right: it starts with the least state, and adds what it must. */
export function follow(task: Task): Followed {
  for (const plan = new Plan(); ;) {
    try {
      const machine = new Machine(task, plan);
      const chain = explore(machine);
      const trap = findTrap(chain.transitions);
      if (refine(machine, chain, trap)) continue;
      const hidden = Array.from(
        machine.periods,
        ([s, period]) => period / (plan.moduli.get(s) ?? 1),
      );
      return { chain, trap, laps: hidden.reduce(lcm, 1) };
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
export function checkDivisors({ chain }: Followed, budget: Budget): void {
  const outcomes = chain.divisors.flatMap(([divisor]) =>
    takeTicketsApart({ share: 1, values: [operate('==', divisor, 0)] }, budget),
  );
  if (outcomes.length > 0 && sharesOf(outcomes, budget).max > 0) throw canBeZero('a divisor');
}

/** Throws Decline where the long run differs from seed to seed, or is too far off to be seen. */
export function longRun({ chain, trap }: Followed, budget: Budget): LongRun {
  const ways = trap.states.map((state) => chain.transitions[state]);
  const frozen = ways[0][0].kept.some((slot) =>
    ways.flat().every(({ kept }) => kept.includes(slot)),
  );
  if (frozen || !trap.certain) {
    throw new Decline(
      'its first draws decide for good how it goes on, so each seed has its own shares',
    );
  }
  const places = new Map(trap.states.map((state, i) => [state, i]));
  const graph = ways.map((all) =>
    all.map(({ to, chance }) => ({ to: places.get(to) ?? 0, chance })),
  );
  const shares = chain.values.map(() => 0);
  const uses = new Map<Use, number>();
  let doneShare = 0;
  stationary(graph, budget).forEach((ofState, i) => {
    for (const way of ways[i]) {
      const share = ofState * way.chance;
      shares[way.outcome] += share;
      if (way.done) doneShare += share;
      for (const use of way.uses) uses.set(use, (uses.get(use) ?? 0) + share);
    }
  });

  const byChance = chain.transitions.some((all, state) => all.length > 1 && !places.has(state));
  const most = byChance && shares.includes(0) ? MOST_FIRST_ROWS : FOR_EVER;
  if (rowsBefore(chain.transitions, places, budget) > most) {
    throw new Decline('it takes too many draws to settle into its long run');
  }
  const outcomes = chain.values.flatMap((values, i) =>
    shares[i] > 0 ? takeTicketsApart({ share: shares[i], values }, budget) : [],
  );
  const independent =
    chain.states.length === 1 && !chain.values.some((all) => rollsIn(all).some((r) => r.source));
  return { outcomes, independent, uses, doneShare };
}

/** The mean wait for the trap: the time between returns, if it led straight back to the start. */
function rowsBefore(
  transitions: readonly (readonly Transition[])[],
  trapped: ReadonlyMap<number, number>,
  budget: Budget,
): number {
  const before = [...transitions.keys()].filter((state) => !trapped.has(state));
  const places = new Map(before.map((state, i) => [state, i]));
  const graph = before.map((state) =>
    transitions[state].map(({ to, chance }) => ({ to: places.get(to) ?? before.length, chance })),
  );
  return 1 / stationary([...graph, [{ to: 0, chance: 1 }]], budget)[before.length] - 1;
}
