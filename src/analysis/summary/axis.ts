import type { Run } from '../shares/run.js';
import { splitAtWrap } from '../written/spans.js';

const SIGN_BIT = 2 ** 31;

export interface Interval {
  readonly low: number;
  /** Included. */
  readonly high: number;
}

/**
 * The order in which values stand in a picture. A value's *position* runs from 0 to 2³² − 1: it is
 * the value itself, or where values are signed, the value plus 2³¹.
 */
export class Axis {
  /** The position of the value 0. */
  readonly zero: number;

  constructor(signed: boolean) {
    this.zero = signed ? SIGN_BIT : 0;
  }

  /** From a value to its position, and back. */
  flip(word: number): number {
    return (word ^ this.zero) >>> 0;
  }

  flipInterval({ low, high }: Interval): Interval {
    return { low: this.flip(low), high: this.flip(high) };
  }

  /** The positions of these values, in order. */
  runs(runs: readonly Run[]): Run[] {
    const moved = runs.map((run) => ({ ...run, start: this.flip(run.start) }));
    return splitAtWrap(moved).sort((a, b) => a.start - b.start);
  }
}
