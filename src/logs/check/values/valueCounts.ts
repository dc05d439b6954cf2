import type { Classes } from './classes.js';

/** Counts values by class and by bit, in memory that does not grow with them. */
export class ValueCounts {
  total = 0;
  readonly counts: Float64Array;
  /** How often each of the four bytes had each value. */
  private readonly bytes = new Float64Array(4 * 256);

  constructor(readonly classes: Classes) {
    this.counts = new Float64Array(classes.count);
  }

  add(values: Uint32Array): this {
    const { classes, counts, bytes } = this;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      counts[classes.indexOf(value)]++;
      bytes[value & 255]++;
      if (value < 256) continue;
      bytes[256 + ((value >>> 8) & 255)]++;
      bytes[512 + ((value >>> 16) & 255)]++;
      bytes[768 + (value >>> 24)]++;
    }
    this.total += values.length;
    return this;
  }

  /** For each bit, from the lowest, the values that had a 1 there. */
  ones(): number[] {
    const ones = new Array<number>(32).fill(0);
    for (let i = 0; i < this.bytes.length; i++) {
      const count = this.bytes[i];
      for (let byte = count > 0 ? i & 255 : 0, bit = (i >> 8) * 8; byte > 0; byte >>= 1, bit++) {
        if (byte & 1) ones[bit] += count;
      }
    }
    return ones;
  }
}
