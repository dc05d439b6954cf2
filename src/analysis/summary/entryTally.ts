import { gridOf, type Run } from '../shares/run.js';
import { splitAtWrap } from '../written/spans.js';
import { binSize } from './bins.js';
import type { EntryRow } from './entryRows.js';

const BINS_WITHIN = 16;

/** What the draws have shown of a row of entries. */
export interface EntryCounts {
  readonly picks: number;
  readonly draws: number;
  /** Where it has many values: the draws for each value, in bins from the least to the greatest. */
  readonly within: readonly number[] | undefined;
  /** The most draws in a row that came from other entries. */
  readonly gap: number;
  /** The most draws that one pick of it gave, and whether each finished pick gave as many. */
  readonly burst: { readonly longest: number; readonly even: boolean };
}

/** Counts the picks, draws, gaps and bursts of each row of entries, and the values within it. */
export class EntryTally {
  total = 0;
  private readonly picks: Float64Array;
  private readonly draws: Float64Array;
  private readonly within: Float64Array;
  private readonly grids: readonly (Run | undefined)[];
  /** For each row: the first value of its grid, the values in a bin, and a bin's width or 0. */
  private readonly starts: Int32Array;
  private readonly sizes: readonly number[];
  private readonly widths: Float64Array;
  /** For each row: the draws up to and with its last one, and its longest gap before that. */
  private readonly seenAt: Float64Array;
  private readonly gaps: Float64Array;
  /** The draws of the latest pick so far, and for each row the most that a pick has given. */
  private running = 0;
  private runningRow = -1;
  private readonly bursts: Float64Array;

  constructor(readonly rows: readonly EntryRow[]) {
    const figures = (): Float64Array => new Float64Array(rows.length);
    [this.picks, this.draws, this.seenAt] = [figures(), figures(), figures()];
    [this.gaps, this.bursts] = [figures(), figures().fill(1)];
    this.within = new Float64Array(rows.length * BINS_WITHIN);
    this.grids = rows.map(({ spans }) => {
      const { runs, whole } = spans.body ?? spans;
      const grid = runs.length === 1 ? runs[0] : runs[0] && gridOf(splitAtWrap(runs));
      return whole && grid?.count > 1 ? grid : undefined;
    });
    this.starts = Int32Array.from(this.grids, (grid) => grid?.start ?? 0);
    this.sizes = this.grids.map((grid) => binSize([grid?.count ?? 1], BINS_WITHIN));
    this.widths = Float64Array.from(this.grids, (grid, i) =>
      grid ? grid.step * this.sizes[i] : 0,
    );
  }

  /** `rows` gives the row of each value, and `picked` has 1 where a value began a pick. */
  add(values: Uint32Array, rows: Int32Array, picked: Uint8Array, count: number): void {
    const { picks, draws, within, starts, widths, seenAt, gaps, bursts, total } = this;
    let { running } = this;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      if (row < 0) continue;
      draws[row]++;
      picks[row] += picked[i];
      if (picked[i] === 1) running = 1;
      else if (++running > bursts[row]) bursts[row] = running;
      const gap = total + i - seenAt[row];
      if (gap > gaps[row]) gaps[row] = gap;
      seenAt[row] = total + i + 1;
      if (widths[row] === 0) continue;
      const bin = ((values[i] - starts[row]) >>> 0) / widths[row];
      if (bin < BINS_WITHIN) within[row * BINS_WITHIN + (bin | 0)]++;
    }
    if (count > 0) [this.running, this.runningRow] = [running, rows[count - 1]];
    this.total += count;
  }

  counts(): EntryCounts[] {
    const { picks, draws, total } = this;
    return this.rows.map((_, i) => {
      const longest = this.bursts[i];
      // The latest pick may have more draws to come.
      const toCome = i === this.runningRow ? longest - this.running : 0;
      return {
        picks: picks[i],
        draws: draws[i],
        within: this.withinOf(i),
        gap: Math.max(this.gaps[i], total - this.seenAt[i]),
        burst: { longest, even: draws[i] + toCome === picks[i] * longest },
      };
    });
  }

  private withinOf(row: number): number[] | undefined {
    const values = this.grids[row]?.count;
    const size = this.sizes[row];
    if (!values) return undefined;
    return Array.from(
      { length: Math.ceil(values / size) },
      (_, bin) => this.within[row * BINS_WITHIN + bin] / Math.min(size, values - bin * size),
    );
  }
}
