import { clip, lastOf, type Run, type Shares } from '../../../analysis/onDemand.js';
import { lastAtMost } from './membership.js';

const GUIDE_BITS = 12;

/** A split of all values into intervals, each of which runs up to the start of the next. */
export class Classes {
  readonly count: number;
  private readonly starts: Uint32Array;
  private readonly shift: number;
  /** For equal slices of the values, the class in which each slice begins. */
  private readonly guide: Uint16Array;

  private constructor(
    /** The least and the greatest value that each class is known to hold. */
    readonly lows: readonly number[],
    readonly highs: readonly number[],
    /** The classes that begin an entry, or a value that the author named. */
    readonly landmarks: readonly number[] = [],
  ) {
    const starts = (this.starts = Uint32Array.from(lows));
    this.count = lows.length;
    const span = starts[this.count - 1] - starts[0];
    this.shift = Math.max(0, 32 - Math.clz32(span) - GUIDE_BITS);
    this.guide = new Uint16Array((span >>> this.shift) + 2);
    for (let slice = 0, i = 0; slice < this.guide.length; slice++) {
      while (i + 1 < this.count && starts[i + 1] <= starts[0] + slice * 2 ** this.shift) i++;
      this.guide[slice] = i;
    }
  }

  /** About `most` classes at most. The limits of each run stand alone, since they go wrong most. */
  static ofShares(shares: Shares, most: number): Classes {
    const values = shares.list(most);
    const stride = Math.ceil((8 * shares.runs.length) / most);
    const runs = shares.runs.filter((_, i) => i % stride === 0);
    const ends = runs.flatMap((run) => [run.start, lastOf(run) + 1]);
    const cuts = values
      ? [...values.keys()]
      : [...ends, ...runs.flatMap((run) => cutsIn(run, most / 4, runs.length))];
    const edges = [...new Set(cuts)].sort((a, b) => a - b);
    const lows: number[] = [];
    const highs: number[] = [];
    edges.forEach((edge, i) => {
      const inside = values ? [] : clip(shares.runs, edge, (edges[i + 1] ?? 2 ** 32) - 1);
      if (!values && inside.length === 0) return;
      lows.push(
        inside.reduce((least, { start }) => Math.min(least, start), inside[0]?.start ?? edge),
      );
      highs.push(inside.reduce((greatest, run) => Math.max(greatest, lastOf(run)), edge));
    });
    const landmarks =
      lows.length <= 32
        ? lows.map((_, i) => i)
        : ends.map((end) => lows.findIndex((low) => low >= end));
    return new Classes(
      lows,
      highs,
      [...new Set(landmarks)].filter((i) => i >= 0).sort((a, b) => a - b),
    );
  }

  /** About `wanted` classes that hold equally many of these values. A frequent value stands alone. */
  static ofValues(values: Uint32Array, wanted: number): Classes {
    const sorted = values.toSorted();
    const size = sorted.length / wanted;
    const lows: number[] = [];
    const highs: number[] = [];
    const distinct = sorted.reduce((sum, value, i) => sum + Number(value !== sorted[i - 1]), 0);
    for (let from = 0, held = Infinity; from < sorted.length;) {
      let to = from + 1;
      while (sorted[to] === sorted[from]) to++;
      const alone = distinct <= 2 * wanted || to - from >= size / 2;
      if (alone || held >= size) {
        lows.push(sorted[from]);
        held = 0;
      }
      highs[lows.length - 1] = sorted[from];
      held = alone ? Infinity : held + to - from;
      from = to;
    }
    return new Classes(lows, highs, lows.length <= 32 ? lows.map((_, i) => i) : []);
  }

  indexOf(value: number): number {
    const { starts, guide } = this;
    if (value <= starts[0]) return 0;
    const slice = (value - starts[0]) >>> this.shift;
    if (slice >= guide.length - 1) return this.count - 1;
    return this.shift === 0
      ? guide[slice]
      : lastAtMost(starts, value, guide[slice], guide[slice + 1]);
  }
}

function cutsIn(run: Run, parts: number, runs: number): number[] {
  const { start, step, count, share } = run;
  // A power of two, so that a stuck high bit falls on the cuts.
  const wanted = Math.min(
    count,
    2 ** Math.floor(Math.log2(Math.max(2, parts * share, parts / runs))),
  );
  const inner = Array.from({ length: wanted }, (_, i) => Math.floor((i * count) / wanted));
  return [...inner, Math.min(1, count - 1), count - 1].map((i) => start + step * i);
}
