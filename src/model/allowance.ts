import type { DrawFault } from './drawFault.js';

/** Node visits for the tries of one draw. A try counts as `LEAST_VISITS` at least, so they are 2²⁰ at most. */
const VISITS = 2 ** 25;
const LEAST_VISITS = 32;

/** What draws again until it passes. */
export interface Trying {
  /** Node visits for one try. */
  readonly cost: number;
  /** The error for giving up after so many tries. */
  giveUp(tries: number): DrawFault;
}

/**
 * What a draw may spend on the tries that fail. All rules that it reaches share it, however they nest.
 * The exported C counts in the same way, so that it gives up at the same place.
 */
export class Allowance {
  /** Whether a draw is under way. */
  open = false;
  /** Node visits of the tries that failed, in all draws so far. */
  wasted = 0;
  private left = 0;
  /** The one that has failed most often running in this draw, which need not be the last to fail. */
  private worst: Trying | undefined;
  private worstTries = 0;

  constructor(private readonly visits = VISITS) {}

  /** Makes one draw. Unless it is part of another, it has the whole allowance. */
  during<T>(draw: { next(): T }): T {
    if (this.open) return draw.next();
    this.open = true;
    this.left = this.visits;
    this.worstTries = 0;
    try {
      return draw.next();
    } finally {
      this.open = false;
    }
  }

  /** Notes that `trying` has failed so many `tries` running. Throws DrawFault. */
  failed(trying: Trying, tries: number): void {
    const { cost } = trying;
    if (tries > this.worstTries) {
      this.worst = trying;
      this.worstTries = tries;
    }
    this.wasted += cost;
    this.left -= cost < LEAST_VISITS ? LEAST_VISITS : cost;
    if (this.left <= 0) throw (this.worst ?? trying).giveUp(this.worstTries);
  }
}
