// Carries the shares of a chain's states through many rows. Only positive terms are added, and a
// share that is too small for a double stays at TINY, so that 0 always means "cannot be".

import { TooMuchWork } from '../../shares/budget.js';
import type { Pausing } from '../../work.js';
import type { Table } from './moves.js';

export const TINY = 1e-290;
/** Sums and products for one answer, and between two pauses. They take 1 to 3 ns each. */
export const MOST_SUMS = 200_000_000;
const SUMS_PER_PAUSE = 500_000;

/** A share so near to TINY that its digits are false is given as the least double. */
export function orLeast(share: number): number {
  return share > 0 && share < TINY * 1e20 ? Number.MIN_VALUE : share;
}

/** The result of a method that has another way round it, or undefined where it is too much work. */
export function* unlessTooMuch<T>(work: Pausing<T>): Pausing<T | undefined> {
  try {
    return yield* work;
  } catch (cause) {
    if (cause instanceof TooMuchWork) return undefined;
    throw cause;
  }
}

/** Counts sums and products, which are far cheaper than the steps of a Budget. */
export class Effort {
  private spent = 0;
  private paused = 0;

  constructor(private readonly most = MOST_SUMS) {}

  /** Whether a pause is due. Throws TooMuchWork. */
  add(sums: number): boolean {
    this.foresee(sums);
    this.spent += sums;
    if (this.spent - this.paused < SUMS_PER_PAUSE) return false;
    this.paused = this.spent;
    return true;
  }

  foresee(sums: number): void {
    if (this.spent + sums > this.most) throw new TooMuchWork();
  }
}

/** Multiplies the shares by the chain's sparse matrix, a row at a time. Only the `live` states have a share. */
export class Stepper {
  shares: Float64Array;
  live = [0];
  /** The sums of the last row. */
  sums = 0;
  private spare: Float64Array;
  private readonly starts = [0];
  private readonly targets: Int32Array;
  private readonly chances: Float64Array;

  constructor(table: Table) {
    [this.shares, this.spare] = [0, 1].map(() => new Float64Array(table.length));
    this.shares[0] = 1;
    table.forEach(({ length }, i) => this.starts.push(this.starts[i] + length));
    this.targets = new Int32Array(this.starts[table.length]);
    this.chances = new Float64Array(this.starts[table.length]);
    table.forEach((moves, state) =>
      moves.forEach(({ to, chance }, i) => {
        this.targets[this.starts[state] + i] = to;
        this.chances[this.starts[state] + i] = chance;
      }),
    );
  }

  step(): void {
    const { shares, spare, starts, targets, chances } = this;
    const live: number[] = [];
    let sums = 20;
    for (const state of this.live) {
      const share = shares[state];
      shares[state] = 0;
      sums += 3 * (1 + starts[state + 1] - starts[state]);
      for (let move = starts[state]; move < starts[state + 1]; move++) {
        const to = targets[move];
        if (spare[to] === 0) live.push(to);
        const sum = spare[to] + share * chances[move];
        spare[to] = sum > TINY ? sum : TINY;
      }
    }
    [this.shares, this.spare, this.live, this.sums] = [spare, shares, live, sums];
  }
}

type Matrix = readonly Float64Array[];

/** The chain's dense matrix for 1, 2, 4, … rows, by squaring. Every state must have its moves. */
export class Powers {
  private readonly all: Matrix[];

  constructor(
    table: Table,
    private readonly effort: Effort,
  ) {
    effort.foresee(table.length ** 3);
    const lineOf = (moves: Table[number]): Float64Array => {
      const line = new Float64Array(table.length);
      for (const { to, chance } of moves) line[to] += chance;
      return line;
    };
    this.all = [table.map(lineOf)];
  }

  static cost(table: Table, rows: number): number {
    return table.some(({ length }) => length === 0)
      ? Infinity
      : table.length ** 3 * Math.log2(2 * rows);
  }

  /** The shares 2 to the `power` rows after these. */
  *after(shares: Float64Array, power: number): Pausing<Float64Array> {
    const { all, effort } = this;
    while (all.length <= power) {
      const last = all[all.length - 1];
      const squared: Float64Array[] = [];
      for (const line of last) {
        squared.push(times(line, last));
        if (effort.add(last.length ** 2)) yield;
      }
      all.push(squared);
    }
    return times(shares, all[power]);
  }
}

/** It scales the result to 1, or the rounding of a chance near 1 would double with each power. */
function times(shares: Float64Array, matrix: Matrix): Float64Array {
  const result = new Float64Array(shares.length);
  for (let from = 0; from < shares.length; from++) {
    const [share, line] = [shares[from], matrix[from]];
    if (share === 0) continue;
    for (let to = 0; to < line.length; to++) {
      if (line[to] > 0) result[to] += line[to] > TINY / share ? share * line[to] : TINY;
    }
  }
  const total = result.reduce((sum, share) => sum + share);
  return result.map((share) => share / total);
}

/** The share of each state after so many rows. */
export function* sharesAfter(table: Table, rows: number, effort: Effort): Pausing<Float64Array> {
  const stepper = new Stepper(table);
  const squaring = Powers.cost(table, rows);
  if (squaring < MOST_SUMS / 2 && squaring < rows * (20 + 6 * table.length)) {
    const powers = new Powers(table, effort);
    let { shares } = stepper;
    for (let power = 0; rows >> power > 0; power++) {
      if ((rows >> power) & 1) shares = yield* powers.after(shares, power);
    }
    return shares;
  }
  for (let row = 0; row < rows; row++) {
    stepper.step();
    if (stepper.live.every((state) => table[state].length === 1 && table[state][0].to === state))
      break;
    if (!effort.add(stepper.sums)) continue;
    effort.foresee((stepper.sums * (rows - row)) / 4);
    yield;
  }
  return stepper.shares;
}
