import type { Classes } from './classes.js';

/** Neighbouring classes, from `from` up to but not including `to`. */
export interface ClassRange {
  readonly from: number;
  readonly to: number;
}

/** The entries and the named values. */
export function writtenRanges({ landmarks, count }: Classes): ClassRange[] {
  return landmarks.map((from, i) => ({ from, to: landmarks[i + 1] ?? count }));
}

/** Each class, blocks of every size, and all that lies below each class, which a biased `%` favours. */
export function otherRanges({ count }: Classes): ClassRange[] {
  const ranges: ClassRange[] = [];
  for (let size = 1; size < count; size *= 2) {
    for (let from = 0; from < count; from += size) {
      ranges.push({ from, to: Math.min(count, from + size) });
    }
  }
  for (let cut = 2; cut < count - 1; cut++) {
    ranges.push(cut <= count / 2 ? { from: 0, to: cut } : { from: cut, to: count });
  }
  return ranges;
}

/** Gives the sum over any range. */
export function summer(perClass: ArrayLike<number>): (range: ClassRange) => number {
  const sums = new Float64Array(perClass.length + 1);
  for (let i = 0; i < perClass.length; i++) sums[i + 1] = sums[i] + perClass[i];
  // A difference of sums would lose a share of one in billions.
  return ({ from, to }) => (to === from + 1 ? perClass[from] : sums[to] - sums[from]);
}
