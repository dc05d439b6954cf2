import { BinIndex } from './binIndex.js';
import type { Bin } from './bins.js';

export interface Spread {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

/** Counts draws by bin and by bit. Its memory does not grow with the draws. */
export class Tally {
  total = 0;
  readonly counts: Float64Array;
  /** The least and the greatest value that each bin has had. */
  readonly least: Uint32Array;
  readonly greatest: Uint32Array;
  /** For each of a word's four bytes, how often it had each value. */
  private readonly bytes = new Float64Array(4 * 256);
  private readonly index: BinIndex;
  /** The least and the greatest value, read as signed. */
  private readonly signed = Int32Array.of(2 ** 31 - 1, -(2 ** 31));

  constructor(readonly bins: readonly Bin[]) {
    this.index = new BinIndex(bins);
    this.counts = new Float64Array(bins.length);
    this.least = new Uint32Array(bins.length).fill(-1);
    this.greatest = new Uint32Array(bins.length);
  }

  add(values: Uint32Array, count: number): void {
    const { index, counts, least, greatest, bytes, signed } = this;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      const bin = index.find(value);
      counts[bin]++;
      if (value < least[bin]) least[bin] = value;
      if (value > greatest[bin]) greatest[bin] = value;
      if ((value | 0) < signed[0]) signed[0] = value;
      if ((value | 0) > signed[1]) signed[1] = value;
      bytes[value & 255]++;
      bytes[256 + ((value >>> 8) & 255)]++;
      bytes[512 + ((value >>> 16) & 255)]++;
      bytes[768 + (value >>> 24)]++;
    }
    this.total += count;
  }

  /** For each bit from 0, the draws in which it was 1. */
  get ones(): number[] {
    return Array.from({ length: 32 }, (_, bit) => {
      const counts = this.bytes.subarray((bit >> 3) * 256, (bit >> 3) * 256 + 256);
      return counts.reduce((sum, count, byte) => sum + count * ((byte >> (bit & 7)) & 1), 0);
    });
  }

  /** Absent before the first draw. The mean comes from the bits, whose counts are exact. */
  get spread(): { unsigned: Spread; signed: Spread } | undefined {
    const { total, ones, counts } = this;
    if (total === 0) return undefined;
    const mean = ones.reduce((sum, count, bit) => sum + (count / total) * 2 ** bit, 0);
    const min = this.least[counts.findIndex((count) => count > 0)];
    const max = this.greatest[counts.findLastIndex((count) => count > 0)];
    return {
      unsigned: { min, max, mean },
      signed: {
        min: this.signed[0],
        max: this.signed[1],
        mean: mean - (ones[31] / total) * 2 ** 32,
      },
    };
  }
}
