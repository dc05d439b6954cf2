// Counts from the log are held against the same counts from reference runs. A count is
// an outlier only if it passes two thresholds. The first is Student's t, after a variance-stabilising
// transform. The second does not trust that tail: each run is scored against the
// others, and the log must lie well beyond the worst of them on any count.

import { surprise } from '../../../analysis/onDemand.js';

const BEYOND_WORST_RUN = 1.3;

export interface Outlier {
  readonly index: number;
  /** The mean share in the runs, or the exact one. */
  readonly expected: number;
  /** In standard deviations. */
  readonly distance: number;
}

export interface Comparison {
  /** Each count of the log, and of each run, as a share of the draws. */
  readonly log: readonly number[];
  readonly runs: readonly (readonly number[])[];
  /** Draws in a run. */
  readonly length: number;
  readonly level: number;
  /** A share by which the log may be off for a known reason, such as one rare burst. */
  readonly slack: number;
  /** Exact shares, for a log that is this many times as long as a run. */
  readonly longer?: { readonly shares: readonly number[]; readonly times: number };
}

/** The farthest first. */
export function outliers(comparison: Comparison): Outlier[] {
  const { log, runs, length, level, slack, longer } = comparison;
  const means = log.map((_, i) => runs.reduce((sum, run) => sum + run[i], 0) / runs.length);
  const open = means.filter((mean) => mean > 0 && mean < 1 - 1e-9).length;
  const bar = studentBar(level / Math.max(1, open), runs.length);
  const far = log.flatMap((share, index): Outlier[] => {
    const expected = longer?.shares[index] ?? means[index];
    const nearer =
      share > expected ? Math.max(expected, share - slack) : Math.min(expected, share + slack);
    // Draws never count as steadier than independent ones, so most counts need no more work.
    if (Math.abs(residual(nearer, expected, length * (longer?.times ?? 1))) <= bar) return [];
    const { variance } = spreadOf(runs, index, means[index], length);
    // Runs that are far from the exact share have not seen the long run, and cannot be scaled to it.
    const off = 4 * residual(means[index], expected, length) ** 2;
    const times = longer && off < variance ? longer.times : 1;
    const distance =
      Math.abs(residual(nearer, expected, length * times)) /
      Math.sqrt(variance + (times > 1 ? 0 : off));
    return distance > bar ? [{ index, expected, distance }] : [];
  });
  if (far.length === 0) return far;
  const worstRun = means.reduce(
    (worst, mean, i) => Math.max(worst, spreadOf(runs, i, mean, length).worst),
    0,
  );
  return far
    .filter(({ distance }) => distance > BEYOND_WORST_RUN * worstRun)
    .sort((a, b) => b.distance - a.distance);
}

/** The variance of one count's residuals, and how far the farthest run is from all the others. */
function spreadOf(
  runs: Comparison['runs'],
  index: number,
  mean: number,
  length: number,
): { variance: number; worst: number } {
  const squares = runs.map((run) => residual(run[index], mean, length) ** 2);
  const total = squares.reduce((sum, square) => sum + square, 0);
  const most = Math.max(...squares);
  // A run that is the only one of its kind has pulled the mean towards itself.
  const alone = runs[squares.indexOf(most)][index];
  const rest = (mean * runs.length - alone) / (runs.length - 1);
  const others = runs.reduce((sum, run) => sum + residual(run[index], rest, length) ** 2, 0);
  const own = residual(alone, rest, length) ** 2;
  return {
    variance: Math.max(1, total / (runs.length - 1)),
    worst: Math.sqrt(own / Math.max(1, (others - own) / (runs.length - 2))),
  };
}

/**
 * How many standard deviations of independent draws `share` is from `expected`. Of the two usual
 * scales it takes the smaller: the arcsine overrates a count of 0, and the deviance a rare clump.
 */
function residual(share: number, expected: number, draws: number): number {
  const [a, b] = [share, expected].map((value) => Math.min(1, Math.max(0, value)));
  const arcsine = 2 * Math.sqrt(draws) * (Math.asin(Math.sqrt(a)) - Math.asin(Math.sqrt(b)));
  const deviance = Math.sqrt(Math.max(0, 2 * surprise(a * draws, draws, b * draws)));
  return Math.sign(arcsine) * Math.min(Math.abs(arcsine), deviance);
}

/** A little above the two-sided quantile of Student's t, whose tail is below (1 + t²/n)^(−n/2). */
function studentBar(level: number, runs: number): number {
  return Math.sqrt(runs * ((2 * level) ** (-2 / runs) - 1));
}
