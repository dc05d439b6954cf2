import { noiseBand } from '../checks/noiseBand.js';
import type { Analysis } from '../exact/analyse.js';
import type { Interval } from './bins.js';
import type { Tally } from './tally.js';

export interface Bar extends Interval {
  readonly count: number;
  /** Its long-run share of draws, where that is known. */
  readonly expected: number | undefined;
  /** The counts that sampling noise explains, where draws are independent. */
  readonly band: readonly [number, number] | undefined;
  readonly afterGap: boolean;
}

/** The share of each bin, or undefined where the analysis declined. */
export function expectedShares(
  bins: readonly Interval[],
  analysis: Analysis,
): number[] | undefined {
  return analysis.exact
    ? bins.map(({ low, high }) => analysis.shares.between(low, high))
    : undefined;
}

/** A filler gets a bar only if it has draws, and then only as wide as they are. */
export function barsOf(
  tally: Tally,
  shares: readonly number[] | undefined,
  independent: boolean,
): Bar[] {
  return tally.bins.flatMap(({ low, high, filler, afterGap }, i) => {
    const count = tally.counts[i];
    if (filler && count === 0) return [];
    const expected = shares?.[i];
    const band =
      expected !== undefined && independent ? noiseBand(tally.total, expected) : undefined;
    const interval = filler ? { low: tally.least[i], high: tally.greatest[i] } : { low, high };
    return [{ ...interval, count, expected, band, afterGap }];
  });
}
