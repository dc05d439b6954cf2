import { isFair } from './fairWords.js';
import { multiplyHigh } from './multiplyHigh.js';
import type { RandomBits } from './randomBits.js';
import type { Uniform } from './uniform.js';

/** A draw as the crate makes it: from whole words, however few values there are. */
export function crateDraw(generator: RandomBits, uniform: Uniform): number {
  const { size, unfair } = uniform;
  if (size === 1) return uniform.offset;
  let word: number;
  do word = generator.word();
  while (!isFair(word, size, unfair));
  return uniform.at(multiplyHigh(word, size));
}

/** `count` calls of `crateDraw`, for a step of 1 and a size of at least 2. */
export function crateFill(
  generator: RandomBits,
  uniform: Uniform,
  out: Int32Array,
  count: number,
): void {
  const { size, unfair, offset } = uniform;
  for (let i = 0; i < count;) {
    const word = generator.word();
    if (isFair(word, size, unfair)) out[i++] = offset + multiplyHigh(word, size);
  }
}
