import { WORD } from '../../model/bounds.js';
import { leastWith } from './integers.js';
import { countBetween, countOnes, lastOf, type Run } from './run.js';

const SIGN_BIT = WORD / 2;
const TIE = 1e-11;

/** A distribution over unsigned 32-bit values, as runs that may overlap, in order of their start. */
export class Shares {
  /**
   * Whether `runs` only outlines the distribution: they hold every possible value and their shares
   * are true, but a run may have gaps and be uneven inside. All other members are exact even so.
   */
  readonly outline: boolean = false;

  constructor(readonly runs: readonly Run[]) {}

  static of(value: number): Shares {
    return Shares.uniform(value >>> 0, 1);
  }

  static uniform(start: number, count: number): Shares {
    return new Shares([{ start, step: 1, count, share: 1 }]);
  }

  /** The value, where there is just one. */
  get only(): number | undefined {
    const { runs } = this;
    return runs.length === 1 && runs[0].count === 1 ? runs[0].start : undefined;
  }

  get min(): number {
    return this.runs[0].start;
  }

  get max(): number {
    return this.runs.reduce((most, run) => Math.max(most, lastOf(run)), 0);
  }

  get mean(): number {
    return this.runs.reduce((sum, run) => sum + (run.share * (run.start + lastOf(run))) / 2, 0);
  }

  /** For each bit, from the lowest, the share of draws that have a 1 there. */
  ones(): number[] {
    const ones = new Array<number>(32).fill(0);
    /** The bits that are 0 in some value. */
    let zeros = 0;
    for (const run of this.runs) {
      for (let bit = 0; bit < 32; bit++) {
        const count = countOnes(run, bit);
        ones[bit] += (run.share * count) / run.count;
        if (count < run.count) zeros |= 1 << bit;
      }
    }
    return ones.map((share, bit) => ((zeros >>> bit) & 1 ? share : 1));
  }

  /** Only positive terms are added, so that a rare value's share keeps its precision. */
  between(low: number, high: number): number {
    let sum = 0;
    for (const run of this.runs) {
      if (run.start > high) break;
      sum += (run.share * countBetween(run, low, high)) / run.count;
    }
    return Math.min(1, sum);
  }

  /**
   * The least value with at least this share of draws at or below it. With `signed`, the values are
   * ordered and given as signed words.
   */
  quantile(share: number, signed = false): number {
    const upTo = (value: number): number =>
      signed
        ? this.between(SIGN_BIT, Math.min(-1, value) + WORD) + this.between(0, value)
        : this.between(0, value);
    const above = (value: number): number =>
      signed
        ? this.between(value + 1 + WORD, WORD) + this.between(Math.max(0, value + 1), SIGN_BIT - 1)
        : this.between(value + 1, WORD);
    // The smaller side keeps its digits, and a tie must survive their rounding.
    const reaches = (value: number): boolean =>
      share > 0.5
        ? above(value) <= (1 - share) * (1 + TIE)
        : upTo(value) > 0 && upTo(value) >= share * (1 - TIE);
    const [low, high] = signed ? [-SIGN_BIT, SIGN_BIT - 1] : [this.min, this.max];
    return leastWith(low, high, reaches);
  }

  /** The share of each value, in order of value, unless there are more than `most` values. */
  list(most: number): Map<number, number> | undefined {
    const shares = new Map<number, number>();
    for (const { start, step, count, share } of this.runs) {
      for (let i = 0; i < count; i++) {
        const value = start + i * step;
        shares.set(value, (shares.get(value) ?? 0) + share / count);
        if (shares.size > most) return undefined;
      }
    }
    return new Map([...shares].sort(([a], [b]) => a - b));
  }
}
