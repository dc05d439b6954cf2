import { Decline, type Budget } from '../../shares/budget.js';
import { rollsIn, type Outcome } from '../formulas/formula.js';
import { FOR_EVER } from '../parts/profile.js';
import type { Chain } from './explore.js';
import type { Followed } from './follow.js';
import { stationary, type RecurrentClass } from './graph.js';
import type { Use } from './path.js';
import { takeTicketsApart } from './tickets.js';

export interface LongRun {
  /** Their shares sum to 1, and their rolls are independent. */
  readonly outcomes: readonly Outcome[];
  /** Each row is independent of all others, from the first on. */
  readonly independent: boolean;
  /** How often each comes in a row, on average. */
  readonly uses: ReadonlyMap<Use, number>;
  readonly doneShare: number;
}

interface Means {
  /** By the outcome's index. */
  readonly shares: Map<number, number>;
  readonly uses: Map<Use, number>;
  doneShare: number;
}

/** Where values that die out last longer than this by chance, a user sees those and not the long run. */
const MOST_FIRST_ROWS = 1000;

const BY_SEED = 'its first draws decide for good how it goes on, so each seed has its own shares';

/**
 * Throws Decline where the long run is too far off to be seen, or differs from seed to seed, unless
 * the mean `overSeeds` is wanted.
 */
export function longRun({ chain, classes }: Followed, budget: Budget, overSeeds = false): LongRun {
  if (!overSeeds && classes.some((states) => keepsRoll(chain, states))) throw new Decline(BY_SEED);
  const means = classes.map((states) => meansIn(chain, states, budget));
  const [first, ...others] = means;
  const alike = others.every(
    ({ shares, uses }) => agree(shares, first.shares) && agree(uses, first.uses),
  );
  if (!alike && !overSeeds) throw new Decline(BY_SEED);
  const entry = absorption(chain, classes, budget);
  const { shares, uses, doneShare } = alike ? first : mixed(means, entry.shares);
  const recurrent = new Set(classes.flat());
  const byChance = chain.transitions.some(
    (ways, state) => ways.length > 1 && !recurrent.has(state),
  );
  const most = byChance && shares.size < chain.values.length ? MOST_FIRST_ROWS : FOR_EVER;
  if (entry.rows > most) {
    throw new Decline('it takes too many draws to settle into its long run');
  }
  const outcomes = [...shares].flatMap(([outcome, share]) =>
    takeTicketsApart({ share, values: chain.values[outcome] }, budget),
  );
  const independent =
    chain.states.length === 1 && !rollsIn(chain.values.flat()).some(({ source }) => source);
  return { outcomes, independent, uses, doneShare };
}

/** A roll that stays for ever has one value under each seed, and not its shares. */
function keepsRoll({ transitions }: Chain, states: RecurrentClass): boolean {
  const ways = states.flatMap((state) => transitions[state]);
  return ways[0].kept.some((slot) => ways.every(({ kept }) => kept.includes(slot)));
}

/**
 * The share of seeds that end up in each recurrent class, and the mean number of rows before they do. Both follow
 * from the long run of a chain in which each class is one state, which leads straight back to the start.
 */
function absorption(
  { transitions }: Chain,
  classes: readonly RecurrentClass[],
  budget: Budget,
): { shares: number[]; rows: number } {
  if (classes[0].includes(0)) return { shares: [1], rows: 0 };
  const places = new Map(
    classes.flatMap((states, i) => states.map((state) => [state, i] as const)),
  );
  const transient = [...transitions.keys()].filter((state) => !places.has(state));
  transient.forEach((state, i) => places.set(state, classes.length + i));
  const graph = [
    ...classes.map(() => [{ to: classes.length, chance: 1 }]),
    ...transient.map((state) =>
      transitions[state].map(({ to, chance }) => ({ to: places.get(to) ?? 0, chance })),
    ),
  ];
  const visits = stationary(graph, budget).slice(0, classes.length);
  const all = visits.reduce((sum, share) => sum + share);
  return { shares: visits.map((share) => share / all), rows: 1 / all - 1 };
}

function addTo<K>(sums: Map<K, number>, key: K, more: number): void {
  sums.set(key, (sums.get(key) ?? 0) + more);
}

function mixed(all: readonly Means[], weights: readonly number[]): Means {
  const means: Means = { shares: new Map(), uses: new Map(), doneShare: 0 };
  all.forEach(({ shares, uses, doneShare }, i) => {
    shares.forEach((share, key) => addTo(means.shares, key, weights[i] * share));
    uses.forEach((mean, key) => addTo(means.uses, key, weights[i] * mean));
    means.doneShare += weights[i] * doneShare;
  });
  return means;
}

function meansIn({ transitions }: Chain, states: RecurrentClass, budget: Budget): Means {
  const ways = states.map((state) => transitions[state]);
  const places = new Map(states.map((state, i) => [state, i]));
  const graph = ways.map((all) =>
    all.map(({ to, chance }) => ({ to: places.get(to) ?? 0, chance })),
  );
  const means: Means = { shares: new Map(), uses: new Map(), doneShare: 0 };
  stationary(graph, budget).forEach((ofState, i) => {
    for (const { chance, outcome, done, uses } of ways[i]) {
      const share = ofState * chance;
      addTo(means.shares, outcome, share);
      for (const use of uses) addTo(means.uses, use, share);
      if (done) means.doneShare += share;
    }
  });
  return means;
}

/** Whether they are equal but for rounding. */
function agree<K>(a: ReadonlyMap<K, number>, b: ReadonlyMap<K, number>): boolean {
  return (
    a.size === b.size &&
    [...a].every(([key, mean]) => Math.abs((b.get(key) ?? 0) / mean - 1) < 1e-11)
  );
}
