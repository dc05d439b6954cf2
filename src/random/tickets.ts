import { Intervals } from './intervals.js';

/** The tickets of a list, laid out entry by entry. It never changes, so copies share it. */
export class Tickets {
  readonly total: number;
  private intervals: Intervals | undefined;

  constructor(readonly weights: readonly number[]) {
    this.total = weights.reduce((sum, weight) => sum + weight, 0);
  }

  entryOf(ticket: number): number {
    return (this.intervals ??= new Intervals(this.weights)).find(ticket);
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
