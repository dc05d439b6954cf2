import { Intervals } from './intervals.js';

/** The tickets of a list, laid out entry by entry. It never changes, so copies share it. */
export class Tickets {
  readonly total: number;
  private intervals: Intervals | undefined;

  constructor(readonly weights: readonly number[]) {
    this.total = weights.reduce((sum, weight) => sum + weight, 0);
  }

  entryOf(ticket: number): number {
    return (this.intervals ?? this.index()).find(ticket);
  }

  /** Replaces each of `count` tickets by its entry's value. */
  toValues(tickets: Int32Array, count: number, values: Int32Array): void {
    (this.intervals ?? this.index()).lookUp(tickets, count, values);
  }

  /** Only lists that are drawn from pay for it. */
  private index(): Intervals {
    return (this.intervals = new Intervals(this.weights));
  }

  /** The entry of every ticket, in order. */
  layOut(): Int32Array {
    const entries = new Int32Array(this.total);
    let ticket = 0;
    this.weights.forEach((weight, entry) => {
      for (const end = ticket + weight; ticket < end; ticket++) entries[ticket] = entry;
    });
    return entries;
  }
}
