import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { carry } from './carry.js';
import { multiplyHigh } from './multiplyHigh.js';

// 6364136223846793005
const MULTIPLIER_HIGH = 0x5851f42d;
const MULTIPLIER_LOW = 0x4c957f2d;

/** PCG XSH RR 64/32, with the 64-bit state and increment as pairs of signed words. */
class Pcg32 implements RandomGenerator {
  constructor(
    private low: number,
    private high: number,
    private readonly incrementLow: number,
    private readonly incrementHigh: number,
  ) {}

  next(): number {
    const { low, high, incrementLow } = this;
    const product = Math.imul(low, MULTIPLIER_LOW);
    const across = (Math.imul(low, MULTIPLIER_HIGH) + Math.imul(high, MULTIPLIER_LOW)) | 0;
    const carried = (multiplyHigh(low, MULTIPLIER_LOW) + carry(product, incrementLow)) | 0;
    this.low = (product + incrementLow) | 0;
    this.high = (across + carried + this.incrementHigh) | 0;

    const mixedLow = low ^ ((low >>> 18) | (high << 14));
    const mixedHigh = high ^ (high >>> 18);
    const output = (mixedLow >>> 27) | (mixedHigh << 5);
    const rotation = high >>> 27;
    return (output >>> rotation) | (output << (32 - rotation));
  }

  clone(): Pcg32 {
    return new Pcg32(this.low, this.high, this.incrementLow, this.incrementHigh);
  }

  getState(): readonly number[] {
    return [this.low, this.high, this.incrementLow, this.incrementHigh];
  }
}

/** Starts a generator from four 32-bit words, as Rust's `rand_pcg` does from 16 bytes. */
export function pcg32([w0, w1, w2, w3]: readonly number[]): RandomGenerator {
  const odd = w2 | 1;
  const generator = new Pcg32((w0 + odd) | 0, (w1 + w3 + carry(w0, odd)) | 0, odd, w3 | 0);
  generator.next();
  return generator;
}
