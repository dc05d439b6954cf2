/** Intervals laid end to end from 0, and a way from a point to its interval in constant time on average. */
export class Intervals {
  /** Where each interval ends, excluded. */
  private readonly ends: Float64Array;
  /** For each of some equal slices of the whole, the interval that holds the slice's first point. */
  private readonly guide: Int32Array;
  /** One over the width of a slice, which is a power of two. */
  private readonly scale: number;
  /** Each slice is one point. */
  private readonly exact: boolean;

  /** Widths may be 0. Their total is at least 1 and at most 2⁵³. */
  constructor(widths: readonly number[], slices = 64 + 2 * widths.length) {
    let total = 0;
    this.ends = new Float64Array(widths.length);
    for (let i = 0; i < widths.length; i++) this.ends[i] = total += widths[i];

    let width = 1;
    while (width * slices * 2 < total) width *= 2;
    this.scale = 1 / width;
    this.exact = width === 1;
    this.guide = new Int32Array(Math.ceil(total / width) + 1).fill(widths.length - 1);
    for (let slice = 0, interval = 0; slice * width < total; slice++) {
      while (this.ends[interval] <= slice * width) interval++;
      this.guide[slice] = interval;
    }
  }

  /** `point` is a whole number below the total. */
  find(point: number): number {
    return this.exact ? this.guide[point] : this.search(point);
  }

  private search(point: number): number {
    const slice = (point * this.scale) | 0;
    let low = this.guide[slice];
    if (point < this.ends[low]) return low;
    let high = this.guide[slice + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (point < this.ends[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /**
   * `find` for a point that was drawn uniformly. It may pass many narrow intervals one by one, but
   * is as unlikely to as they are narrow, and it is small enough to be inlined.
   */
  scan(point: number): number {
    let interval = this.guide[(point * this.scale) | 0];
    while (point >= this.ends[interval]) interval++;
    return interval;
  }

  /** Replaces each of `count` points, drawn uniformly, by its interval's value. */
  lookUp(points: Int32Array, count: number, values: Int32Array): void {
    const { guide } = this;
    if (this.exact) for (let i = 0; i < count; i++) points[i] = values[guide[points[i]]];
    else for (let i = 0; i < count; i++) points[i] = values[this.scan(points[i])];
  }
}
