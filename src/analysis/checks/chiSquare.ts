import { goodnessOfFit, type Fit } from './goodnessOfFit.js';
import { upperTail } from './upperTail.js';

export type { Fit };

/** The fit with the p-value of χ² alone, where that applies. */
export function chiSquare(counts: ArrayLike<number>, weights: readonly number[]): Fit {
  const fit = goodnessOfFit(counts, weights);
  if (fit.kind === 'impossible' || fit.degrees < 2) return fit;
  return { ...fit, p: upperTail(fit.statistic, fit.degrees) };
}
