import type { RandomGenerator } from './generator.js';
import { multiplyHigh } from './multiplyHigh.js';
import { ticketBelow } from './ticketBelow.js';
import type { Tickets } from './tickets.js';

/** Picks entries with replacement. It has no state. */
export interface Picker {
  pick(generator: RandomGenerator): number;
}

export class StandardPicker implements Picker {
  constructor(private readonly tickets: Tickets) {}

  pick(generator: RandomGenerator): number {
    return this.tickets.entryOf(ticketBelow(generator, this.tickets.total));
  }
}

/** `below` on 64 bits, in 32-bit pieces. */
export class CratePicker implements Picker {
  private readonly totalLow: number;
  private readonly totalHigh: number;
  /** 2⁶⁴ mod total: how many low halves, from the top, are turned down. */
  private readonly rejected: number;

  constructor(private readonly tickets: Tickets) {
    this.totalLow = tickets.total >>> 0;
    this.totalHigh = Math.floor(tickets.total / 2 ** 32);
    this.rejected = 2 ** 64 % tickets.total;
  }

  pick(generator: RandomGenerator): number {
    const { totalLow, totalHigh } = this;
    for (;;) {
      const low = generator.next() >>> 0;
      const high = generator.next() >>> 0;
      let middle = multiplyHigh(low, totalLow) + (Math.imul(high, totalLow) >>> 0);
      let ticket = multiplyHigh(high, totalLow);
      if (totalHigh > 0) {
        middle += Math.imul(low, totalHigh) >>> 0;
        ticket += high * totalHigh + multiplyHigh(low, totalHigh);
      }
      // Exact wherever it is near enough to the top to matter.
      const fromTop = (~middle >>> 0) * 2 ** 32 + (~Math.imul(low, totalLow) >>> 0);
      if (fromTop >= this.rejected) {
        return this.tickets.entryOf(ticket + Math.floor(middle * 2 ** -32));
      }
    }
  }
}
