import type { RandomBits } from './randomBits.js';
import { multiplyHigh } from './multiplyHigh.js';
import type { Tickets } from './tickets.js';

/** Picks entries with replacement. It has no state. */
export interface Picker {
  pick(generator: RandomBits): number;
  /** The same as `count` calls of `pick`, each looked up in `values`. */
  pickMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void;
}

export class StandardPicker implements Picker {
  constructor(private readonly tickets: Tickets) {}

  pick(generator: RandomBits): number {
    return this.tickets.entryOf(generator.below(this.tickets.total));
  }

  pickMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void {
    const { total } = this.tickets;
    if (total < 2 ** 31) {
      generator.fillBelow(out, count, total, 0);
      this.tickets.toValues(out, count, values);
    } else {
      for (let i = 0; i < count; i++) out[i] = values[this.pick(generator)];
    }
  }
}

/** `wordBelow` on 64 bits, in 32-bit pieces. */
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

  pick(generator: RandomBits): number {
    const { totalLow, totalHigh } = this;
    for (;;) {
      const low = generator.word() >>> 0;
      const high = generator.word() >>> 0;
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

  pickMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) out[i] = values[this.pick(generator)];
  }
}
