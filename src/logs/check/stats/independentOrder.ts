import { formatCount } from '../../../syntax/source.js';
import { twoShares, type FindingWords } from '../wording.js';
import { binomialTest } from './binomialTest.js';
import { crossTest } from './crossTest.js';
import { commonSteps, countRepeats, countStep, earlier, stepText } from './neighbours.js';
import { findRerun } from './rerun.js';
import { crossCount, groupingsOf } from './groupings.js';

const LAGS = [1, 2, 3, 4];
/** Ranges of lags. Draws without replacement repeat too seldom at every lag of such a range. */
const REPEAT_LAGS = [
  [1, 1],
  [2, 2],
  [3, 3],
  [4, 4],
  [1, 8],
  [9, 16],
  [1, 64],
];
const REPEAT_VALUES = 2 ** 14;
const LEAST_REPEATS = 10;
const QUARTERS = 4;
/** Repeats, tables, and stretches that come again. */
const FAMILIES = 3;

/**
 * Serial tests of draws that should be independent: could a shuffle of them have this order?
 * Returns a sentence on the plainest sign that they are not.
 */
export function testIndependentOrder(
  values: Uint32Array,
  lines: Uint32Array,
  level: number,
  wording: FindingWords,
): { text: string; line?: number } | undefined {
  if (values.length < 8) return undefined;
  const each = level / FAMILIES;
  const table = testTables(values, each, wording);
  const rerun = findRerun(values, each);
  const repeats = testRepeats(values.subarray(0, REPEAT_VALUES), each, wording);
  const steady = (table ?? rerun ?? repeats) && steadyStep(values, wording);
  if (steady) return { text: steady };
  if (rerun && (rerun.length > values.length / 4 || !(table ?? repeats))) {
    const [first, again] = [lines[rerun.first], lines[rerun.again]];
    const text = `${wording.name} repeats itself: ${formatCount(rerun.length)} draws from line ${formatCount(again)} on are the same as those from line ${formatCount(first)} on.`;
    return { text, line: again };
  }
  const text = repeats ?? table;
  return text === undefined ? undefined : { text };
}

/** Counting up is no test of its own, but it is the plainest way to say what the others found. */
function steadyStep(values: Uint32Array, wording: FindingWords): string | undefined {
  const [step] = commonSteps(values, 1);
  const share = step === undefined ? 0 : countStep(values, step) / (values.length - 1);
  if (share <= 0.5) return undefined;
  const [is] = twoShares(share, 0);
  return `${wording.name} ${stepText(step)} in ${is} of its steps, but its draws should be independent.`;
}

function testRepeats(
  values: Uint32Array,
  level: number,
  wording: FindingWords,
): string | undefined {
  const { length } = values;
  let equalPairs = 0;
  values.toSorted().reduce((run, value, i, sorted) => {
    const before = value === sorted[i - 1] ? run + 1 : 0;
    equalPairs += before;
    return before;
  }, 0);
  const chance = equalPairs / ((length * (length - 1)) / 2);
  if (chance === 0 || chance === 1) return undefined;
  const atLag: number[] = [];
  for (const [near, far] of REPEAT_LAGS) {
    let [count, pairs] = [0, 0];
    for (let lag = near; lag <= far && lag < length; lag++) {
      count += atLag[lag] ??= countRepeats(values, lag);
      pairs += length - lag;
    }
    // Over several distances, three equal values make three pairs, which is too lumpy for few.
    if (far > near && (pairs * chance < LEAST_REPEATS || far * 8 > length)) continue;
    if (!binomialTest(count, pairs, chance, level / (2 * REPEAT_LAGS.length))) continue;
    const [is, should] = twoShares(count / pairs, chance);
    const other = near === far ? earlier(near) : `a given one of the ${far} draws before it`;
    return `A draw of ${wording.name} equals ${other} in ${is} of the log, and independent draws would in ${should}.`;
  }
  return undefined;
}

/** Contingency tables of each draw against an earlier one, and at lag 0 against its quarter of the log. */
function testTables(values: Uint32Array, level: number, wording: FindingWords): string | undefined {
  const groupings = groupingsOf(values, values.length < 1000 ? 4 : 8);
  const quarters = new Uint8Array(values.length).map((_, i) => (i * QUARTERS) / values.length);
  const each = level / (groupings.length * (LAGS.length + 1));
  let worst: { strength: number; text: string } | undefined;
  for (const grouping of groupings) {
    const codes = grouping.code(values);
    for (const lag of [...LAGS, 0]) {
      const before = lag === 0 ? quarters : codes;
      const table = crossCount(
        before,
        codes.subarray(lag),
        lag === 0 ? QUARTERS : grouping.size,
        grouping.size,
      );
      const result = crossTest(table, grouping.size);
      if (!result || result.p >= each || result.strength <= (worst?.strength ?? 0) * 1.1) continue;
      const [is, overall] = twoShares(result.given, result.overall);
      const where =
        lag === 0
          ? `In quarter ${result.row + 1} of its first ${formatCount(values.length)} draws`
          : `Where ${earlier(lag)} ${grouping.describe(result.row, wording)}`;
      const text = `${where}, ${wording.name} ${grouping.describe(result.column, wording)} in ${is} of cases, against ${overall} overall. Its draws should be independent.`;
      worst = { strength: result.strength, text };
    }
  }
  return worst?.text;
}
