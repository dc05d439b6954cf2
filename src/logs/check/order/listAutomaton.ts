import type { ListExpression } from '../../../syntax/ast.js';
import { ANYWHERE, AT_REST, wrapped, type OrderAutomaton, type State } from './automaton.js';

/** A larger pool's states are too many, so inside another expression it counts as an `r{}`. */
const MOST_POOL_ENTRIES = 64;
const PICKING = -1;

type ListState = readonly [
  /** The entry that the next draw comes from, or `PICKING`. */
  current: number,
  /** The entries that are inside a cycle of their own. */
  busy: readonly (readonly [index: number, state: State])[],
  /** Of a pool: the tickets taken of each entry, and 1 if the log began within this cycle. */
  taken: readonly number[],
  cut: number,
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
  const poolTickets = isPool ? ticketsOf(entries, weights) : undefined;
  if (isPool && entries.length > MOST_POOL_ENTRIES) {
    return { ...wrapped(listAutomaton('sample', entries, weights), 'maybe'), cycle, poolTickets };
  }
  const all = entries.map((_, i) => i);
  const full = isPool ? weights.map(() => 0) : [];
  const atRest: ListState = [kind === 'pattern' ? 0 : PICKING, [], full, 0];

  return {
    cycle,
    poolTickets,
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

function ticketsOf(
  entries: readonly OrderAutomaton[],
  weights: readonly number[],
): OrderAutomaton['poolTickets'] {
  const poolTickets = new Map<number, number>();
  for (const [i, { only }] of entries.entries()) {
    if (only === undefined) return undefined;
    poolTickets.set(only, (poolTickets.get(only) ?? 0) + weights[i]);
  }
  return poolTickets;
}
