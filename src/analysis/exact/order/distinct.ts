// `distinct` is a count of the rows that bring something new, so these chains mark such rows with 1.

import type { Budget } from '../../shares/budget.js';
import { lastOf } from '../../shares/run.js';
import { sharesOf } from '../formulas/sharesOf.js';
import { areIndependent, remembering, type Moves } from './moves.js';
import type { RowMoves } from './rowMoves.js';

/** So many values, each with this chance in every row. */
export interface Equals {
  readonly size: number;
  readonly chance: number;
}

/** Remembers every combination that the total at this place has met. */
export function markingNew(moves: Moves, place: number, budget: Budget): Moves {
  return remembering([0], budget, ([state, ...seen], add) => {
    for (const { to, chance, marks } of moves(state)) {
      const isNew = marks[place] > 0 && !seen.includes(marks[place]);
      const after = isNew ? [...seen, marks[place]].sort((a, b) => a - b) : seen;
      add([to, ...after], chance, marks.with(place, Number(isNew)));
    }
  });
}

/** For one `distinct` of independent rows: its values by their chance, and the chance of no value. */
export function equalsIn(rows: RowMoves): { groups: Equals[]; idle: number } | undefined {
  const wide = rows.firstMeasure();
  const shares = wide && sharesOf(wide, rows.budget);
  const apart = shares?.runs.every((run, i) => i === 0 || run.start > lastOf(shares.runs[i - 1]));
  let [all, idle]: [Equals[], number] = [[], 0];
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
  const groups: Equals[] = [];
  for (const { size, chance } of all.sort((a, b) => a.chance - b.chance)) {
    const last = groups.at(-1);
    if (last && chance - last.chance < 1e-14 * chance)
      groups[groups.length - 1] = { size: last.size + size, chance };
    else groups.push({ size, chance });
  }
  return { groups, idle };
}

/** Values with equal chances need no names: it remembers only how many of each group it has met. */
export function countingEquals(groups: readonly Equals[], idle: number, budget: Budget): Moves {
  return remembering(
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
