import { PickCounter } from './pickCounter.js';

export interface CycleCount {
  /** Cycles that were seen from start to end, and those of them that held exactly the tickets. */
  readonly finished: number;
  readonly whole: number;
}

/** Holds each cycle of a pool against its weights. It knows nothing of how the pool keeps tickets. */
export class CycleCounter extends PickCounter {
  private finished = 0;
  private whole = 0;
  private readonly total: number;

  // The cycle under way. An entry's `taken` counts only if its `takenIn` is this cycle.
  private number = 1;
  private readonly taken: Float64Array;
  private readonly takenIn: Float64Array;
  private tickets = 0;
  private overdrawn = false;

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
    if (listDone) this.endCycle();
  }

  get count(): CycleCount {
    return { finished: this.finished, whole: this.whole };
  }

  private endCycle(): void {
    // With no entry over its weight, the right total means that each one is at its weight.
    const whole = !this.overdrawn && this.tickets === this.total;
    if (!this.begunAtBuild) {
      this.finished++;
      if (whole) this.whole++;
    }
    this.number++;
    this.tickets = 0;
    this.overdrawn = this.begunAtBuild = false;
  }
}
