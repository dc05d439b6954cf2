import type { Follower } from './follower.js';

export const MOST_TICKETS = 2 ** 22;
const DIRECT = 2 ** 12;

/**
 * Counts the cycles of a pool of constants, wherever they begin. When a value with w tickets comes
 * w + 1 times, a cycle must have begun after the first of those and by the last. That narrows the
 * places, modulo the cycle's length, where cycles can begin. The order is broken when none is left.
 */
export class PoolFollower implements Follower {
  readonly gaveUpAfter = undefined;
  private readonly length: number;
  private readonly kinds = new Map<number, number>();
  private readonly smallKinds = new Int32Array(DIRECT).fill(-1);
  /** Each value has a ring in `times`, as long as its tickets, of the draws at which it came. */
  private readonly rings: Int32Array;
  private readonly cursors: Int32Array;
  private readonly times: Float64Array;
  private time = 0;
  /** Draws before this one do not count, and `phase` is the draws since, modulo the length. */
  private since = 0;
  private phase = 0;
  /** Where cycles can begin, as the first and last of each stretch of phases. */
  private starts: number[] = [];

  constructor(poolTickets: ReadonlyMap<number, number>) {
    this.rings = new Int32Array(poolTickets.size + 1);
    for (const [value, tickets] of poolTickets) {
      const kind = this.kinds.size;
      this.kinds.set(value | 0, kind);
      if (value < DIRECT) this.smallKinds[value] = kind;
      this.rings[kind + 1] = this.rings[kind] + tickets;
    }
    this.length = this.rings[poolTickets.size];
    this.cursors = this.rings.slice();
    this.times = new Float64Array(this.length).fill(-1);
    this.restart();
  }

  follow(values: Uint32Array, from: number, to: number): number {
    const { rings, cursors, times, length } = this;
    for (let at = from; at < to; at++) {
      const value = values[at];
      const kind = value < DIRECT ? this.smallKinds[value] : (this.kinds.get(value | 0) ?? -1);
      if (kind < 0) return at;
      const slot = cursors[kind];
      const gap = this.time - times[slot];
      if (gap < length && times[slot] >= this.since && !this.narrow(gap)) return at;
      times[slot] = this.time++;
      cursors[kind] = slot + 1 === rings[kind + 1] ? rings[kind] : slot + 1;
      if (++this.phase === length) this.phase = 0;
    }
    return to;
  }

  restart(): void {
    this.since = this.time;
    this.phase = 0;
    this.starts = [0, this.length - 1];
  }

  /** A cycle began within the last `gap` draws, this one included. Returns whether one can have. */
  private narrow(gap: number): boolean {
    const { starts, phase, length } = this;
    if (starts.length === 2 && starts[0] === starts[1]) {
      return phase - starts[0] + (phase < starts[0] ? length : 0) < gap;
    }
    const low = phase - gap + 1;
    const allowed = low < 0 ? [0, phase, low + length, length - 1] : [low, phase];
    this.starts = [];
    for (let i = 0; i < starts.length; i += 2) {
      for (let j = 0; j < allowed.length; j += 2) {
        const [first, last] = [
          Math.max(starts[i], allowed[j]),
          Math.min(starts[i + 1], allowed[j + 1]),
        ];
        if (first <= last) this.starts.push(first, last);
      }
    }
    return this.starts.length > 0;
  }
}
