// The distribution of a sum of marks. Each state of the chain holds a slice of shares, one for each
// sum so far. Marks are first moved and scaled to 0, 1, 2, …, so that a sum only grows, and the ends
// of each slice are dropped where they are too small to matter.

import { aroundMode } from '../../checks/binomial.js';
import { gcd } from '../../shares/integers.js';
import type { Pausing } from '../../work.js';
import type { Table } from './moves.js';
import { Effort, MOST_SUMS, orLeast, TINY, unlessTooMuch } from './stepping.js';

/** The share of tests in which a total is `first`, `first + step` and so on. */
export interface Distribution {
  readonly first: number;
  readonly step: number;
  readonly shares: Float64Array;
}

export interface Sums extends Distribution {
  /** The share of sums past the cap, and that which was dropped. */
  readonly above: number;
  readonly lost: number;
}

/** Moves to one state, with equal chances and marks that follow each other. */
interface Band {
  readonly to: number;
  readonly mark: number;
  readonly chance: number;
  width: number;
}

interface Slice {
  readonly first: number;
  readonly shares: Float64Array;
}

/**
 * Shares below `floor` may be dropped, and sums above `cap` are not told apart. With a `floor` of 0, a
 * share that is too small for a double stays at TINY.
 */
export function* sumsOf(
  table: Table,
  rows: number,
  cap: number,
  floor: number,
  effort: Effort,
): Pausing<Sums> {
  const marks = table.flat().map((move) => move.marks[0]);
  const least = marks.reduce((a, b) => Math.min(a, b));
  const step = marks.reduce((all, mark) => gcd(all, mark - least), 0) || 1;
  const last = Math.floor((cap - rows * least) / step);
  const bands = table.map((moves) => bandsOf(moves, least, step));
  let [above, lost] = [0, 0];
  let slices = new Map<number, Slice>([[0, { first: 0, shares: Float64Array.of(1) }]]);

  /** The slices after one more row: size them, add each move's band of shares, and trim their ends. */
  function next(): Map<number, Slice> {
    const limits = new Map<number, [number, number]>();
    for (const [state, { first, shares }] of slices) {
      for (const { to, mark, width } of bands[state]) {
        if (first + mark > last) continue;
        const [low, high] = limits.get(to) ?? [Infinity, 0];
        limits.set(to, [
          Math.min(low, first + mark),
          Math.max(high, first + mark + shares.length + width - 1),
        ]);
      }
    }
    const after = new Map<number, Slice>();
    for (const [to, [first, end]] of limits) {
      sums += 100 + end - first;
      effort.foresee(20 * (end - first));
      after.set(to, { first, shares: new Float64Array(end - first) });
    }
    for (const [state, { first, shares }] of slices) {
      for (const { to, mark, width, chance } of bands[state]) {
        effort.foresee((sums += 20 + (shares.length + width) * Math.min(2, width)));
        const target = first + mark <= last ? after.get(to) : undefined;
        const at = first + mark - (target?.first ?? 0);
        if (!target) above += chance * width * shares.reduce((a, b) => a + b);
        else if (floor > 0) addBand(target.shares, at, shares, width, chance);
        else addBand(target.shares, at, keptTimes(shares, chance), width, 1);
      }
    }
    for (const [state, { first, shares }] of after) {
      let [from, to] = [0, shares.length];
      while (first + to - 1 > last) above += shares[--to];
      while (from < to && shares[from] < floor) lost += shares[from++];
      while (from < to && shares[to - 1] < floor) lost += shares[--to];
      if (from < to) after.set(state, { first: first + from, shares: shares.subarray(from, to) });
      else after.delete(state);
    }
    return after;
  }

  let sums = 0;
  const [only] = table;
  if (table.length === 1 && only.length === 2) {
    const [fewer, more] = only.toSorted((a, b) => a.marks[0] - b.marks[0]);
    const slice = binomial(rows, fewer.chance, more.chance);
    slices.set(0, slice);
    if (slice.shares.length <= rows) lost = TINY;
  } else {
    for (let row = 0; row < rows && slices.size > 0; row++, sums = 0) {
      slices = next();
      if (!effort.add(sums)) continue;
      effort.foresee((sums * (rows - row)) / 2);
      yield;
    }
  }

  const all = [...slices.values()];
  const first = all.reduce((low, each) => Math.min(low, each.first), all.at(0)?.first ?? 0);
  const end = all.reduce((high, each) => Math.max(high, each.first + each.shares.length), first);
  effort.foresee(20 * (end - first));
  const shares = new Float64Array(end - first);
  for (const each of all) addBand(shares, each.first - first, each.shares, 1, 1);
  return { first: rows * least + first * step, step, shares, above, lost };
}

