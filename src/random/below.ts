import type { RandomGenerator } from './generator.js';
import { multiplyHigh } from './multiplyHigh.js';

/**
 * A uniform integer from 0 to `size` − 1, for `size` from 1 to 2³², with no modulo bias: the high
 * word of word × size, taken again while the low word is among the top 2³² mod size. Both dialects
 * use it. It reads a word's high bits, which are xoroshiro128+'s best, and seldom has to divide.
 */
export function below(generator: RandomGenerator, size: number): number {
  for (;;) {
    const word = generator.next() >>> 0;
    const fromTop = ~Math.imul(word, size) >>> 0;
    if (fromTop >= size || fromTop >= 2 ** 32 % size) return multiplyHigh(word, size);
  }
}
