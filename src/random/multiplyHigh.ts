/**
 * ⌊word·n / 2³²⌋ with no BigInt. The word is read as unsigned, and `n` is from 0 to 2³².
 *
 * A small `n` needs only integers, which is much the faster way. Otherwise the product as a double
 * is off by at most 2¹¹; less its exact low word, it rounds to the right multiple of 2³².
 */
export function multiplyHigh(word: number, n: number): number {
  if (n < 0x1_0000)
    return (Math.imul(word >>> 16, n) + (Math.imul(word & 0xffff, n) >>> 16)) >>> 16;
  return (((word >>> 0) * n - (Math.imul(word, n) >>> 0)) * 2 ** -32 + 0.5) >>> 0;
}
