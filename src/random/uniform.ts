import { SMALL, unfairWords } from './fairWords.js';

/**
 * Evenly spaced values that are equally likely: `offset` + `step` × an integer below `size`, as
 * signed words. A constant, a range, and a range that is scaled or moved all take this one form, so
 * a list can draw any of them without asking what kind of stream it is.
 */
export class Uniform {
  /** How many words, and how many half words, must be turned down. */
  readonly unfair: number;
  readonly unfairHalves: number;
  /** The size where `standard` spends half a word on it, and otherwise 0. */
  readonly smallSize: number;
  /** Where the size is a power of two, how many of a word's bits are not needed. */
  readonly shift: number;

  /** `size` is from 1, for a constant, which takes no bits, to 2³². */
  constructor(
    readonly offset: number,
    readonly size = 1,
    readonly step = 1,
  ) {
    this.unfair = unfairWords(size);
    this.unfairHalves = (0x1_0000 % size) | 0;
    this.smallSize = size <= SMALL ? size | 0 : 0;
    this.shift = Math.clz32(size - 1);
  }

  at(index: number): number {
    return (this.offset + Math.imul(index, this.step)) | 0;
  }

  /** The same draws, times `factor` and then plus `addend`, wrapping. */
  scaled(factor: number, addend: number): Uniform {
    const offset = (Math.imul(this.offset, factor) + addend) | 0;
    return new Uniform(offset, this.size, Math.imul(this.step, factor));
  }
}
