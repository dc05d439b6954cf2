import { WORD } from '../../model/bounds.js';
import { clip, countBetween, gridOf, lastOf, shareIn, type Run } from '../shares/run.js';
import { Shares } from '../shares/shares.js';
import { THIN } from '../written/spans.js';
import type { Axis, Interval } from './axis.js';
import { stretchesOf } from './stretches.js';

export type { Interval };

/** Its limits are positions on an axis. */
export interface Bin extends Interval {
  /** It only fills the space between the others, and is shown only if a draw lands in it. */
  readonly filler: boolean;
  /** The bins of one stretch have one number, and all but those at its ends have one size. */
  readonly stretch: number;
  /** How many values of its stretch's grid it holds. */
  readonly size: number;
  /** It holds a whole thin tail, and is drawn as if that were one value. */
  readonly tail?: 'low' | 'high';
}

export interface Layout {
  readonly axis: Axis;
  /** About how many bins to make. */
  readonly bins: number;
  /** Up to this many values on one grid get a bin each. */
  readonly few: number;
  /** The positions to show: all by default. */
  readonly window?: Interval;
  /** The values thin out, as a shape's do. A long tail then gets one bin, so that the body has room. */
  readonly tailed?: boolean;
}

const LEAST_BINS = 4;
const MOST_RUNS = 2048;

/**
 * Bins that cover every position, and of which none lies across zero or an edge of the window.
 * `runs` hold the values, and `written` are the author's constants and ranges.
 */
export function layOutBins(runs: readonly Run[], written: readonly Run[], layout: Layout): Bin[] {
  const { axis, few, window: { low, high } = { low: 0, high: WORD - 1 } } = layout;
  const [shown, marked] = [runs, written].map((each) =>
    clip(axis.runs(each), low, high).sort((a, b) => a.start - b.start),
  );
  const tails = layout.tailed ? thinTails(shown, marked, axis) : [];
  const [from, to] = [
    tails.find(({ tail }) => tail === 'low'),
    tails.find(({ tail }) => tail === 'high'),
  ];
  const body =
    tails.length > 0 ? clip(shown, from ? from.high + 1 : 0, to ? to.low - 1 : WORD) : shown;
  const stretches = stretchesOf(body, marked, few, layout.tailed);
  const values = stretches.reduce((sum, { count }) => sum + count, 0);
  const wide = stretches.filter(({ count }) => count > 1);
  const wanted = Math.max(LEAST_BINS, Math.floor(layout.bins / wide.length));
  const corner = Math.min(...stretches.filter(({ count }) => count === 1).map((s) => s.share));

  const bins = stretches.flatMap((grid, stretch) => {
    // With enough bins, a corner that is likelier than its neighbours also stands taller.
    const enough = Math.floor(grid.share / corner) + 1;
    const least = wide.length === 1 && enough <= few ? enough : 1;
    const negative = countBetween(grid, 0, axis.zero - 1);
    const size = values <= few ? 1 : binSize([negative, grid.count - negative], wanted, least, few);
    return divide(grid, size, negative).map((bin) => ({ ...bin, stretch, filler: false }));
  });
  const all = [...bins, ...tails].sort((a, b) => a.low - b.low);
  return withFillers(all, [axis.zero, low, high + 1]);
}

/** Fewer runs with the same outline, which is all that bins need. A wide shape has a run for each value. */
export function coarsened(runs: readonly Run[]): readonly Run[] {
  const size = Math.floor(runs.length / MOST_RUNS);
  if (size < 2) return runs;
  return Array.from({ length: Math.ceil(runs.length / size) }, (_, i) => {
    const part = runs.slice(i * size, (i + 1) * size);
    return { ...gridOf(part), share: shareIn(part) };
  });
}

/** A bin for each end of `runs` that is long and nearly empty. None takes in what the author set apart. */
function thinTails(runs: readonly Run[], written: readonly Run[], axis: Axis): Bin[] {
  const shares = new Shares(runs);
  const [least, most] = [THIN, 1 - THIN].map((level) => shares.quantile(level) - axis.zero);
  // The body ends at round numbers, which the labels of its bins then are too.
  const decade = 10 ** Math.max(0, Math.floor(Math.log10((most - least) / 20)));
  const unit = decade * ([1, 2, 5].find((n) => 20 * n * decade >= most - least) ?? 10);
  const first = Math.floor(least / unit) * unit + axis.zero;
  const last = Math.ceil((most + 1) / unit) * unit - 1 + axis.zero;
  const ends = { low: clip(runs, 0, first - 1), high: clip(runs, last + 1, WORD) };
  return (['low', 'high'] as const).flatMap((tail, i) => {
    if (ends[tail].length < 2) return [];
    const grid = gridOf(ends[tail]);
    const [low, high] = [grid.start, lastOf(grid)];
    const named = written.some((run) => run.start >= low && lastOf(run) <= high);
    if (named || high - low < (last - first) / 8 || (low < axis.zero && high >= axis.zero))
      return [];
    return { low, high, tail, size: 1, stretch: -WORD - i, filler: false };
  });
}

/** The size that leaves no short bin in any of `parts`, or else the least short one. */
export function binSize(
  parts: readonly number[],
  wanted: number,
  least = 1,
  most = wanted,
): number {
  const values = parts.reduce((sum, part) => sum + part, 0);
  const aim = Math.max(wanted, least);
  const top = Math.min(most, 2 * aim);
  if (values <= top) return 1;
  let best = { size: Math.ceil(values / aim), score: -Infinity };
  for (let bins = Math.max(least, Math.ceil(aim / 2.5)); bins <= top; bins++) {
    const size = Math.ceil(values / bins);
    const fullness = Math.min(...parts.map((part) => (part % size || size) / size));
    const score = (fullness === 1 ? 2 : fullness) - Math.abs(Math.log2(values / size / aim)) / 4;
    if (values / size >= least && score > best.score) best = { size, score };
  }
  return best.size;
}

/** The first `negative` values are laid from zero downward, so that short bins are at the ends. */
function divide(grid: Run, size: number, negative: number): (Interval & { size: number })[] {
  const { start, step, count } = grid;
  const bins = [];
  for (let from = 0, to = negative % size || size; from < count; from = to, to += size) {
    const taken = Math.min(to, count) - from;
    const low = start + from * step;
    bins.push({ low, high: low + (taken - 1) * step, size: taken });
  }
  return bins;
}

function withFillers(shown: readonly Bin[], cuts: readonly number[]): Bin[] {
  const bins: Bin[] = [];
  let next = 0;
  const fillTo = (end: number): void => {
    while (next < end) {
      const stop = Math.min(end, ...cuts.filter((cut) => cut > next));
      bins.push({ low: next, high: stop - 1, filler: true, stretch: -1 - bins.length, size: 1 });
      next = stop;
    }
  };
  for (const bin of shown) {
    fillTo(bin.low);
    bins.push(bin);
    next = bin.high + 1;
  }
  fillTo(WORD);
  return bins;
}
