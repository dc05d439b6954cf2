import type { Shares } from '../../../analysis/onDemand.js';
import { Classes } from '../values/classes.js';
import { shareTexts, type Departure } from '../values/shareTexts.js';
import { otherRanges, summer, writtenRanges } from '../values/classRanges.js';
import { ValueCounts } from '../values/valueCounts.js';
import type { FindingWords } from '../wording.js';
import { outliers } from './outliers.js';

const SAMPLED = 16_384;
/** Runs vouch for a log up to this many times their own length. */
const MOST_TIMES = 32;

/** Some values from all parts of every run. */
export function sampleOf(runs: readonly Uint32Array[]): Uint32Array {
  const each = Math.min(runs[0].length, Math.ceil(SAMPLED / runs.length));
  const values = new Uint32Array(each * runs.length);
  runs.forEach((run, k) => {
    const from = Math.floor(((run.length - each) * ((k * 37) % 64)) / 63);
    values.set(run.subarray(from, from + each), k * each);
  });
  return values;
}

export interface RunTest {
  /** The log's first draws, as many as a run has. */
  readonly values: Uint32Array;
  readonly runs: readonly Uint32Array[];
  readonly level: number;
  /** Draws by which a count may be off. */
  readonly slack: number;
  readonly wording: FindingWords;
}

/** Holds the shares of draws that are not independent against reference runs. */
export function testRunShares(
  { values, runs, level, slack, wording }: RunTest,
  /** The exact shares and the counts of the whole log, and whether its bursts are all short. */
  whole: { shares: Shares; seen: ValueCounts; mixes: boolean } | undefined,
): string[] {
  const classes = whole?.seen.classes ?? Classes.ofValues(sampleOf(runs), 16);
  const seen = whole?.seen ?? new ValueCounts(classes).add(values);
  const written = writtenRanges(classes);
  const ranges = [...written, ...(classes.count > 3 ? otherRanges(classes) : [])];
  const bits = classes.count > 3 ? Array.from({ length: 32 }, (_, bit) => ({ bit })) : [];
  const measure = (perClass: ArrayLike<number>, ones: number[], total: number): number[][] =>
    [ranges.map(summer(perClass)), bits.map(({ bit }) => ones[bit])].map((counts) =>
      counts.map((count) => count / total),
    );
  const sharesIn = (counts: ValueCounts): number[][] =>
    measure(counts.counts, counts.ones(), counts.total);
  const log = sharesIn(seen);
  const own = runs.map((run) => sharesIn(new ValueCounts(classes).add(run)));
  const exact =
    whole &&
    measure(
      classes.lows.map((low, i) => whole.shares.between(low, classes.highs[i])),
      whole.shares.ones(),
      1,
    );
  const times = whole?.mixes ? Math.min(MOST_TIMES, seen.total / values.length) : 1;
  const departures = [ranges, bits].flatMap((family, f) =>
    outliers({
      log: log[f],
      runs: own.map((run) => run[f]),
      length: values.length,
      level: level / 2,
      slack: slack / (values.length * times),
      longer: exact && seen.total > values.length ? { shares: exact[f], times } : undefined,
    }).map(({ index, expected, distance }): Departure => ({
      what: family[index],
      count: Math.round(log[f][index] * seen.total),
      expected: exact?.[f][index] ?? expected,
      strength: distance ** 2,
      written: f === 0 && index < written.length,
    })),
  );
  return shareTexts(departures, classes, seen.total, wording, exact ? '' : 'about ');
}
