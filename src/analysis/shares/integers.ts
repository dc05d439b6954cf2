export function gcd(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}

/** 0 where either is 0 or the result is not a safe integer. */
export function lcm(a: number, b: number): number {
  const multiple = a && b && (a / gcd(a, b)) * b;
  return Number.isSafeInteger(multiple) ? multiple : 0;
}

/** From 0 to `modulus` − 1, also for a negative `value`. */
export function mod(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

/** For a word, signed or not, or 2³². It holds for 0 too, which is 2³² as a word. */
export function isPowerOfTwo(value: number): boolean {
  return (value & (value - 1)) === 0;
}

/** The place of a word's highest 1, or −1 for 0. */
export function topBit(word: number): number {
  return 31 - Math.clz32(word);
}

/** The least whole number from `low` to `high` that passes, by bisection. `high` is taken to pass. */
export function leastWith(low: number, high: number, passes: (value: number) => boolean): number {
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
