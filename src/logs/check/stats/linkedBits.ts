import { crossTest } from './crossTest.js';

const MOST_ROWS = 4096;
/** Two generators with one seed may also be a draw apart. */
const LAGS = [0, 1, -1];

/** One bit of a variable's first draws, 32 draws to a word: in `now` from draw 1, in `next` from draw 2. */
export interface BitSlice {
  readonly bit: number;
  readonly now: Int32Array;
  readonly next: Int32Array;
}

export interface BitLink {
  readonly bits: readonly [number, number];
  /** How many rows later the second variable's bit is taken. */
  readonly lag: number;
  /** The share of rows in which the two are equal, and that to be expected. */
  readonly equal: number;
  readonly expected: number;
  readonly strength: number;
}

/** The bits that change. */
export function sliceBits(values: Uint32Array): BitSlice[] {
  const words = Math.max(0, Math.min(MOST_ROWS, values.length - 1)) >> 5;
  const slice = (bit: number, from: number): Int32Array => {
    const bits = new Int32Array(words);
    for (let i = 0; i < words * 32; i++) bits[i >> 5] |= ((values[from + i] >>> bit) & 1) << i;
    return bits;
  };
  const changing = values
    .subarray(0, MOST_ROWS)
    .reduce((all, value) => all | (value ^ values[0]), 0);
  return Array.from({ length: 32 }, (_, bit) => bit)
    .filter((bit) => (changing >>> bit) & 1)
    .map((bit) => ({ bit, now: slice(bit, 0), next: slice(bit, 1) }));
}

/**
 * Finds a bit of one variable that goes with a bit of another, as when both are cut from one random
 * word. The draws of one of the two must be independent of each other.
 */
export function findLinkedBits(
  first: readonly BitSlice[],
  second: readonly BitSlice[],
  level: number,
): BitLink | undefined {
  if (first.length === 0 || second.length === 0) return undefined;
  const words = Math.min(first[0].now.length, second[0].now.length);
  const rows = words * 32;
  const each = level / (LAGS.length * first.length * second.length);
  let worst: BitLink | undefined;
  for (const lag of LAGS) {
    const [ofFirst, ofSecond] = [first, second].map((slices, i) =>
      slices.map(({ bit, now, next }) => {
        const bits = lag === (i === 0 ? -1 : 1) ? next : now;
        return { bit, bits, ones: countBoth(bits, bits, words) };
      }),
    );
    for (const a of ofFirst) {
      for (const b of ofSecond) {
        const both = countBoth(a.bits, b.bits, words);
        const [p, q] = [a.ones / rows, b.ones / rows];
        // Within three standard deviations there is no need for the exact tail.
        if ((both - rows * p * q) ** 2 <= 9 * rows * p * (1 - p) * q * (1 - q)) continue;
        const neither = rows - a.ones - b.ones + both;
        const result = crossTest(Uint32Array.of(neither, b.ones - both, a.ones - both, both), 2);
        if (!result || result.p >= each || result.strength <= (worst?.strength ?? 0)) continue;
        const [equal, expected] = [(both + neither) / rows, p * q + (1 - p) * (1 - q)];
        worst = { bits: [a.bit, b.bit], lag, equal, expected, strength: result.strength };
      }
    }
  }
  return worst;
}

function countBoth(a: Int32Array, b: Int32Array, words: number): number {
  let count = 0;
  for (let i = 0; i < words; i++) {
    let word = a[i] & b[i];
    word -= (word >>> 1) & 0x55555555;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}
