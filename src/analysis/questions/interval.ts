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

/** Student's t at 99.95%, nearly, for a mean of so many independent values. */
function studentsT(values: number): number {
  return 3.291 * (1 + 2.96 / (values - 1) + 11 / (values - 1) ** 2 + 110 / (values - 1) ** 3);
}

/** Clopper and Pearson's 99.9% interval for independent tries. */
export function intervalOfTries(hits: number, tries: number): [number, number] {
  return [leastShare(hits, tries), 1 - leastShare(tries - hits, tries)];
}

/**
 * The same as `interval`, for a mean. Each batch's `hits` is its sum. The values that chance could
 * have withheld may lie anywhere within `bounds`.
 */
export function intervalOfMean(
  batches: readonly BatchCounts[],
  memory: number,
  reuse: number,
  bounds: { readonly low: number; readonly high: number },
): [number, number] {
  const { counted, hits } = totalOf(batches);
  if (counted === 0) return [bounds.low, bounds.high];
  const mean = hits / counted;
  const { length } = batches;
  const error = Math.sqrt((reuse * squaresAbout(batches, mean) * length) / (length - 1)) / counted;
  const noise = length < 5 ? Infinity : studentsT(length) * error;
  const withheld = Math.min(1, (WITHHELD * memory) / counted);
  return [
    Math.max(bounds.low, mean - noise - withheld * (mean - bounds.low)),
    Math.min(bounds.high, mean + noise + withheld * (bounds.high - mean)),
  ];
}

function squaresAbout(batches: readonly BatchCounts[], mean: number): number {
  return batches.reduce((sum, { hits, counted }) => sum + (hits - mean * counted) ** 2, 0);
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
  const inflation =
    reuse * (memory > 1 ? DOUBT_OF_SPREAD * clustering(batches, share, counted) : 1);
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
function clustering(batches: readonly BatchCounts[], share: number, counted: number): number {
  const squares = squaresAbout(batches, share);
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
