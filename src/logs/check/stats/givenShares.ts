import { jointShares } from '../../../analysis/onDemand.js';
import type { Build } from '../../../model/build.js';
import type { Partner, Evidence } from '../dependence.js';
import { Classes } from '../values/classes.js';
import { isIn, twoShares } from '../wording.js';
import { binomialTest } from './binomialTest.js';
import type { Paired } from './pairUp.js';

const MOST_CLASSES = 16;

/**
 * Holds the shares of `b`, for each value of an `a` that has few, against the exact ones. That shows a
 * wrong weight in a side of a choice, which the shares of all rows dilute. Rows must be independent.
 */
export function testGivenShares(
  build: Build,
  [a, b]: readonly Partner[],
  paired: Paired,
  level: number,
): Evidence | undefined {
  const [ofA, ofB] = [a, b].map(({ check }) =>
    check.independent ? check.exact?.shares : undefined,
  );
  if (!ofA?.list(MOST_CLASSES) || !ofB) return undefined;
  const [x, y] = [ofA, ofB].map((shares) => Classes.ofShares(shares, MOST_CLASSES));
  const [first, second] = [x, y].map(({ lows, highs }, axis) => ({
    variable: [a, b][axis].check.variable,
    intervals: Array.from(lows, (low, i) => ({ low, high: highs[i] })),
  }));
  const row = [...new Set([...a.check.row, ...b.check.row])];
  const joint = jointShares(
    build,
    row.sort((u, v) => u.symbol.index - v.symbol.index),
    first,
    second,
  );
  if (!joint.exact || !joint.independent) return undefined;

  const counts = joint.shares.map((line) => line.map(() => 0));
  paired.a.forEach((value, k) => counts[x.indexOf(value)][y.indexOf(paired.b[k])]++);
  const found = joint.shares.flatMap((line, i) => {
    const [rows, whole] = [counts[i], line].map((all) => all.reduce((sum, one) => sum + one));
    return counts[i].flatMap((count, j) => {
      const share = line[j] / whole;
      if (!(rows > 0 && share > 0 && share < 1 - 1e-12)) return [];
      const strength = binomialTest(count, rows, share, level / (x.count * y.count));
      if (!strength) return [];
      const [is, should] = twoShares(count / rows, share);
      const text = `Where ${a.wording.name} ${isIn(a.wording, x.lows[i], x.highs[i])}, ${b.wording.name} ${isIn(b.wording, y.lows[j], y.highs[j])} in ${is} of cases, and should in ${should}.`;
      return { text, strength };
    });
  });
  return found.sort((u, v) => v.strength - u.strength).at(0);
}
