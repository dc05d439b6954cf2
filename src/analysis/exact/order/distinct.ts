// `distinct` is a count of the rows that bring something new, so the chains here mark such rows with 1.

import { STEPS, TooMuchWork, type Budget } from '../../shares/budget.js';
import { lastOf } from '../../shares/run.js';
import type { Pausing } from '../../work.js';
import { sharesOf } from '../formulas/sharesOf.js';
import { areIndependent, productChain, tableOf, type Moves, type Table } from './moves.js';
import type { RowMoves } from './rowMoves.js';
import { Effort, TINY, unlessTooMuch } from './stepping.js';

const MOST_COMBINATIONS = 16;
/** A state of a chain costs about as much as this many sets. */
const SETS_PER_STATE = 4;

/** So many values, each with this chance in every row. */
export interface EqualValues {
  readonly size: number;
  readonly chance: number;
}

/** The general way: a tuple is the chain's state and every combination that the total at this `place` has met. */
export function markingNew(moves: Moves, place: number, budget: Budget): Moves {
  return productChain([0], budget, ([state, ...seen], add) => {
    for (const { to, chance, marks } of moves(state)) {
      const isNew = marks[place] > 0 && !seen.includes(marks[place]);
      const after = isNew ? [...seen, marks[place]].sort((a, b) => a - b) : seen;
      add([to, ...after], chance, marks.with(place, Number(isNew)));
    }
  });
}

/**
 * The share of tests that meet 0, 1, 2, … combinations, where they are few. Each state holds an array of
 * shares, indexed by the bit set of the combinations met. That is far quicker than a state for every set.
 */
export function* sharesBySets(
  rowMoves: RowMoves,
  rows: number,
  equals: readonly EqualValues[] | undefined,
): Pausing<Float64Array | undefined> {
  if (equals && 2 ** valuesIn(equals) > SETS_PER_STATE * statesFor(equals)) return undefined;
  const whileFew: Moves = (state) => {
    const moves = rowMoves.moves(state);
    if (rowMoves.combinations.length > MOST_COMBINATIONS) throw new TooMuchWork();
    return moves;
  };
  const table = rowMoves.budget.attempt(STEPS / 2, () => tableOf(whileFew, rows));
  return table && (yield* unlessTooMuch(throughSets(table, rows, rowMoves.combinations.length)));
}

export function valuesIn(equals: readonly EqualValues[]): number {
  return equals.reduce((sum, { size }) => sum + size, 0);
}

/** The states of `countingEquals`. */
export function statesFor(equals: readonly EqualValues[]): number {
  return equals.reduce((all, { size }) => all * (size + 1), 1);
}

function* throughSets(table: Table, rows: number, combinations: number): Pausing<Float64Array> {
  const effort = new Effort();
  const sets = 2 ** combinations;
  const spare: Float64Array[] = [];
  effort.foresee(sets * rows);
  let live = new Map<number, Float64Array>([[0, new Float64Array(sets).fill(1, 0, 1)]]);
  for (let row = 0, sums = 0; row < rows; row++, sums = 0) {
    const next = new Map<number, Float64Array>();
    for (const [state, shares] of live) {
      effort.foresee((sums += (20 + sets) * table[state].length) * Math.min(20, rows - row));
      for (const { to, chance, marks } of table[state]) {
        const after = next.get(to) ?? spare.pop()?.fill(0) ?? new Float64Array(sets);
        next.set(to, after);
        const bit = (1 << marks[0]) >> 1;
        for (let set = 0; set < sets; set++) {
          const share = shares[set];
          if (share > 0) after[set | bit] += share * chance > TINY ? share * chance : TINY;
        }
      }
      spare.push(shares);
    }
    live = next;
    if (!effort.add(sums)) continue;
    effort.foresee((sums * (rows - row)) / 2);
    yield;
  }
  const sizes = new Uint8Array(sets);
  for (let set = 1; set < sets; set++) sizes[set] = sizes[set >> 1] + (set & 1);
  const bySize = new Float64Array(combinations + 1);
  for (const shares of live.values()) shares.forEach((share, set) => (bySize[sizes[set]] += share));
  return bySize;
}

/** For one `distinct` of independent rows: its values by their chance, and the chance of no value. */
export function equalsIn(rows: RowMoves): { groups: EqualValues[]; idle: number } | undefined {
  const wide = rows.firstMeasure();
  const shares = wide && sharesOf(wide, rows.budget);
  const apart = shares?.runs.every((run, i) => i === 0 || run.start > lastOf(shares.runs[i - 1]));
  let [all, idle]: [EqualValues[], number] = [[], 0];
  if (shares && !shares.outline && apart) {
    all = shares.runs.map(({ count, share }) => ({ size: count, chance: share / count }));
  } else if (areIndependent(rows.moves)) {
    for (const { chance, marks } of rows.moves(0)) {
      if (marks[0] > 0) all.push({ size: 1, chance });
      else idle += chance;
    }
  } else {
    return undefined;
  }
  const groups: EqualValues[] = [];
  for (const { size, chance } of all.sort((a, b) => a.chance - b.chance)) {
    const last = groups.at(-1);
    if (last && chance - last.chance < 1e-14 * chance)
      groups[groups.length - 1] = { size: last.size + size, chance };
    else groups.push({ size, chance });
  }
  return { groups, idle };
}

/** Values with equal chances need no names: it remembers only how many of each group it has met. */
export function countingEquals(
  groups: readonly EqualValues[],
  idle: number,
  budget: Budget,
): Moves {
  return productChain(
    groups.map(() => 0),
    budget,
    (seen, add) => {
      const old = groups.reduce((sum, { chance }, i) => sum + chance * seen[i], idle);
      if (old > 0) add(seen, old, [0]);
      groups.forEach(({ size, chance }, i) => {
        if (seen[i] < size) add(seen.with(i, seen[i] + 1), chance * (size - seen[i]), [1]);
      });
    },
  );
}
