/** 1 where the sum of two unsigned words passes 2³² − 1, and 0 otherwise. */
export function carry(a: number, b: number): number {
  return ((a & b) | ((a | b) & ~(a + b))) >>> 31;
}
