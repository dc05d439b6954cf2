import { Decline, type Budget } from '../../shares/budget.js';
import { rollsIn, type Outcome } from '../formulas/formula.js';
import { FOR_EVER } from '../parts/profile.js';
import type { Chain } from './explore.js';
import type { Followed } from './follow.js';
import { stationary, type Trap } from './graph.js';
import type { Use } from './path.js';
import { takeTicketsApart } from './tickets.js';

export interface LongRun {
  /** Their shares sum to 1, and their rolls are independent. */
  readonly outcomes: readonly Outcome[];
  /** Each row is independent of all others, from the first on. */
  readonly independent: boolean;
  /** The mean number in a row. */
  readonly uses: ReadonlyMap<Use, number>;
  readonly doneShare: number;
}

interface Means {
  /** By the outcome's index. */
  readonly shares: Map<number, number>;
  readonly uses: Map<Use, number>;
  doneShare: number;
}

/** Where chance takes longer than this to end the first rows' values, they are what a user sees. */
const MOST_FIRST_ROWS = 1000;

const BY_SEED = 'its first draws decide for good how it goes on, so each seed has its own shares';

/** Throws Decline where the long run differs from seed to seed, or is too far off to be seen. */
export function longRun({ chain, traps }: Followed, budget: Budget): LongRun {
  const [{ shares, uses, doneShare }, ...others] = traps.map((trap) =>
    meansIn(chain, trap, budget),
  );
  if (!others.every((other) => agree(other.shares, shares) && agree(other.uses, uses))) {
    throw new Decline(BY_SEED);
  }
  const trapped = new Set(traps.flat());
  const byChance = chain.transitions.some((ways, state) => ways.length > 1 && !trapped.has(state));
  const most = byChance && shares.size < chain.values.length ? MOST_FIRST_ROWS : FOR_EVER;
  if (rowsBefore(chain, trapped, budget) > most) {
    throw new Decline('it takes too many draws to settle into its long run');
  }
  const outcomes = [...shares].flatMap(([outcome, share]) =>
    takeTicketsApart({ share, values: chain.values[outcome] }, budget),
  );
  const independent =
    chain.states.length === 1 && !rollsIn(chain.values.flat()).some(({ source }) => source);
  return { outcomes, independent, uses, doneShare };
}

function meansIn({ transitions }: Chain, trap: Trap, budget: Budget): Means {
  const ways = trap.map((state) => transitions[state]);
  // A roll that stays for ever has one value under each seed, and not its shares.
  const stays = (slot: number): boolean =>
    ways.every((all) => all.every(({ kept }) => kept.includes(slot)));
  if (ways[0][0].kept.some(stays)) throw new Decline(BY_SEED);

  const places = new Map(trap.map((state, i) => [state, i]));
  const graph = ways.map((all) =>
    all.map(({ to, chance }) => ({ to: places.get(to) ?? 0, chance })),
  );
  const means: Means = { shares: new Map(), uses: new Map(), doneShare: 0 };
  stationary(graph, budget).forEach((ofState, i) => {
    for (const { chance, outcome, done, uses } of ways[i]) {
      const share = ofState * chance;
      means.shares.set(outcome, (means.shares.get(outcome) ?? 0) + share);
      for (const use of uses) means.uses.set(use, (means.uses.get(use) ?? 0) + share);
      if (done) means.doneShare += share;
    }
  });
  return means;
}

/** But for rounding. */
function agree<K>(a: ReadonlyMap<K, number>, b: ReadonlyMap<K, number>): boolean {
  return (
    a.size === b.size &&
    [...a].every(([key, mean]) => Math.abs((b.get(key) ?? 0) / mean - 1) < 1e-11)
  );
}

/** The mean wait for a trap: the time between returns, if each led straight back to the start. */
function rowsBefore({ transitions }: Chain, trapped: ReadonlySet<number>, budget: Budget): number {
  const before = [...transitions.keys()].filter((state) => !trapped.has(state));
  const places = new Map(before.map((state, i) => [state, i]));
  const graph = before.map((state) =>
    transitions[state].map(({ to, chance }) => ({ to: places.get(to) ?? before.length, chance })),
  );
  return 1 / stationary([...graph, [{ to: 0, chance: 1 }]], budget)[before.length] - 1;
}
