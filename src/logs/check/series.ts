import type { VariableState } from '../../model/variableState.js';
import type { Batch } from '../read/batch.js';
import { doubled } from '../read/tokens.js';

/** Tests of order and of dependence that need the values themselves get this many. */
const MOST_KEPT = 2 ** 16;
const MOST_KEPT_IN_ALL = 2 ** 22;

/** One variable's values in a log: those of the latest window, and the first of all. */
export class Series {
  draws = 0;
  /** Values that were left out after the first draw. */
  leftOut = 0;
  /** Of the latest window. Values were left out before those at `gaps`. */
  count = 0;
  values = new Uint32Array(256);
  lines = new Uint32Array(256);
  gaps: number[] = [];
  first = new Uint32Array(0);
  firstLines = new Uint32Array(0);
  private readonly firstGaps: number[] = [];
  private readonly mostKept: number;

  constructor(
    readonly variable: VariableState,
    variables: number,
    sources = 1,
  ) {
    const most = Math.min(MOST_KEPT / Math.min(sources, 8), MOST_KEPT_IN_ALL / variables / sources);
    this.mostKept = Math.max(256, Math.floor(most));
  }

  /** Deals a window's values out to their variables. */
  static deal(
    batch: Batch,
    byIndex: readonly (Series | undefined)[],
    all: readonly Series[],
  ): void {
    for (const series of all) {
      series.count = 0;
      series.gaps = [];
    }
    const { count, variable, value, line } = batch;
    for (let i = 0; i < count; i++) {
      const index = variable[i];
      const series = byIndex[index < 0 ? ~index : index];
      if (!series) continue;
      if (index < 0) {
        series.gaps.push(series.count);
        continue;
      }
      if (series.count === series.values.length) {
        series.values = doubled(series.values);
        series.lines = doubled(series.lines);
      }
      series.values[series.count] = value[i];
      series.lines[series.count++] = line[i];
    }
    for (const series of all) series.keep();
  }

  /** Its first values as one window, of the same variable in another build. */
  start(variable: VariableState): Series {
    const series = new Series(variable, 1);
    series.values = this.first;
    series.lines = this.firstLines;
    series.count = series.values.length;
    series.gaps = this.firstGaps;
    series.keep();
    return series;
  }

  private keep(): void {
    for (const at of this.gaps) {
      const place = this.draws + at;
      if (place < this.mostKept && place !== this.firstGaps.at(-1)) this.firstGaps.push(place);
    }
    this.leftOut += this.gaps.filter((at) => this.draws + at > 0).length;
    this.draws += this.count;
    const more = Math.min(this.count, this.mostKept - this.first.length);
    if (more === 0) return;
    this.first = joined(this.first, this.values.subarray(0, more));
    this.firstLines = joined(this.firstLines, this.lines.subarray(0, more));
  }
}

/** It leaves room for more, so that each window does not copy all the values before it. */
function joined(a: Uint32Array<ArrayBuffer>, b: Uint32Array): Uint32Array<ArrayBuffer> {
  const length = a.length + b.length;
  const fits = a.buffer.byteLength >= 4 * length;
  const both = new Uint32Array(fits ? a.buffer : new ArrayBuffer(6 * length), 0, length);
  if (!fits) both.set(a);
  both.set(b, a.length);
  return both;
}
