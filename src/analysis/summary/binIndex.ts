import { Intervals } from '../../random/intervals.js';
import type { Bin } from './bins.js';

const SLICES = 2048;

/** Finds a value's bin, among bins that cover every value. */
export class BinIndex {
  /** All but the fillers at the two ends, which are vast and would waste the guide on nothing. */
  private readonly inner: Intervals;
  private readonly first: number;
  private readonly low: number;
  private readonly high: number;
  private readonly last: number;

  constructor(bins: readonly Bin[]) {
    this.last = bins.length - 1;
    this.first = this.last > 0 && bins[0].filler ? 1 : 0;
    const inner = bins.slice(this.first, this.last > 0 && bins[this.last].filler ? -1 : undefined);
    this.low = inner[0].low;
    this.high = inner[inner.length - 1].high;
    this.inner = new Intervals(
      inner.map(({ low, high }) => high - low + 1),
      SLICES,
    );
  }

  find(value: number): number {
    if (value < this.low) return 0;
    return value > this.high ? this.last : this.first + this.inner.find(value - this.low);
  }
}
