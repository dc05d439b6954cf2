// The interval is Clopper and Pearson's, which is exact for independent rows however rare the
// event. Where rows depend on each other it is widened in two ways:
//
// - The rows are cut into batches. If the batches' shares spread more than independent rows would
//   make them, the rows count as that many times fewer.
// - Batches show nothing of clusters that are too long or too rare to have come up often. So each
//   end moves out by as many whole clusters as chance could have withheld.

import { LEVEL } from '../checks/goodnessOfFit.js';
import { noiseBand } from '../checks/noiseBand.js';

export const BATCHES = 32;
/** Student's t for 31 degrees of freedom over the normal's z, both at 99.95%, squared. */
const DOUBT_OF_SPREAD = (3.633 / 3.291) ** 2;
/** Something that is due this many times stays away altogether with a chance of LEVEL / 2. */
const WITHHELD = -Math.log(LEVEL / 2);

export interface BatchCounts {
  /** The rows in which `given` holds, and those of them in which the condition does too. */
  counted: number;
  hits: number;
}

export function totalOf(batches: readonly BatchCounts[]): BatchCounts {
  return batches.reduce((a, b) => ({ counted: a.counted + b.counted, hits: a.hits + b.hits }));
}

/**
 * The 99.9% interval of the long-run share, from BATCHES batches. Up to `memory` rows can depend on
 * each other, and `reuse` variables take the same random words, though maybe in other batches.
 */
export function interval(
  batches: readonly BatchCounts[],
  memory: number,
  reuse: number,
): [number, number] {
  const { counted, hits } = totalOf(batches);
  if (counted === 0) return [0, 1];
  const share = hits / counted;
  const inflation = reuse * (memory > 1 ? DOUBT_OF_SPREAD * spread(batches, share, counted) : 1);
  const rows = Math.ceil(counted / inflation);
  const [seen, unseen] = [hits, counted - hits].map((count) =>
    Math.floor((count * rows) / counted),
  );
  const allowance = (WITHHELD * (memory - 1)) / counted;
  const low = leastShare(seen, rows) - allowance;
  const high = 1 - leastShare(unseen, rows) + allowance;
  return [Math.max(0, low), Math.min(1, high)];
}

/** The variance between batches over that of independent rows. Less than 1 is not relied on. */
function spread(batches: readonly BatchCounts[], share: number, counted: number): number {
  const squares = batches.reduce(
    (sum, batch) => sum + (batch.hits - share * batch.counted) ** 2,
    0,
  );
  const independent = counted * share * (1 - share) * (1 - 1 / BATCHES);
  return squares > independent ? squares / independent : 1;
}

/** The least share under which so many hits are within the noise. */
function leastShare(hits: number, rows: number): number {
  let [low, high] = [0, hits / rows];
  while (high - low > high * 1e-7) {
    const middle = (low + high) / 2;
    if (noiseBand(rows, middle)[1] >= hits) high = middle;
    else low = middle;
  }
  return low;
}
