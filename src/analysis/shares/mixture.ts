import { TooMuchWork, type Budget } from './budget.js';
import { gcd, mod } from './integers.js';
import { WORD } from '../../model/bounds.js';
import { gridOf, lastOf, type Run } from './run.js';
import { Shares } from './shares.js';

/** Overlapping runs are spelt out value by value only up to this many values in all. */
const MOST_SPELT_OUT = 4_000_000;
const POINT_STEPS = 2;
const RUN_STEPS = 20;

/** Adds up weighted values and runs into Shares. Weights need not sum to 1. */
export class Mixture {
  /** By signed value, which keeps more keys small integers. */
  private readonly points = new Map<number, number>();
  private runs: Run[] = [];

  constructor(readonly budget: Budget) {}

  point(value: number, weight: number): void {
    this.budget.spend(POINT_STEPS);
    this.points.set(value | 0, (this.points.get(value | 0) ?? 0) + weight);
  }

  run(start: number, step: number, count: number, weight: number): void {
    if (count === 1) {
      this.point(start, weight);
    } else if (count > 1) {
      this.budget.spend(RUN_STEPS);
      this.runs.push({ start, step, count, share: weight });
    }
  }

  /** Gives up at once where so many runs, of `count` values each, would pass the budget. */
  foresee(runs: number, count: number): void {
    this.budget.foresee(runs * (count > 1 ? RUN_STEPS : POINT_STEPS));
  }

  add({ runs, outline }: Shares, weight: number): void {
    if (outline) throw new TooMuchWork();
    for (const { start, step, count, share } of runs) this.run(start, step, count, share * weight);
  }

  /** `count` values from `start` in steps of `step`, modulo `modulus`. Either may be negative. */
  wrapped(start: number, step: number, count: number, weight: number, modulus = WORD): void {
    let value = mod(start, modulus);
    const up = mod(step, modulus);
    if (up === 0) return this.point(value, weight);
    const each = weight / count;

    // A whole lap visits every value that is congruent to the start, once.
    const spacing = gcd(up, modulus);
    const lap = modulus / spacing;
    let left = count % lap;
    if (count >= lap) this.run(value % spacing, spacing, lap, each * (count - left));

    const stride = up > modulus / 2 ? up - modulus : up;
    while (left > 0) {
      const room = stride > 0 ? modulus - 1 - value : value;
      const taken = Math.min(left, Math.floor(room / Math.abs(stride)) + 1);
      this.run(
        Math.min(value, value + stride * (taken - 1)),
        Math.abs(stride),
        taken,
        each * taken,
      );
      value = mod(value + stride * taken, modulus);
      left -= taken;
    }
  }

  toShares(): Shares {
    this.spellOutOverlaps();
    this.budget.spend(4 * this.points.size);
    const values = Uint32Array.from(this.points.keys()).sort();
    const points = Array.from(values, (start): Run => {
      return { start, step: 1, count: 1, share: this.points.get(start | 0) ?? 0 };
    });
    const runs = joinRuns([...joinRuns(points), ...this.runs].sort(inOrder));
    const total = runs.reduce((sum, { share }) => sum + share, 0);
    return new Shares(
      runs.map(({ start, step, count, share }) => ({ start, step, count, share: share / total })),
    );
  }

  /** A sum of ranges gives many runs over the same few values, which are cheaper as points. */
  private spellOutOverlaps(): void {
    const { runs } = this;
    if (runs.length < 8) return;
    const { start: low, step: spacing, count: span } = gridOf(runs);
    const values = runs.reduce((sum, run) => sum + run.count, 0);
    if (values < 2 * span || values > MOST_SPELT_OUT || span > 16 * runs.length) return;
    this.budget.spend(values / 16);
    const weights = new Float64Array(span);
    for (const { start, step, count, share } of runs) {
      const first = (start - low) / spacing;
      const stride = step / spacing;
      for (let i = 0; i < count; i++) weights[first + i * stride] += share / count;
    }
    weights.forEach((weight, i) => weight > 0 && this.point(low + i * spacing, weight));
    this.runs = [];
  }
}

function inOrder(a: Run, b: Run): number {
  return a.start - b.start || a.step - b.step || a.count - b.count;
}

/** Joins neighbours in a sorted list where they are the same values, or one continues the other. */
function joinRuns(sorted: readonly Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of sorted) {
    const before = joined.at(-1);
    const both = before && join(before, run);
    if (both) joined[joined.length - 1] = both;
    else joined.push(run);
  }
  return joined;
}

function join(a: Run, b: Run): Run | undefined {
  const share = a.share + b.share;
  if (inOrder(a, b) === 0) return { start: a.start, step: a.step, count: a.count, share };
  const step = b.start - lastOf(a);
  if (step <= 0 || (a.count > 1 && a.step !== step) || (b.count > 1 && b.step !== step)) {
    return undefined;
  }
  // Shares that differ only by rounding are the same share.
  const ratio = (a.share * b.count) / (b.share * a.count);
  if (Math.abs(ratio - 1) > 1e-12) return undefined;
  return { start: a.start, step, count: a.count + b.count, share };
}
