// A cover of few bins, whatever its rows remember: the chain also holds the bins that it has hit.

import { eachBinAt, type Binning } from '../../shares/binning.js';
import { productChain } from './moves.js';
import type { RowMoves } from './rowMoves.js';

/** What a test must hit to close a cover. Bins are numbered with the last axis innermost. */
export interface WantedBins {
  readonly binnings: readonly Binning[];
  /** How many bins are not proved impossible. */
  readonly wanted: number;
  /** False with a hole, and where no bin at all can come. */
  readonly canClose: boolean;
}

/**
 * The budget is small, since an estimate has to wait until this has failed. With more than a few bins it succeeds
 * only where they come in a nearly fixed order, which takes few steps.
 */
const [FEW_BINS, STEPS_FOR_FEW, STEPS_FOR_MORE] = [12, 1_000_000, 150_000];

/** In the place of the bins that were hit. */
export const ALL_HIT = -1;

/**
 * Marks with 1 the move in which the cover at this `place` among the totals closes. A tuple is a state and the bins
 * hit so far. Unless the chain `goesOn` for other totals, it ends there. Throws TooMuchWork.
 */
export function markingClosure(
  { moves, combinations, budget }: RowMoves,
  place: number,
  { binnings, wanted, canClose }: WantedBins,
  goesOn = true,
): ReturnType<typeof productChain> {
  budget.left = Math.min(budget.left, wanted > FEW_BINS ? STEPS_FOR_MORE : STEPS_FOR_FEW);
  return productChain([0], budget, ([state, ...before], add) => {
    if (before[0] === ALL_HIT && !goesOn) return add([state, ALL_HIT], 1, [0]);
    for (const { to, chance, marks } of moves(state)) {
      const hit = new Set(before);
      const open = !hit.has(ALL_HIT);
      if (open && marks[place] > 0)
        eachBinAt(binnings, combinations[marks[place] - 1], (bin) => hit.add(bin));
      const closes = open && canClose && hit.size === wanted;
      const after = closes ? [goesOn ? to : 0, ALL_HIT] : [to, ...[...hit].sort((a, b) => a - b)];
      add(after, chance, marks.with(place, Number(closes)));
    }
  });
}
