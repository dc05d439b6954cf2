import { noiseBand } from '../checks/noiseBand.js';
import { gridOf, type Run } from '../shares/run.js';
import { unwrapped } from '../written/spans.js';
import { binSize } from './bins.js';
import type { EntryRow } from './entryRows.js';

const BINS_WITHIN = 16;

export interface EntryBar extends Pick<EntryRow, 'label' | 'declared' | 'colour' | 'count'> {
  readonly picks: number;
  readonly draws: number;
  /** Its long-run share of draws, where that is known. */
  readonly expected: number | undefined;
  /** The picks that sampling noise explains, in an `r{}`. */
  readonly band: readonly [number, number] | undefined;
  /** Where it has many values: the draws for each value, in bins from the least to the greatest. */
  readonly within: readonly number[] | undefined;
}

/** Counts the picks and draws of each row of entries, and the values within it. */
export class EntryTally {
  private readonly picks: Float64Array;
  private readonly draws: Float64Array;
  private readonly within: Float64Array;
  private readonly grids: readonly (Run | undefined)[];
  /** For each row: the first value of its grid, the values in a bin, and a bin's width or 0. */
  private readonly starts: Int32Array;
  private readonly sizes: readonly number[];
  private readonly widths: Float64Array;

  constructor(readonly rows: readonly EntryRow[]) {
    this.picks = new Float64Array(rows.length);
    this.draws = new Float64Array(rows.length);
    this.within = new Float64Array(rows.length * BINS_WITHIN);
    this.grids = rows.map(({ spans: { runs, whole } }) => {
      const grid = runs.length === 1 ? runs[0] : runs[0] && gridOf(unwrapped(runs));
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
    const { picks, draws, within, starts, widths } = this;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      if (row < 0) continue;
      draws[row]++;
      picks[row] += picked[i];
      if (widths[row] === 0) continue;
      const bin = (((values[i] - starts[row]) >>> 0) / widths[row]) | 0;
      if (bin < BINS_WITHIN) within[row * BINS_WITHIN + bin]++;
    }
  }

  /** `shares` are the exact shares of draws, by entry. */
  bars(independent: boolean, shares: readonly number[] | undefined): EntryBar[] {
    const total = this.picks.reduce((sum, picks) => sum + picks, 0);
    return this.rows.map(({ label, declared, colour, start, count }, i) => ({
      label,
      declared,
      colour,
      count,
      picks: this.picks[i],
      draws: this.draws[i],
      expected: shares?.slice(start, start + count).reduce((sum, share) => sum + share, 0),
      band: independent ? noiseBand(total, declared) : undefined,
      within: this.withinOf(i),
    }));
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
