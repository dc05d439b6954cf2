/** The chances of a binomial count relative to its mode's, outward on each side until they vanish. */
export interface AroundMode {
  readonly mode: number;
  readonly up: readonly number[];
  readonly down: readonly number[];
  /** Of all counts, the mode included. */
  readonly total: number;
}

/** `share` lies strictly between 0 and 1. Summing from the mode needs no factorials. */
export function aroundMode(draws: number, share: number, least = 1e-12): AroundMode {
  function side(ratio: (distance: number) => number): number[] {
    const chances = [];
    for (let next = ratio(0); next > least; next *= ratio(chances.length)) chances.push(next);
    return chances;
  }
  const odds = share / (1 - share);
  const mode = Math.min(draws, Math.floor((draws + 1) * share));
  const up = side((i) => ((draws - mode - i) / (mode + i + 1)) * odds);
  const down = side((i) => (mode - i) / (draws - mode + i + 1) / odds);
  return { mode, up, down, total: 1 + sum(up) + sum(down) };
}

/**
 * The exact two-sided p-value of `count` hits in `draws` independent tries: twice the chance of a
 * count at least as far out on its own side. It holds however rare the hit is.
 */
export function binomialTail(count: number, draws: number, share: number): number {
  if (share <= 0 || share >= 1) return Number(count === (share <= 0 ? 0 : draws));
  // The count's own chance is near this bound (Chernoff's), and the sum must reach well past it.
  const bound = Math.exp(-surprise(count, draws, draws * share));
  const { mode, up, down, total } = aroundMode(draws, share, Math.max(1e-300, bound * 1e-12));
  if (count === mode) return 1;
  const beyond = (count > mode ? up : down).slice(Math.abs(count - mode) - 1);
  return Math.min(1, (2 * sum(beyond)) / total);
}

/** How far a count of `draws` lies from what is expected, as a logarithm of likelihoods. */
export function surprise(count: number, draws: number, expected: number): number {
  return logRatio(count, expected) + logRatio(draws - count, draws - expected);
}

/** One cell's part of the logarithm of a likelihood ratio. */
export function logRatio(count: number, expected: number): number {
  return count > 0 ? count * Math.log(count / Math.max(0, expected)) : 0;
}

export function sum(values: readonly number[] | Float64Array): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
