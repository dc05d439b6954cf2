import { uniformInt } from 'pure-rand/distribution/uniformInt';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { multiplyHigh } from './multiplyHigh.js';

/** Up to this size, `below` spends half a word. Links depend on this number. */
const SMALL = 4096;

/**
 * A variable's random stream, and unbiased integers from it. All of them multiply and keep the top
 * of the product (Lemire's method), which favours a word's high bits: xoroshiro128+'s best.
 */
export class RandomBits {
  constructor(
    private readonly generator: RandomGenerator,
    /** The low half of a word whose high half is spent, or −1. */
    private spare = -1,
  ) {}

  /** A signed 32-bit word. */
  word(): number {
    return this.generator.next();
  }

  /** A uniform integer from 0 to `size` − 1, as `standard` draws it. `size` is from 1 to 2⁵³. */
  below(size: number): number {
    if (size > SMALL) return this.largeBelow(size);
    let product = Math.imul(this.half(), size);
    if ((product & 0xffff) < size) product = this.firstFair(product, size);
    return product >> 16;
  }

  /** `count` calls of `below`, with `offset` added. `size` is at most 2³². */
  fillBelow(out: Int32Array, count: number, size: number, offset: number): void {
    let i = 0;
    if (size <= SMALL) {
      const { generator } = this;
      const n = size | 0;
      const unfair = 0x1_0000 % n;
      while (this.spare >= 0 && i < count) out[i++] = offset + this.below(n);
      while (i < count - 1) {
        const word = generator.next();
        const first = Math.imul(word >>> 16, n);
        const second = Math.imul(word & 0xffff, n);
        if ((first & 0xffff) >= unfair) out[i++] = (offset + (first >> 16)) | 0;
        if ((second & 0xffff) >= unfair) out[i++] = (offset + (second >> 16)) | 0;
      }
    }
    while (i < count) out[i++] = offset + this.below(size);
  }

  /**
   * A uniform integer below `size`, from 1 to 2³², as the crate draws it: the high word of
   * word × size, taken again while the low word is among the top 2³² mod size.
   */
  wordBelow(size: number): number {
    if (size === 2 ** 32) return this.generator.next() >>> 0;
    const word = this.generator.next();
    return multiplyHigh(fromTop(word, size) < size ? this.firstFairWord(word, size) : word, size);
  }

  clone(): RandomBits {
    return new RandomBits(this.generator.clone(), this.spare);
  }

  // The rare paths stand apart, so that the usual one is small enough to be inlined into a loop.

  private largeBelow(size: number): number {
    return size <= 2 ** 32 ? this.wordBelow(size) : uniformInt(this.generator, 0, size - 1);
  }

  /** A product whose low half is under 2¹⁶ mod size would bring bias, and is taken again. */
  private firstFair(product: number, size: number): number {
    while ((product & 0xffff) < 0x1_0000 % size) product = Math.imul(this.half(), size);
    return product;
  }

  private firstFairWord(word: number, size: number): number {
    const unfair = 2 ** 32 - Math.floor(2 ** 32 / size) * size;
    while (fromTop(word, size) < unfair) word = this.generator.next();
    return word;
  }

  private half(): number {
    const { spare } = this;
    if (spare >= 0) {
      this.spare = -1;
      return spare;
    }
    const word = this.generator.next();
    this.spare = word & 0xffff;
    return word >>> 16;
  }
}

/** How far the low word of word × size is below 2³² − 1. */
function fromTop(word: number, size: number): number {
  return ~Math.imul(word, size) >>> 0;
}
