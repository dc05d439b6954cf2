import { PickCounter } from './pickCounter.js';

const ROWS_KEPT = 10;
/** Draws kept of each of those cycles. */
const CELLS_KEPT = 5000;

export interface CycleRow {
  /** From 1. */
  readonly number: number;
  readonly state: 'whole' | 'broken' | 'begun-at-build' | 'unfinished';
  readonly draws: number;
  /** The first of its draws. */
  readonly values: Uint32Array;
}

export interface CycleCount {
  /** Cycles that were seen from start to end, and those of them that held exactly the tickets. */
  readonly finished: number;
  readonly whole: number;
  /** The first few cycles, the first broken one, and the unfinished one. */
  readonly rows: readonly CycleRow[];
}

/** Holds each cycle of a pool against its weights. It knows nothing of how the pool keeps tickets. */
export class CycleCounter extends PickCounter {
  private finished = 0;
  private whole = 0;
  private readonly rows: CycleRow[] = [];
  private readonly total: number;

  // The cycle under way. An entry's `taken` counts only if its `takenIn` is this cycle.
  private number = 1;
  private readonly taken: Float64Array;
  private readonly takenIn: Float64Array;
  private tickets = 0;
  private overdrawn = false;
  private length = 0;
  private readonly values = new Uint32Array(CELLS_KEPT);

  constructor(
    private readonly weights: readonly number[],
    private begunAtBuild = false,
    midBurst = false,
  ) {
    super(weights.length, midBurst);
    this.total = weights.reduce((sum, weight) => sum + weight, 0);
    this.taken = new Float64Array(weights.length);
    this.takenIn = new Float64Array(weights.length);
  }

  override drew(value: number, entry: number, entryDone: boolean, listDone: boolean): void {
    if (!this.midBurst) {
      const taken = this.takenIn[entry] === this.number ? this.taken[entry] + 1 : 1;
      this.taken[entry] = taken;
      this.takenIn[entry] = this.number;
      this.tickets++;
      if (taken > this.weights[entry]) this.overdrawn = true;
    }
    super.drew(value, entry, entryDone, listDone);
    if (this.length < CELLS_KEPT) this.values[this.length] = value;
    this.length++;
    if (listDone) this.endCycle();
  }

  get count(): CycleCount {
    const unfinished = this.length > 0 ? [this.row('unfinished')] : [];
    return { finished: this.finished, whole: this.whole, rows: [...this.rows, ...unfinished] };
  }

  private endCycle(): void {
    // With no entry over its weight, the right total means that each one is at its weight.
    const whole = !this.overdrawn && this.tickets === this.total;
    const firstBroken = !whole && this.whole === this.finished;
    if (this.rows.length < ROWS_KEPT || firstBroken) {
      this.rows.push(this.row(this.begunAtBuild ? 'begun-at-build' : whole ? 'whole' : 'broken'));
    }
    if (!this.begunAtBuild) {
      this.finished++;
      if (whole) this.whole++;
    }
    this.number++;
    this.tickets = this.length = 0;
    this.overdrawn = this.begunAtBuild = false;
  }

  private row(state: CycleRow['state']): CycleRow {
    return {
      number: this.number,
      state,
      draws: this.length,
      values: this.values.slice(0, this.length),
    };
  }
}
