// An integer below a size of up to 2³² is the high word of word × size. So that each is equally
// likely, a word is turned down where the low word of that product is among the top 2³² mod size.

/** Up to this size, `standard` spends half a word instead. Links depend on this number. */
export const SMALL = 4096;

/** 2³² mod `size`, which is always below 2³¹. */
export function unfairWords(size: number): number {
  return (2 ** 32 - Math.floor(2 ** 32 / size) * size) | 0;
}

export function isFair(word: number, size: number, unfair: number): boolean {
  return ~Math.imul(word, size) >>> 0 >= unfair;
}
