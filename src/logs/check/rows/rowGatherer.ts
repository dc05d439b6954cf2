import type { Batch } from '../../read/batch.js';

/** The share of rows that may be incomplete, where lines do not show which values belong together. */
const MOST_BROKEN = 0.01;

/**
 * Puts the values of some variables together into rows. A row is a line, if some line holds them
 * all. Otherwise it is one value of each, where they keep coming in the order of the list of variables.
 */
export class RowGatherer {
  /** In the order of `indices`: this row's values, and those of the row just before if it was whole. */
  readonly values: Uint32Array;
  readonly before: Uint32Array;
  /** Where each of this row's values stands. */
  readonly lines: Uint32Array;
  rows = 0;
  private readonly slots: Int32Array;
  /** The row in which each slot was last filled. */
  private readonly stamps: Float64Array;
  private stamp = 1;
  private filled = 0;
  private line = 0;
  private byLine: boolean | undefined;
  private followsRow = false;
  private broken = 0;

  constructor(
    /** In ascending order. */
    indices: readonly number[],
    private readonly use: (line: number, followsRow: boolean) => void,
  ) {
    this.values = new Uint32Array(indices.length);
    this.before = new Uint32Array(indices.length);
    this.lines = new Uint32Array(indices.length);
    this.stamps = new Float64Array(indices.length);
    this.slots = new Int32Array(indices[indices.length - 1] + 1).fill(-1);
    indices.forEach((index, slot) => (this.slots[index] = slot));
  }

  /** Whether the rows are known to be the test bench's own. */
  get isSure(): boolean {
    return this.rows > 0 && (this.byLine === true || this.broken <= 1 + this.rows * MOST_BROKEN);
  }

  /** Whether each row is a line. */
  get areLines(): boolean {
    return this.byLine === true;
  }

  /** Whether the values come strictly in turn. */
  get areWhole(): boolean {
    return this.rows > 0 && this.broken === 0 && this.filled === 0;
  }

  add(batch: Batch): void {
    const { slots, stamps, values } = this;
    const byLine = (this.byLine ??= this.sharesLine(batch));
    for (let i = 0; i < batch.count; i++) {
      const index = batch.variable[i];
      if (index >= slots.length) continue;
      const slot = index < 0 ? -1 : slots[index];
      if (slot < 0) {
        if (index < 0 && slots[~index] >= 0) this.drop();
        continue;
      }
      const line = batch.line[i];
      const fits = byLine
        ? line === this.line && stamps[slot] !== this.stamp
        : slot === this.filled;
      if (!fits && this.filled > 0) this.drop();
      if (!byLine && slot !== this.filled) {
        this.broken++;
        continue;
      }
      this.line = this.lines[slot] = line;
      stamps[slot] = this.stamp;
      values[slot] = batch.value[i];
      if (++this.filled < values.length) continue;
      this.rows++;
      this.use(line, this.followsRow);
      for (let k = 0; k < values.length; k++) this.before[k] = values[k];
      this.followsRow = true;
      this.filled = 0;
      this.stamp++;
    }
  }

  private drop(): void {
    if (this.filled > 0) this.broken++;
    this.followsRow = false;
    this.filled = 0;
    this.stamp++;
  }

  private sharesLine({ count, variable, line }: Batch): boolean {
    const seen = new Set<number>();
    for (let i = 0; i < count && seen.size < this.values.length; i++) {
      if (line[i] !== line[i - 1]) seen.clear();
      if (!(this.slots[variable[i]] >= 0)) continue;
      // A line on which one of them comes twice before the others is a column, not a row.
      if (seen.has(variable[i])) return false;
      seen.add(variable[i]);
    }
    return seen.size === this.values.length;
  }
}
