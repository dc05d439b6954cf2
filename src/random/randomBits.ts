import { uniformInt } from 'pure-rand/distribution/uniformInt';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { isFair, SMALL, unfairWords } from './fairWords.js';
import { multiplyHigh } from './multiplyHigh.js';
import type { Uniform } from './uniform.js';

/**
 * A variable's random stream, and the unbiased integers that `standard` takes from it. All of them
 * multiply and keep the top of the product (Lemire's method), which favours a word's high bits:
 * xoroshiro128+'s best.
 *
 * A loop that has to call its generator runs at half the speed, and an engine inlines only so much
 * into one function. So each loop stands apart, and `rvs-0.5` comes in by `word` alone, which lets
 * every call of `next` here see one kind of generator.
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

  /** A uniform integer from 0 to `size` − 1. `size` is from 1 to 2⁵³. */
  below(size: number): number {
    return size > SMALL ? this.largeBelow(size) : this.halfBelow(size);
  }

  /** `below` for a size of at most SMALL. */
  halfBelow(size: number): number {
    let product: number;
    // A low half under 2¹⁶ mod size would bring bias. The first test mostly spares the division.
    do product = Math.imul(this.half(), size);
    while ((product & 0xffff) < size && (product & 0xffff) < 0x1_0000 % size);
    return product >> 16;
  }

  /** `below` for a size above SMALL and up to 2³², as a signed word. */
  wordBelow(size: number, unfair: number): number {
    let word: number;
    do word = this.generator.next();
    while (!isFair(word, size, unfair));
    return multiplyHigh(word, size);
  }

  draw(uniform: Uniform): number {
    const { smallSize } = uniform;
    if (smallSize === 1) return uniform.offset;
    return uniform.at(
      smallSize > 0 ? this.halfBelow(smallSize) : this.wordBelow(uniform.size, uniform.unfair),
    );
  }

  /**
   * `Picker.drawMany` for at most SMALL tickets, each with its entry's uniform or else its entry's
   * index. It is `halfBelow` and `draw` written out, with the spare half in a register.
   */
  drawMany(
    byTicket: readonly (Uniform | number)[],
    unfairHalves: number,
    out: Int32Array,
    from: number,
    end: number,
  ): number {
    const { generator } = this;
    const tickets = byTicket.length;
    let { spare } = this;
    let i = from;
    while (i < end) {
      let word = spare << 16;
      spare = spare < 0 ? (word = generator.next()) & 0xffff : -1;
      let product = Math.imul(word >>> 16, tickets);
      if ((product & 0xffff) < unfairHalves) continue;
      const uniform = byTicket[product >> 16];
      if (typeof uniform === 'number') {
        out[i] = uniform;
        break;
      }
      const { smallSize } = uniform;
      let index = 0;
      if (smallSize > 1) {
        do {
          word = spare << 16;
          spare = spare < 0 ? (word = generator.next()) & 0xffff : -1;
          product = Math.imul(word >>> 16, smallSize);
        } while ((product & 0xffff) < uniform.unfairHalves);
        index = product >> 16;
      } else if (smallSize === 0) {
        const { size, unfair } = uniform;
        do word = generator.next();
        while (unfair > 0 && !isFair(word, size, unfair));
        index = unfair > 0 ? multiplyHigh(word, size) : word >>> uniform.shift;
      }
      out[i++] = uniform.offset + Math.imul(index, uniform.step);
    }
    this.spare = spare;
    return i;
  }

  /** `count` calls of `below`, with `offset` added. `size` is at most 2³². */
  fillBelow(out: Int32Array, count: number, size: number, offset: number): void {
    const unfair = unfairWords(size);
    let i: number;
    if (size <= SMALL) i = this.fillByHalves(out, count, size | 0, offset);
    else if (unfair === 0) i = this.fillByTopBits(out, count, Math.clz32(size - 1), offset);
    else i = this.fillByProducts(out, count, size, unfair, offset);
    if (i < count) out[i] = offset + this.below(size);
  }

  clone(): RandomBits {
    return new RandomBits(this.generator.clone(), this.spare);
  }

  /** Whether the two will give the same bits from here on. */
  equals(other: RandomBits): boolean {
    const [a, b] = [this, other].map(({ generator, spare }) => [...generator.getState(), spare]);
    return a.every((word, i) => word === b[i]);
  }

  // These three make up to two values a turn, so may leave the last one out. Each returns how many it made.

  private fillByHalves(out: Int32Array, count: number, size: number, offset: number): number {
    const { generator } = this;
    const unfair = 0x1_0000 % size;
    let i = 0;
    while (this.spare >= 0 && i < count) out[i++] = offset + this.halfBelow(size);
    while (i < count - 1) {
      const word = generator.next();
      const first = Math.imul(word >>> 16, size);
      const second = Math.imul(word & 0xffff, size);
      if ((first & 0xffff) >= unfair) out[i++] = (offset + (first >> 16)) | 0;
      if ((second & 0xffff) >= unfair) out[i++] = (offset + (second >> 16)) | 0;
    }
    return i;
  }

  /** For a power of two, the top of the product is the top of the word. */
  private fillByTopBits(out: Int32Array, count: number, shift: number, offset: number): number {
    const { generator } = this;
    const low = offset | 0;
    let i = 0;
    while (i < count - 1) {
      const first = generator.next();
      const second = generator.next();
      out[i++] = low + (first >>> shift);
      out[i++] = low + (second >>> shift);
    }
    return i;
  }

  private fillByProducts(
    out: Int32Array,
    count: number,
    size: number,
    unfair: number,
    offset: number,
  ): number {
    const { generator } = this;
    const low = offset | 0;
    let i = 0;
    while (i < count - 1) {
      const first = generator.next();
      const second = generator.next();
      if (isFair(first, size, unfair)) out[i++] = low + multiplyHigh(first, size);
      if (isFair(second, size, unfair)) out[i++] = low + multiplyHigh(second, size);
    }
    return i;
  }

  private largeBelow(size: number): number {
    if (size > 2 ** 32) return uniformInt(this.generator, 0, size - 1);
    return this.wordBelow(size, unfairWords(size)) >>> 0;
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
