import { WORD } from '../shares/integers.js';
import { clip, gridOf, lastOf, type Run } from '../shares/run.js';
import { Shares } from '../shares/shares.js';

export interface Interval {
  readonly low: number;
  /** Included. */
  readonly high: number;
}

export interface Bin extends Interval {
  /** It only fills the space between the others, and is shown only if a draw lands in it. */
  readonly filler: boolean;
  /** A long way lies between it and the bin before. */
  readonly afterGap: boolean;
}

const MOST_CUTS = 7;

/**
 * Bins that cover every 32-bit value, of which about `most` are not fillers. Few values get a bin
 * each. Otherwise clusters that lie far apart, and narrow spikes in a wide range, get their own.
 */
export function layOutBins(runs: readonly Run[], most: number, few = most): Bin[] {
  const values = new Shares(runs).list(few);
  if (values) return withFillers(singleValues([...values.keys()]));

  const clusters = findClusters(runs);
  const segments = clusters.flatMap((cluster, i) =>
    splitAtSpikes(cluster, runs).map((segment, j) => ({ ...segment, afterGap: i > 0 && j === 0 })),
  );
  const grids = segments.flatMap(({ low, high, afterGap }) => {
    const inside = clip(runs, low, high);
    return inside.length > 0 ? [{ ...gridOf(inside), afterGap }] : [];
  });
  const wide = grids.filter(({ count }) => count > 1).map(({ count }) => count);
  // Parts of about one size get bins of one width. Otherwise an even spread would look like a step.
  const alike = wide.length > 1 && Math.max(...wide) <= 16 * Math.min(...wide);
  const common = powerOfTwoFrom(wide.reduce((sum, count) => sum + count, 0) / most);
  const each = Math.max(2, Math.floor(most / wide.length));
  return withFillers(
    grids.flatMap((grid) =>
      divide(grid, alike ? common : valuesPerBin(grid.count, each)).map((bin, i) => ({
        ...bin,
        afterGap: grid.afterGap && i === 0,
      })),
    ),
  );
}

type Shown = Omit<Bin, 'filler'>;

function singleValues(values: readonly number[]): Shown[] {
  const gaps = values.slice(1).map((value, i) => value - values[i]);
  const usual = gaps.toSorted((a, b) => a - b)[(gaps.length - 1) >> 1];
  return values.map((value, i) => ({
    low: value,
    high: value,
    afterGap: i > 0 && gaps[i - 1] > usual * values.length * 4,
  }));
}

function withFillers(shown: readonly Shown[]): Bin[] {
  const bins: Bin[] = [];
  let next = 0;
  for (const bin of shown) {
    if (bin.low > next) bins.push({ low: next, high: bin.low - 1, filler: true, afterGap: false });
    bins.push({ ...bin, filler: false });
    next = bin.high + 1;
  }
  if (next < WORD) bins.push({ low: next, high: WORD - 1, filler: true, afterGap: false });
  return bins;
}

/** Cuts out the widest gaps, where each is wider than half of all that is left. */
function findClusters(runs: readonly Run[]): Interval[] {
  const gaps: Interval[] = [];
  let end = runs[0].start;
  for (const run of runs) {
    if (run.start > end + 1) gaps.push({ low: end + 1, high: run.start - 1 });
    end = Math.max(end, lastOf(run));
  }
  const width = ({ low, high }: Interval): number => high - low + 1;
  const widest = gaps.sort((a, b) => width(b) - width(a)).slice(0, MOST_CUTS);
  let left = end - runs[0].start + 1;
  let cuts = 0;
  widest.forEach((gap, i) => {
    left -= width(gap);
    if (width(gap) > left / 2) cuts = i + 1;
  });
  const cut = widest.slice(0, cuts).sort((a, b) => a.low - b.low);
  const lows = [runs[0].start, ...cut.map(({ high }) => high + 1)];
  return lows.map((low, i) => ({ low, high: i < cut.length ? cut[i].low - 1 : end }));
}

function splitAtSpikes({ low, high }: Interval, runs: readonly Run[]): Interval[] {
  const narrow = (high - low) / 1000;
  const spikes = runs
    .filter((run) => run.start >= low && run.start <= high && run.share >= 0.005)
    .flatMap((run) => {
      if (lastOf(run) - run.start + 1 < narrow) return [[run.start, lastOf(run) + 1]];
      if (run.count > 2 || narrow <= 1) return [];
      return [run.start, lastOf(run)].map((value) => [value, value + 1]);
    });
  const edges = [...new Set([low, high + 1, ...(spikes.length <= MOST_CUTS ? spikes.flat() : [])])];
  edges.sort((a, b) => a - b);
  return edges.slice(1).map((edge, i) => ({ low: edges[i], high: edge - 1 }));
}

function powerOfTwoFrom(least: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(least)));
}

/** Equal bins where a fair number of them fits exactly, and a power of two otherwise. */
function valuesPerBin(values: number, most: number): number {
  let bins = Math.min(most, values);
  while (values % bins !== 0) bins--;
  return bins === values || bins > most / 2.5 ? values / bins : powerOfTwoFrom(values / most);
}

/** Bins that do not fit exactly start on multiples of their width. */
function divide(grid: Run, values: number): Interval[] {
  const { start, step, count } = grid;
  const width = values * step;
  const last = lastOf(grid);
  const intervals: Interval[] = [];
  for (
    let edge = count % values === 0 ? start : start - (start % width);
    edge <= last;
    edge += width
  ) {
    const high = values === 1 ? edge : Math.min(edge + width - 1, last);
    intervals.push({ low: Math.max(edge, start), high });
  }
  return intervals;
}
