import { clip, gridOf, lastOf, type Run } from '../shares/run.js';
import { Shares } from '../shares/shares.js';
import type { Interval } from './axis.js';

const MOST_VALUES = 64;
/** Few values keep their places on one axis, gaps and all, if it has no more than this. */
const SHORT_AXIS = 24;
const MOST_GAPS = 7;
const MOST_SPANS = 24;
const MOST_SPIKES = 6;

/**
 * Cuts the values in `runs` into stretches, each of which gets bins of one width. A stretch is the
 * grid that holds its values, with their share. `written` are the author's constants and ranges,
 * each of which is set apart unless the whole has a grid of at most `few` values. Where the shares are
 * `smooth`, a likely value is set apart only if it towers over its neighbours.
 */
export function stretchesOf(
  runs: readonly Run[],
  written: readonly Run[],
  few: number,
  smooth = false,
): Run[] {
  if (runs.length === 0) return [];
  const grid = gridOf(runs);
  const values = new Shares(runs).list(Math.min(few, MOST_VALUES));
  const dense = !values || grid.count <= Math.max(SHORT_AXIS, 2 * values.size);
  if (dense && grid.count <= few) return [grid];
  if (values) return neighbours(values, grid.step);

  const own = written.length <= MOST_SPANS ? written.map(extentOf) : [];
  const towers = (share: number, beside?: Run): boolean =>
    !smooth || !beside || share > (2 * beside.share) / beside.count;
  const spikes = runs.filter(
    ({ count, share }, i) =>
      count === 1 && share >= 0.02 && towers(share, runs[i - 1]) && towers(share, runs[i + 1]),
  );
  const apart = [...own, ...(spikes.length <= MOST_SPIKES ? spikes.map(extentOf) : [])];
  const gaps = wideGaps(runs);
  const cuts = [...apart, ...gaps, extentOf(grid)].flatMap(({ low, high }) => [low, high + 1]);
  const edges = [...new Set(cuts)].sort((a, b) => a - b);

  const stretches: Run[] = [];
  const within = (low: number, high: number): Run[] => {
    const inside = clip(runs, low, high);
    const share = inside.reduce((sum, run) => sum + run.share, 0);
    return inside.length > 0 ? [{ ...gridOf(inside), share }] : [];
  };
  // Two ranges that end nearly alike leave a sliver, which nobody wrote.
  const isSliver = (part: Run, beside: Run): boolean =>
    part.share < beside.share / 100 &&
    Math.max(lastOf(part), lastOf(beside)) - Math.min(part.start, beside.start) <
      1.01 * (lastOf(beside) - beside.start) &&
    !apart.some(({ low, high }) => low === part.start && high === lastOf(part));
  for (const next of edges.slice(1).flatMap((edge, i) => within(edges[i], edge - 1))) {
    const last = stretches.at(-1);
    if (last && (isSliver(next, last) || isSliver(last, next))) {
      stretches.splice(-1, 1, ...within(last.start, lastOf(next)));
    } else {
      stretches.push(next);
    }
  }
  return stretches;
}

function extentOf(run: Run): Interval {
  return { low: run.start, high: lastOf(run) };
}

/** Scattered values, of which those that follow each other stay together. */
function neighbours(values: ReadonlyMap<number, number>, step: number): Run[] {
  const stretches: Run[] = [];
  for (const [start, share] of values) {
    const last = stretches.at(-1);
    // Where the step is only the distance between two values, they are no neighbours.
    if (last && start === lastOf(last) + step && (step === 1 || values.size > 3)) {
      stretches.splice(-1, 1, { ...last, count: last.count + 1, share: last.share + share });
    } else {
      stretches.push({ start, step, count: 1, share });
    }
  }
  return stretches;
}

/** The widest gaps, where each is wider than half of all that is left. */
function wideGaps(runs: readonly Run[]): Interval[] {
  const gaps: Interval[] = [];
  let end = runs[0].start;
  for (const run of runs) {
    if (run.start > end + 1) gaps.push({ low: end + 1, high: run.start - 1 });
    end = Math.max(end, lastOf(run));
  }
  const width = ({ low, high }: Interval): number => high - low + 1;
  const widest = gaps.sort((a, b) => width(b) - width(a)).slice(0, MOST_GAPS);
  let left = end - runs[0].start + 1;
  let cuts = 0;
  widest.forEach((gap, i) => {
    left -= width(gap);
    if (width(gap) > left / 2) cuts = i + 1;
  });
  return widest.slice(0, cuts);
}
