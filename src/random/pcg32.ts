import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { highWord } from './multiplyHigh.js';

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
    const nextLow = (Math.imul(low, MULTIPLIER_LOW) + incrementLow) | 0;
    const across = (Math.imul(low, MULTIPLIER_HIGH) + Math.imul(high, MULTIPLIER_LOW)) | 0;
    const carried = highWord((low >>> 0) * MULTIPLIER_LOW + (incrementLow >>> 0), nextLow);
    this.low = nextLow;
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
  const carry = Number((w0 >>> 0) + (odd >>> 0) >= 2 ** 32);
  const generator = new Pcg32((w0 + odd) | 0, (w1 + w3 + carry) | 0, odd, w3 | 0);
  generator.next();
  return generator;
}

/** The generator that every variable starts with in `rvs-0.5`. */
export function crateGenerator(seed: number): RandomGenerator {
  const seeder = pcg32([0xa5a5a5a5, 0x5a5a5a5a, 0x55555555, 0xaaaaaaaa].map((mask) => seed ^ mask));
  return pcg32([seeder.next(), seeder.next(), seeder.next(), seeder.next()]);
}
