import { aroundMode } from './binomial.js';
import { LEVEL } from './goodnessOfFit.js';

/** The least and the most of a binomial count, leaving out at most LEVEL / 2 on each side. */
export function noiseBand(draws: number, share: number): [number, number] {
  if (share <= 0 || share >= 1) return share <= 0 ? [0, 0] : [draws, draws];
  const { mode, up, down, total } = aroundMode(draws, share);
  const tail = (total * LEVEL) / 2;
  return [mode - reach(down, tail), mode + reach(up, tail)];
}

function reach(chances: readonly number[], tail: number): number {
  let kept = chances.length;
  for (let dropped = 0; kept > 0 && (dropped += chances[kept - 1]) <= tail;) kept--;
  return kept;
}
