/**
 * ⌊a·b / 2³²⌋ for `a` and `b` from 0 to 2³², with no BigInt. The product as a double is off by at
 * most 2¹¹; less its exact low word, it rounds to the right multiple of 2³².
 */
export function multiplyHigh(a: number, b: number): number {
  return ((a * b - (Math.imul(a, b) >>> 0)) * 2 ** -32 + 0.5) >>> 0;
}
