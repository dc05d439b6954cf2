import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

const ROUNDS_PER_WORD = 4;

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> -bits);
}

/**
 * A variable's generator in `standard`. The seed, each character of the name and then its length
 * are absorbed into 128 bits of state with ChaCha's quarter round. Links depend on every bit of this.
 */
export function namedGenerator(seed: number, name: string): RandomGenerator {
  // The first 128 bits of the fraction of π.
  let a = 0x243f6a88;
  let b = 0x85a308d3 | 0;
  let c = 0x13198a2e;
  let d = 0x03707344;
  for (let i = -1; i <= name.length; i++) {
    a ^= i < 0 ? seed : i < name.length ? name.charCodeAt(i) : ~name.length;
    for (let round = 0; round < ROUNDS_PER_WORD; round++) {
      a = (a + b) | 0;
      d = rotate(d ^ a, 16);
      c = (c + d) | 0;
      b = rotate(b ^ c, 12);
      a = (a + b) | 0;
      d = rotate(d ^ a, 8);
      c = (c + d) | 0;
      b = rotate(b ^ c, 7);
    }
  }
  // A state of all zeros would never leave zero.
  return xoroshiro128plusFromState([a, b, c, (a | b | c | d) === 0 ? 1 : d]);
}
