import { gcd, quantileOf, shareBetween, type TotalTally } from '../analysis/results.js';

const MOST_BARS = 48;
/** The share of tests that may lie off each end of the chart. */
const TAIL = 0.0005;

export interface TotalBar {
  readonly from: number;
  readonly to: number;
  readonly share: number;
}

/** A histogram of a total. Each bar holds equally many of the values that the total can have. */
export function totalBars(total: TotalTally): TotalBar[] {
  const { values } = total;
  const [low, high] = [TAIL, 1 - TAIL].map((share) => quantileOf(total, share));
  const step = values.reduce((all, value) => gcd(all, value - values[0]), 0) || 1;
  const width = step * Math.ceil(((high - low) / step + 1) / MOST_BARS);
  return Array.from({ length: Math.floor((high - low) / width) + 1 }, (_, i) => {
    const [from, to] = [low + i * width, low + (i + 1) * width - step];
    return { from, to, share: shareBetween(total, from, to) };
  });
}
