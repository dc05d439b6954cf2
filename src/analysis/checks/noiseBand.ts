import { LEVEL } from './chiSquare.js';

/**
 * The least and the most of a binomial count, leaving out at most LEVEL / 2 on each side.
 * It sums the distribution outward from its mode, so it is right for rare values too.
 */
export function noiseBand(draws: number, share: number): [number, number] {
  if (share <= 0 || share >= 1) return share <= 0 ? [0, 0] : [draws, draws];
  const odds = share / (1 - share);
  const mode = Math.min(draws, Math.floor((draws + 1) * share));
  const up = sideOfMode((i) => ((draws - mode - i) / (mode + i + 1)) * odds);
  const down = sideOfMode((i) => (mode - i) / (draws - mode + i + 1) / odds);
  const tail = ((1 + sum(up) + sum(down)) * LEVEL) / 2;
  return [mode - reach(down, tail), mode + reach(up, tail)];
}

/** The chances of the counts on one side of the mode, relative to the mode's, until they vanish. */
function sideOfMode(ratio: (distance: number) => number): number[] {
  const chances = [];
  for (let chance = ratio(0); chance > 1e-12; chance *= ratio(chances.length)) chances.push(chance);
  return chances;
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

function reach(chances: readonly number[], tail: number): number {
  let kept = chances.length;
  for (let dropped = 0; kept > 0 && (dropped += chances[kept - 1]) <= tail;) kept--;
  return kept;
}
