import type { Bounds } from '../../model/bounds.js';
import { leastWith } from '../shares/integers.js';
import { totalOf, type BatchCounts } from './interval.js';

/**
 * The percentile of some batches of values, each in rising order, and its interval. That runs from the
 * least value that may have this `share` of rows at or below it, to the least that is sure to.
 */
export function percentileIn(
  batches: readonly ArrayLike<number>[],
  share: number,
  { low, high }: Bounds,
  intervalOf: (counts: readonly BatchCounts[]) => [number, number],
): [figure: number, low: number, high: number] {
  const upTo = (value: number): BatchCounts[] =>
    batches.map((values) => ({
      counted: values.length,
      hits: leastWith(0, values.length, (i) => values[i] > value),
    }));
  const { counted } = totalOf(upTo(high));
  if (counted === 0) return [NaN, low, high];
  const figure = leastWith(low, high, (value) => totalOf(upTo(value)).hits / counted >= share);
  return [
    figure,
    leastWith(low, figure, (value) => intervalOf(upTo(value))[1] >= share),
    leastWith(figure, high, (value) => intervalOf(upTo(value))[0] >= share),
  ];
}
