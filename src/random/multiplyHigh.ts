/** ⌊a·b / 2³²⌋ as a signed word, where `a` is a word read as unsigned and `b` is from 0 to 2³². */
export function multiplyHigh(a: number, b: number): number {
  return highWord((a >>> 0) * b, Math.imul(a, b));
}

/**
 * The high word of a 64-bit number, from its value as a double and its exact low word. The double
 * is off by a few thousand at most, which rounding takes away: no BigInt is needed.
 */
export function highWord(rounded: number, low: number): number {
  return ((rounded - (low >>> 0)) * 2 ** -32 + 0.5) | 0;
}
