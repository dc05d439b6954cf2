import type { Axis } from './axis.js';
import { BinIndex } from './binIndex.js';
import type { Bin } from './bins.js';

/** Counts draws by bin and by bit. Its memory does not grow with the draws. */
export class Tally {
  total = 0;
  readonly counts: Float64Array;
  /** The least and the greatest position that each bin has had. */
  readonly least: Uint32Array;
  readonly greatest: Uint32Array;
  /** For each of a word's four bytes, how often it had each value. */
  private readonly bytes = new Float64Array(4 * 256);
  private readonly index: BinIndex;

  constructor(
    readonly bins: readonly Bin[],
    readonly axis: Axis,
  ) {
    this.index = new BinIndex(bins);
    this.counts = new Float64Array(bins.length);
    this.least = new Uint32Array(bins.length).fill(-1);
    this.greatest = new Uint32Array(bins.length);
  }

  add(values: Uint32Array, count: number): void {
    const { index, counts, least, greatest, bytes } = this;
    const zero = this.axis.zero | 0;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      const position = (value ^ zero) >>> 0;
      const bin = index.find(position);
      counts[bin]++;
      if (position < least[bin]) least[bin] = position;
      if (position > greatest[bin]) greatest[bin] = position;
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
}
