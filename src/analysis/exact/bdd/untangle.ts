import type { Bdd, Bdds } from './bdds.js';
import type { Word } from './words.js';

/**
 * A word with the same shares, whose bits have less to do with each other. A bit that is `f ^ g`,
 * for a fair flip f that nothing else uses, is a fair flip itself. Without this the automaton of
 * `x ^ (x >> 16)` would have to remember 16 bits.
 */
export function untangle(d: Bdds, word: Word): Word {
  const bits = [...word];
  const flips = bits.map((one) => d.flipsIn(one));
  const masks = (bit: number, flip: Bdd): boolean =>
    d.chance(flip) === 0.5 &&
    flips.every((others, i) => i === bit || !others.has(flip)) &&
    !d.flipsIn(d.xor(bits[bit], flip)).has(flip);

  for (let bit = 0; bit < bits.length; bit++) {
    d.budget.spend(2 * flips[bit].size);
    if (flips[bit].size < 2 || ![...flips[bit]].some((flip) => masks(bit, flip))) continue;
    bits[bit] = d.flip(bit, 0.5, 0.5);
    flips[bit].clear();
    // That may have left other flips to just one bit.
    bit = -1;
  }
  return bits;
}
