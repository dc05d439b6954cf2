import { noiseBand } from '../checks/noiseBand.js';
import type { Interval } from './bins.js';
import type { Tally } from './tally.js';

/** A bin with its draws. Its limits are values. */
export interface Bar extends Interval {
  /** See `Bin`. */
  readonly stretch: number;
  readonly size: number;
  readonly tail?: 'low' | 'high';
  readonly count: number;
  /** Its long-run share of draws, where that is known. */
  readonly expected: number | undefined;
  /** Under a rule: the same without it. */
  readonly written?: number;
  /** The counts that sampling noise explains, where draws are independent. */
  readonly band: readonly [number, number] | undefined;
}

/**
 * The bars within a window of positions, in the order of the axis. A filler gets one only if it has
 * draws, and then only as wide as they are.
 */
export function barsOf(
  tally: Tally,
  window: Interval,
  shares: readonly number[] | undefined,
  independent: boolean,
  asWritten?: readonly number[],
): Bar[] {
  const bands = new Map<number, [number, number]>();
  const bandOf = (share: number): [number, number] => {
    const band = bands.get(share) ?? noiseBand(tally.total, share);
    bands.set(share, band);
    return band;
  };
  return tally.bins.flatMap((bin, i) => {
    const { filler, stretch, size, tail } = bin;
    const count = tally.counts[i];
    if ((filler && count === 0) || bin.low < window.low || bin.high > window.high) return [];
    const expected = shares?.[i];
    const band = expected !== undefined && independent ? bandOf(expected) : undefined;
    const positions = filler ? { low: tally.least[i], high: tally.greatest[i] } : bin;
    const figures = { count, expected, band, written: filler ? undefined : asWritten?.[i] };
    return [{ ...tally.axis.flipInterval(positions), stretch, size, tail, ...figures }];
  });
}
