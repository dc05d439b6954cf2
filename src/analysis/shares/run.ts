import { gcd } from './integers.js';

/** Evenly spaced values that do not wrap, and are equally likely. */
export interface Run {
  readonly start: number;
  /** At least 1. */
  readonly step: number;
  readonly count: number;
  /** Of all its values together. */
  readonly share: number;
}

export function lastOf({ start, step, count }: Run): number {
  return start + step * (count - 1);
}

export function shareIn(runs: readonly Run[]): number {
  return runs.reduce((sum, { share }) => sum + share, 0);
}

/** How many of its values lie from `low` to `high`. */
export function countBetween({ start, step, count }: Run, low: number, high: number): number {
  const first = Math.max(0, Math.ceil((low - start) / step));
  const last = Math.min(count - 1, Math.floor((high - start) / step));
  return last >= first ? last - first + 1 : 0;
}

/** How many of its values have a 1 in this bit. */
export function countOnes({ start, step, count }: Run, bit: number): number {
  if (count === 1) return (start >>> bit) & 1;
  // A value has the bit just where adding it once more passes a multiple of twice the bit.
  const [first, stride, terms, one] = [start, step, count, 2 ** bit].map(BigInt);
  const sumFrom = (from: bigint): bigint => sumOfQuotients(from, stride, terms, 2n * one);
  return Number(sumFrom(first + one) - sumFrom(first));
}

/** The sum of ⌊(start + i × step) / divisor⌋ for i below `count`, in as many steps as Euclid's. */
function sumOfQuotients(start: bigint, step: bigint, count: bigint, divisor: bigint): bigint {
  const whole = (start / divisor) * count + ((step / divisor) * count * (count - 1n)) / 2n;
  const end = (start % divisor) + (step % divisor) * count;
  if (end < divisor) return whole;
  // The rest counts the lattice points under a line, which can as well be counted sideways.
  return whole + sumOfQuotients(end % divisor, divisor, end / divisor, step % divisor);
}

/** The part of each run from `low` to `high`. */
export function clip(runs: readonly Run[], low: number, high: number): Run[] {
  return runs.flatMap((run) => {
    const count = countBetween(run, low, high);
    if (count === 0) return [];
    const start = run.start + run.step * countBetween(run, 0, low - 1);
    return [{ start, step: run.step, count, share: (run.share * count) / run.count }];
  });
}

/** The coarsest run that holds every value of these, of which there is at least one. */
export function gridOf(runs: readonly Run[]): Run {
  const start = runs.reduce((least, run) => Math.min(least, run.start), Infinity);
  const last = runs.reduce((most, run) => Math.max(most, lastOf(run)), 0);
  const step =
    runs.reduce((all, run) => gcd(gcd(run.count > 1 ? run.step : 0, all), run.start - start), 0) ||
    1;
  return { start, step, count: (last - start) / step + 1, share: 1 };
}
