import { topBit } from '../../shares/integers.js';
import { eachValue } from '../../shares/arithmetic.js';
import { gridOf, shareIn, type Run } from '../../shares/run.js';
import type { Shares } from '../../shares/shares.js';
import { NO, YES, type Bdd, type Bdds } from './bdds.js';
import { add, chooseWord, constantWord, multiply, wordOf, type Word } from './words.js';

/**
 * A word with these shares, made of new flips: some choose the run, and others the value within it.
 * `places` has the place of the flips for each bit.
 */
export function rollWord(d: Bdds, shares: Shares, places: readonly number[]): Word {
  const top = Math.max(...places.slice(0, topBit(shares.max) + 1)) + 0.25;
  // Only one run is chosen at a time, so all can use the same fair flips.
  const fair: Bdd[] = [];

  /** Bits are fair once they have fallen below those of the last index, and are biased until then. */
  function ofRun({ start, step, count }: Run): Word {
    if (count === 1) return constantWord(start);
    const last = count - 1;
    const index = [...constantWord(0)];
    let level = YES;
    for (let bit = topBit(last); bit >= 0; bit--) {
      const at = Math.min(31, bit + topBit(step));
      const values = (last % 2 ** (bit + 1)) + 1;
      const ones = values - 2 ** bit;
      if (ones === 2 ** bit) level = NO;
      const biased =
        level === NO || ones <= 0 ? NO : d.flip(places[at], 2 ** bit / values, ones / values);
      index[bit] = d.choose(level, biased, (fair[at] ??= d.flip(places[at], 0.5, 0.5)));
      if (ones > 0) level = d.and(level, biased);
    }

    return add(d, multiply(d, index, constantWord(step)), constantWord(start));
  }

  function ofRuns(runs: readonly Run[]): Word {
    d.budget.spend(30 + runs.length);
    if (runs.length === 1) return ofRun(runs[0]);
    const halves = [runs.slice(0, runs.length >> 1), runs.slice(runs.length >> 1)];
    const [no, yes] = halves.map(shareIn);
    const flip = d.flip(top, no / (no + yes), yes / (no + yes));
    return chooseWord(d, flip, ofRuns(halves[1]), ofRuns(halves[0]));
  }

  return ofRuns(shares.runs);
}

/** A roll has this many runs at least, and at least one for so many values, to count as a table. */
const LEAST_RUNS = 16;
const MOST_SPREAD = 16;

/**
 * Another way, for a table of many uneven values that lie close together: fair flips give the value,
 * and the word has its shares only where `weighed` holds, which it does for each value as often as its
 * share. Sums and comparisons of fair flips stay small, and only their result meets the table.
 */
export function tableWord(
  d: Bdds,
  { runs }: Shares,
  places: readonly number[],
): { word: Word; weighed: Bdd } | undefined {
  const { start, step, count } = gridOf(runs);
  if (runs.length < LEAST_RUNS || count > MOST_SPREAD * runs.length) return undefined;
  d.budget.spend(runs.reduce((sum, run) => sum + run.count, 4 * count));
  const shares = new Float64Array(2 ** (topBit(count - 1) + 1));
  for (const run of runs)
    eachValue(run, run.share, (value, share) => (shares[(value - start) / step] += share));

  const placeOf = (bit: number): number => places[Math.min(31, bit + topBit(step))];
  const index = wordOf((bit) => (2 ** bit < count ? d.flip(placeOf(bit), 0.5, 0.5) : NO));
  const lowest =
    Math.min(...index.flatMap((flip, bit) => (flip === NO ? [] : placeOf(bit)))) - 0.25;
  let level = Array.from(shares, (share) => (share > 0 ? d.flip(lowest, 1 - share, share) : NO));
  for (let bit = 0; level.length > 1; bit++) {
    const below = level;
    level = Array.from({ length: below.length / 2 }, (_, i) =>
      d.choose(index[bit], below[2 * i + 1], below[2 * i]),
    );
  }
  return {
    word: add(d, multiply(d, index, constantWord(step)), constantWord(start)),
    weighed: level[0],
  };
}