function keptTimes(shares: Float64Array, chance: number): Float64Array {
  const products = new Float64Array(shares.length);
  for (let i = 0; i < shares.length; i++) {
    if (shares[i] > 0) products[i] = shares[i] > TINY / chance ? shares[i] * chance : TINY;
  }
  return products;
}

/** The share of tests whose total lies from `low` to `high`. It is 0 only where that is proved. */
export type ShareBetween = (low: number, high: number) => number;

/** Works the sums out again with their tails, which `totalShares` drops. Throws TooMuchWork. */
export function* rareSums(table: Table, rows: number): Pausing<ShareBetween> {
  const whole = yield* unlessTooMuch(sumsOf(table, rows, Infinity, 0, new Effort()));
  // This floor makes the slices some four times as wide as the usual one does.
  const { first, step, shares } =
    whole ?? (yield* sumsOf(table, rows, Infinity, TINY, new Effort(10 * MOST_SUMS)));
  const unproved = whole?.lost !== 0;
  const extremes = unproved ? yield* extremeSums(table, rows) : undefined;
  const [least, greatest] = extremes ?? [-Infinity, Infinity];
  return (low, high) => {
    const from = Math.ceil((Math.max(low, least) - first) / step);
    const to = Math.floor((Math.min(high, greatest) - first) / step);
    const within = shares.subarray(Math.max(0, from), Math.max(0, to + 1));
    const share = within.reduce((a, b) => a + b, 0);
    return orLeast(share) || (unproved && from <= to ? Number.MIN_VALUE : 0);
  };
}

/** The least and the greatest sum of any test, unless that takes too long. */
export function* extremeSums(table: Table, rows: number): Pausing<[number, number] | undefined> {
  const effort = new Effort();
  const extremes: [number, number] = [0, 0];
  for (const side of [-1, 1]) {
    let best = new Map([[0, 0]]);
    // Independent rows can all be alike, so one of them tells all.
    const times = table.length === 1 ? rows : 1;
    for (let row = 0, sums = 0; row < rows; row += times) {
      const next = new Map<number, number>();
      let now = 0;
      for (const [state, value] of best) {
        now += 15 * table[state].length;
        for (const { to, marks } of table[state]) {
          const after = value + side * marks[0];
          if (after > (next.get(to) ?? -Infinity)) next.set(to, after);
        }
      }
      best = next;
      if ((sums += now) > MOST_SUMS / 4) return undefined;
      if (effort.add(now)) yield;
    }
    const atEnd = [...best.values()].reduce((a, b) => Math.max(a, b));
    extremes[Math.max(0, side)] = side * times * atEnd + 0;
  }
  return extremes;
}

function bandsOf(moves: Table[number], least: number, step: number): Band[] {
  const bands: Band[] = [];
  for (const { to, chance, marks } of moves.toSorted(
    (a, b) => a.to - b.to || a.marks[0] - b.marks[0],
  )) {
    const [mark, last] = [(marks[0] - least) / step, bands.at(-1)];
    const follows = last?.to === to && last.mark + last.width === mark;
    if (follows && Math.abs(last.chance - chance) < 1e-15 * chance) last.width++;
    else bands.push({ to, mark, chance, width: 1 });
  }
  return bands;
}

/**
 * Adds `shares` to `out` at each of `width` places from `at`. A window of that width is the end of
 * one block and the start of the next, so no sum needs a subtraction, and small shares keep their digits.
 */
function addBand(
  out: Float64Array,
  at: number,
  shares: Float64Array,
  width: number,
  chance: number,
): void {
  const { length } = shares;
  if (width === 1) {
    for (let i = 0; i < length; i++) out[at + i] += chance * shares[i];
    return;
  }
  for (let start = 0; start < length; start += width) {
    const end = Math.min(length, start + width);
    let sum = 0;
    for (let i = start; i < end; i++) out[at + i] += sum += chance * shares[i];
    for (let i = end; i < start + width; i++) out[at + i] += sum;
    sum = 0;
    for (let i = end - 1; i > start; i--) out[at + i + width - 1] += sum += chance * shares[i];
  }
}

/** How many independent rows have the second of two marks. It goes by the rarer one, whose chance has more digits. */
function binomial(rows: number, first: number, second: number): Slice {
  const { mode, up, down, total } = aroundMode(rows, Math.min(first, second), 1e-300);
  const shares = Float64Array.from([...down.toReversed(), 1, ...up], (share) => share / total);
  if (second <= first) return { first: mode - down.length, shares };
  return { first: rows - mode - up.length, shares: shares.reverse() };
}
