import { gcd } from '../shares/integers.js';
import { gridOf, lastOf, type Run } from '../shares/run.js';
import type { Shares } from '../shares/shares.js';
import type { Axis } from './axis.js';
import type { Tally } from './tally.js';

/** The least value with at least some share of draws at or below it. It is `rough` if only its bin is known. */
export interface Point {
  readonly value: number;
  readonly rough: boolean;
}

const LEVELS = [0.5, 0.99];

/** The one line about a variable's values. On a signed axis its numbers may be negative. */
export interface Spread {
  /** It is of all values in the long run, and not only of those that were drawn. */
  readonly exact: boolean;
  readonly least: number;
  readonly greatest: number;
  readonly mean: number;
  readonly median: Point;
  /** The 99th percentile. */
  readonly high: Point;
  /** Every value is a multiple of this, and any two differ by a multiple of `step`. */
  readonly multiple: number;
  readonly step: number;
  /** The number of values, where all are known to be equally likely. */
  readonly even?: number;
}

/** The sign's share is taken from each bit's, since one term of 2³² would swamp a mean near 0. */
function meanOf(ones: readonly number[], { zero }: Axis): number {
  const negative = zero ? ones[31] : 0;
  return ones.reduce((sum, share, bit) => sum + (share - negative) * 2 ** bit, 0) - negative;
}

/** `runs` outline the shares, and `ones` are those of their bits. */
export function exactSpread(
  shares: Shares,
  runs: readonly Run[],
  ones: readonly number[],
  axis: Axis,
): Spread {
  const grid = gridOf(axis.runs(runs));
  const [least, greatest] = axis.zero
    ? [grid.start - axis.zero, lastOf(grid) - axis.zero]
    : [shares.min, shares.max];
  const mean = meanOf(ones, axis);
  const step = grid.count > 2 ? grid.step : 1;
  const multiple = gcd(least, step);
  const [median, high] = LEVELS.map((level) => ({
    value: shares.quantile(level, axis.zero > 0),
    rough: false,
  }));
  const even = evenCount(shares);
  return { exact: true, least, greatest, mean, median, high, multiple, step, even };
}

function evenCount({ runs, outline }: Shares): number | undefined {
  const count = runs.reduce((sum, run) => sum + run.count, 0);
  const even = runs.every(
    (run, i) =>
      Math.abs((run.share * count) / run.count - 1) < 1e-9 &&
      (i === 0 || run.start > lastOf(runs[i - 1])),
  );
  return even && !outline ? count : undefined;
}

/** Within a bin, the draws are taken to lie evenly. */
function drawnPoint({ total, counts, least, greatest, axis }: Tally, level: number): Point {
  let rank = Math.ceil(total * level - 1e-9);
  const bin = counts.findIndex((count) => (rank -= count) <= 0);
  const width = greatest[bin] - least[bin];
  const value = greatest[bin] + Math.round((width * rank) / Math.max(1, counts[bin] - 1));
  return { value: value - axis.zero, rough: width > 0 };
}

/** Undefined before the first draw. Of alignments, only powers of two are seen. */
export function drawnSpread(tally: Tally): Spread | undefined {
  const { total, ones, counts, axis } = tally;
  if (total === 0) return undefined;
  const mean = meanOf(
    ones.map((count) => count / total),
    axis,
  );
  const least = tally.least[counts.findIndex((count) => count > 0)] - axis.zero;
  const greatest = tally.greatest[counts.findLastIndex((count) => count > 0)] - axis.zero;
  const multiple =
    2 **
    Math.max(
      0,
      ones.findIndex((count) => count > 0),
    );
  const [median, high] = LEVELS.map((level) => drawnPoint(tally, level));
  return { exact: false, least, greatest, mean, median, high, multiple, step: multiple };
}
