import { Intervals } from '../../random/intervals.js';
import type { Bin } from './bins.js';

const SLICES = 2048;

/** Finds a position's bin, among bins that cover every position. */
export class BinIndex {
  /** All but the fillers at the two ends, which are vast and would waste the guide on nothing. */
  private readonly inner: Intervals;
  private readonly first: number;
  private readonly low: number;
  private readonly high: number;

  constructor(private readonly bins: readonly Bin[]) {
    this.first = Math.max(
      0,
      bins.findIndex(({ filler }) => !filler),
    );
    const last = Math.max(
      0,
      bins.findLastIndex(({ filler }) => !filler),
    );
    const inner = bins.slice(this.first, last + 1);
    this.low = inner[0].low;
    this.high = inner[inner.length - 1].high;
    this.inner = new Intervals(
      inner.map(({ low, high }) => high - low + 1),
      SLICES,
    );
  }

  find(position: number): number {
    if (position < this.low || position > this.high) return this.findFiller(position);
    return this.first + this.inner.find(position - this.low);
  }

  private findFiller(position: number): number {
    const { bins } = this;
    const step = position < this.low ? 1 : -1;
    let at = step > 0 ? 0 : bins.length - 1;
    while (position < bins[at].low || position > bins[at].high) at += step;
    return at;
  }
}
