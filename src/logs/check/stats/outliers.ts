// Counts from the log are held against the same counts from the definition's own runs. A count is
// an outlier only if it passes two bars. The first is a normal tail, on a scale (the arcsine of the
// root) on which rare and common events spread alike. The second does not trust that tail: each run
// is scored against the others, and the log must lie well beyond the worst of them on any count.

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

export function outliers({ log, runs, length, level, slack, longer }: Comparison): Outlier[] {
  const count = runs.length;
  // Never less than independent draws spread, so that a cycle that is cut short is no outlier.
  const least = 1 / (4 * length);
  const scaled = (share: number): number => Math.asin(Math.sqrt(Math.min(1, Math.max(0, share))));
  let worstRun = 0;
  let open = 0;
  const all = log.map((share, index): Outlier => {
    let [mean, centre, squares] = [0, 0, 0];
    const points = runs.map((run) => scaled(run[index]));
    for (let k = 0; k < count; k++) {
      mean += runs[k][index] / count;
      centre += points[k] / count;
    }
    for (const point of points) squares += (point - centre) ** 2;
    if (squares > 1e-18 || Math.abs(share - mean) > 1e-9) open++;
    for (const point of points) {
      const off = ((point - centre) * count) / (count - 1);
      const others = (squares - off * (point - centre)) / (count - 2);
      worstRun = Math.max(worstRun, Math.abs(off) / Math.sqrt(Math.max(least, others)));
    }
    let variance = Math.max(least, squares / (count - 1));
    const exact = longer && scaled(longer.shares[index]);
    // Runs that are far from the exact share have not seen the long run, and cannot be scaled to it.
    if (longer && exact !== undefined) {
      const off = (exact - centre) ** 2;
      variance = off * 4 < variance ? variance / longer.times : variance + 4 * off;
      [centre, mean] = [exact, longer.shares[index]];
    }
    const nearer = share > mean ? Math.max(mean, share - slack) : Math.min(mean, share + slack);
    const distance = nearer === mean ? 0 : Math.abs(scaled(nearer) - centre) / Math.sqrt(variance);
    return { index, expected: mean, distance };
  });
  const bar = Math.max(studentBar(level / Math.max(1, open), count), BEYOND_WORST_RUN * worstRun);
  return all.filter(({ distance }) => distance > bar).sort((a, b) => b.distance - a.distance);
}

/** A little above the two-sided quantile of Student's t, whose tail is below (1 + t²/n)^(−n/2). */
function studentBar(level: number, runs: number): number {
  return Math.sqrt(runs * ((2 * level) ** (-2 / runs) - 1));
}
