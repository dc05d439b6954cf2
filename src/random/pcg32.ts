import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { multiplyHigh } from './multiplyHigh.js';

// 6364136223846793005
const MULTIPLIER_HIGH = 0x5851f42d;
const MULTIPLIER_LOW = 0x4c957f2d;

/** PCG XSH RR 64/32, with the 64-bit state and increment as pairs of 32-bit words. */
class Pcg32 implements RandomGenerator {
  /** State low, state high, increment low, increment high. */
  constructor(private readonly words: Int32Array) {}

  next(): number {
    const { words } = this;
    const low = words[0];
    const high = words[1];
    const sum = (Math.imul(low, MULTIPLIER_LOW) >>> 0) + (words[2] >>> 0);
    words[0] = sum;
    words[1] =
      (multiplyHigh(low, MULTIPLIER_LOW) | 0) +
      Math.imul(low, MULTIPLIER_HIGH) +
      Math.imul(high, MULTIPLIER_LOW) +
      words[3] +
      Number(sum > 0xffff_ffff);

    const mixedLow = low ^ ((low >>> 18) | (high << 14));
    const mixedHigh = high ^ (high >>> 18);
    const output = (mixedLow >>> 27) | (mixedHigh << 5);
    const rotation = high >>> 27;
    return (output >>> rotation) | (output << -rotation);
  }

  clone(): Pcg32 {
    return new Pcg32(this.words.slice());
  }

  getState(): readonly number[] {
    return [...this.words];
  }
}

/** Starts a generator from four 32-bit words, as Rust's `rand_pcg` does from 16 bytes. */
export function pcg32([w0, w1, w2, w3]: readonly number[]): RandomGenerator {
  const incrementLow = (w2 | 1) >>> 0;
  const sum = (w0 >>> 0) + incrementLow;
  const generator = new Pcg32(
    Int32Array.of(sum, w1 + w3 + Number(sum > 0xffff_ffff), incrementLow, w3),
  );
  generator.next();
  return generator;
}
