import { topBit } from '../../shares/integers.js';
import { shareIn, type Run } from '../../shares/run.js';
import type { Shares } from '../../shares/shares.js';
import { NO, YES, type Diagram, type Diagrams } from './diagrams.js';
import { add, chooseWord, constantWord, multiply, type Word } from './words.js';

/**
 * A word with these shares, made of new flips: some choose the run, and others the value within it.
 * `places` has the place of the flips for each bit.
 */
export function rollWord(d: Diagrams, shares: Shares, places: readonly number[]): Word {
  const top = Math.max(...places.slice(0, topBit(shares.max) + 1)) + 0.25;
  // Only one run is chosen at a time, so all can use the same fair flips.
  const fair: Diagram[] = [];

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
