import type { Axis } from './axis.js';
import { BinIndex } from './binIndex.js';
import type { Bin } from './bins.js';

/** Counts draws by bin and by bit. Its memory does not grow with the draws. */
export class Tally {
  total = 0;
  readonly counts: Float64Array;
  /** The least and the greatest position that each bin has had, once it has had any. */
  readonly least: Uint32Array;
  readonly greatest: Uint32Array;
  /** 1 for a bin of one value, whose count says all there is. */
  private readonly single: Uint8Array;
  /** For the other bins: how often each of a word's four bytes had each value. */
  private readonly bytes = new Float64Array(4 * 256);
  private readonly index: BinIndex;

  constructor(
    readonly bins: readonly Bin[],
    readonly axis: Axis,
  ) {
    this.index = new BinIndex(bins);
    this.counts = new Float64Array(bins.length);
    this.least = Uint32Array.from(bins, ({ high }) => high);
    this.greatest = Uint32Array.from(bins, ({ low }) => low);
    this.single = Uint8Array.from(bins, ({ low, high }) => Number(low === high));
  }

  add(values: Uint32Array, count: number): void {
    const { index, counts, single, least, greatest, bytes } = this;
    const zero = this.axis.zero | 0;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      const position = (value ^ zero) >>> 0;
      const bin = index.find(position);
      counts[bin]++;
      if (single[bin] === 1) continue;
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
    const bytes = this.bytes.slice();
    this.bins.forEach(({ low }, bin) => {
      for (let byte = 0; byte < 4 * this.single[bin]; byte++)
        bytes[256 * byte + ((this.axis.flip(low) >>> (8 * byte)) & 255)] += this.counts[bin];
    });
    return Array.from({ length: 32 }, (_, bit) => {
      const counts = bytes.subarray((bit >> 3) * 256, (bit >> 3) * 256 + 256);
      return counts.reduce((sum, count, byte) => sum + count * ((byte >> (bit & 7)) & 1), 0);
    });
  }
}
