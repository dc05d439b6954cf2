/** The values, with each stretch of equal ones as a single value. */
export function withoutRepeats(values: readonly number[]): number[] {
  return values.filter((value, i) => value !== values[i - 1]);
}
