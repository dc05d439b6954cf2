import type { ListExpression } from '../../../syntax/ast.js';
import { ANYWHERE, AT_REST, wrapped, type OrderAutomaton, type State } from './automaton.js';

/** A larger pool's states are too many, so inside another expression it counts as an `r{}`. */
const MOST_POOL_ENTRIES = 64;
const PICKING = -1;

/**
 * The entry that the next draw comes from; the entries that are not at rest, as pairs of index and
 * state; and for a pool the tickets taken of each entry, and whether the log began within this cycle.
 */
type ListState = readonly [
  number,
  readonly (readonly [number, State])[],
  readonly number[],
  number,
];

export function listAutomaton(
  kind: ListExpression['kind'],
  entries: readonly OrderAutomaton[],
  weights: readonly number[],
): OrderAutomaton {
  const isPool = kind === 'pool';
  const tickets = weights.reduce((sum, weight) => sum + weight, 0);
  const cycles = entries.map(({ cycle }, i) => cycle * (isPool ? weights[i] : 1));
  const cycle = cycles.reduce((a, b) => (kind === 'sample' ? Math.max(a, b) : a + b), 0);
  const deck = isPool ? deckOf(entries, weights) : undefined;
  if (isPool && entries.length > MOST_POOL_ENTRIES) {
    return { ...wrapped(listAutomaton('sample', entries, weights), 'maybe'), cycle, deck };
  }
  const all = entries.map((_, i) => i);
  const full = isPool ? weights.map(() => 0) : [];
  const atRest: ListState = [kind === 'pattern' ? 0 : PICKING, [], full, 0];

  return {
    cycle,
    deck,
    ordered: (kind !== 'sample' && tickets > 1) || entries.some(({ ordered }) => ordered),
    step(state, value, emit) {
      const anywhere = state === ANYWHERE;
      const [current, busy, before, cut] = Array.isArray(state)
        ? (state as unknown as ListState)
        : atRest;
      const picks = anywhere || current === PICKING;
      for (const index of picks ? all : [current]) {
        const entry = entries[index];
        if (entry.only !== undefined && entry.only !== value) continue;
        if (isPool && picks && before[index] === weights[index]) continue;
        const own = busy.find(([other]) => other === index)?.[1] ?? AT_REST;
        entry.step(anywhere ? ANYWHERE : own, value, (next, entryDone) => {
          const others = busy.filter(([other]) => other !== index);
          if (next !== AT_REST) others.push([index, next]);
          others.sort(([a], [b]) => a - b);
          const taken = isPool && picks ? before.with(index, before[index] + 1) : before;
          const isCut = isPool && anywhere ? 1 : cut;
          if (!entryDone) return emit([index, others, taken, isCut], false);
          const ends = isPool
            ? taken.every((count, i) => count === weights[i])
            : kind === 'sample' || index === entries.length - 1;
          if (!ends) emit([isPool ? PICKING : index + 1, others, taken, isCut], false);
          if (ends || isCut) emit(others.length > 0 ? [atRest[0], others, full, 0] : AT_REST, true);
        });
      }
    },
  };
}

function deckOf(
  entries: readonly OrderAutomaton[],
  weights: readonly number[],
): OrderAutomaton['deck'] {
  const deck = new Map<number, number>();
  for (const [i, { only }] of entries.entries()) {
    if (only === undefined) return undefined;
    deck.set(only, (deck.get(only) ?? 0) + weights[i]);
  }
  return deck;
}
