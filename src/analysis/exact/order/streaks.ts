// A long streak, without a state for each of its lengths. A streak first reaches K in a row just where it started K rows
// earlier and went on K times. So each row takes that share out of the chain, and adds it to the answer. That is a
// subtraction: the share taken out keeps its digits, but a tiny share that is left does not.

import { TooMuchWork } from '../../shares/budget.js';
import type { Pausing } from '../../work.js';
import type { Table } from './moves.js';
import { ENDS, GOES_ON } from './rowMoves.js';
import { Effort, MOST_SUMS } from './stepping.js';

/** Some states, each with its share. */
type StateShares = ReadonlyMap<number, number>;

/** The longest streak of any test, unless that takes too long. */
export function* longestStreak(table: Table, rows: number): Pausing<number | undefined> {
  if (table.length === 1) return table[0].some(({ marks }) => marks[0] === GOES_ON) ? rows : 0;
  const effort = new Effort();
  // The longest streak that has reached each state. Only a state whose streak has just grown leads to more.
  const longest = new Int32Array(table.length).fill(-1, 1);
  let grown = new Map([[0, 0]]);
  for (let row = 0, sums = 0; row < rows && grown.size > 0; row++) {
    const next = new Map<number, number>();
    let now = 0;
    for (const [state, streak] of grown) {
      now += 15 + 3 * table[state].length;
      for (const { to, marks } of table[state]) {
        const after = marks[0] === ENDS ? 0 : streak + Number(marks[0] === GOES_ON);
        if (after > longest[to]) next.set(to, (longest[to] = after));
      }
    }
    grown = next;
    if ((sums += now) > MOST_SUMS / 4) return undefined;
    if (effort.add(now)) yield;
  }
  return longest.reduce((a, b) => Math.max(a, b));
}

/** The shares of tests with a streak of at least 1, 2, 3, … rows. */
export class Streaks {
  private length = 0;
  /** From each state that a streak can start in, where it stands after `length` rows. */
  private reaches: readonly (readonly [number, StateShares])[];
  /** The first rows, which `past` passes over. This method gives up where `given` leaves out any other. */
  private readonly skipped: number;
  private readonly start: StateShares;

  constructor(
    private readonly table: Table,
    private readonly rows: number,
    private readonly effort: Effort,
  ) {
    let start: StateShares = new Map([[0, 1]]);
    const before = new Set<number>();
    const isIdle = (state: number): boolean => table[state].every(({ marks }) => marks[0] === 0);
    let skipped = 0;
    for (; skipped < Math.min(rows, 64) && [...start.keys()].every(isIdle); skipped++) {
      for (const state of start.keys()) before.add(state);
      start = this.moved(start, 0);
    }
    const leavesOut = table.some(
      (moves, state) =>
        !before.has(state) && moves.some(({ to, marks }) => marks[0] === 0 || before.has(to)),
    );
    if (leavesOut || [...start.keys()].some((state) => before.has(state))) throw new TooMuchWork();
    [this.start, this.skipped] = [start, skipped];
    const afterEnds = table.flat().flatMap(({ to, marks }) => (marks[0] === ENDS ? [to] : []));
    this.reaches = Array.from(new Set([...start.keys(), ...afterEnds]), (state) => [
      state,
      new Map([[state, 1]]),
    ]);
  }

  /** Lengths must be asked for in rising order. A small share keeps its digits, but its complement does not. */
  *atLeast(length: number): Pausing<number> {
    const { table, effort } = this;
    const rows = this.rows - this.skipped;
    if (length <= 0 || length > rows) return Number(length <= 0);
    for (; this.length < length && this.reaches.length > 0; this.length++) {
      this.reaches = this.reaches
        .map(([state, reach]): [number, StateShares] => [state, this.moved(reach, GOES_ON)])
        .filter(([, reach]) => reach.size > 0);
      if (effort.add(this.reaches.reduce((sum, [, { size }]) => sum + 50 * size, 0))) yield;
    }
    const { reaches } = this;
    if (reaches.length === 0) return 0;
    const places = new Int32Array(table.length).fill(-1);
    reaches.forEach(([state], i) => (places[state] = i));
    const ways = reaches.map(([, reach]) => [...reach]);

    // For each of the last `length` rows, the states that a streak could start from, and their shares.
    const fresh = Array.from({ length }, (): number[] => []);
    let [shares, next] = [new Float64Array(table.length), new Float64Array(table.length)];
    const stamps = new Int32Array(table.length).fill(-1);
    let live = [...this.start.keys()];
    for (const [state, share] of this.start) {
      shares[state] = share;
      if (places[state] >= 0) fresh[0].push(places[state], share);
    }
    let [reached, slip] = [0, 0];
    for (let row = 1; row <= rows; row++) {
      const due = fresh[row % length];
      const [after, starts]: number[][] = [[], []];
      let sums = 20;
      for (const state of live) {
        const share = shares[state];
        sums += 5 * table[state].length;
        for (const { to, chance, marks } of table[state]) {
          if (stamps[to] !== row) {
            stamps[to] = row;
            next[to] = 0;
            after.push(to);
          }
          next[to] += share * chance;
          if (marks[0] === ENDS && places[to] >= 0) starts.push(places[to], share * chance);
        }
      }
      let now = slip;
      for (let i = 0; i < due.length; i += 2) {
        sums += 5 * ways[due[i]].length;
        for (const [to, chance] of ways[due[i]]) {
          next[to] -= due[i + 1] * chance;
          now += due[i + 1] * chance;
        }
      }
      // Kahan's sum, since there may be millions of equal terms.
      slip = now - (reached + now - reached);
      reached += now;
      [fresh[row % length], live, shares, next] = [starts, after, next, shares];
      if (!effort.add(sums)) continue;
      effort.foresee((sums * (rows - row)) / 2);
      yield;
    }
    return Math.min(1, reached);
  }

  private moved(reach: StateShares, mark: number): StateShares {
    const after = new Map<number, number>();
    for (const [state, share] of reach) {
      for (const { to, chance, marks } of this.table[state]) {
        if (marks[0] === mark) after.set(to, (after.get(to) ?? 0) + share * chance);
      }
    }
    return after;
  }
}
