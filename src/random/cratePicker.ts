import { multiplyHigh } from './multiplyHigh.js';
import type { Picker } from './picker.js';
import type { RandomBits } from './randomBits.js';
import type { Tickets } from './tickets.js';

/** The crate's pick: `wordBelow` on 64 bits, from two words, the low one first. */
export class CratePicker implements Picker {
  constructor(private readonly tickets: Tickets) {}

  pick(generator: RandomBits): number {
    return this.tickets.entryOf(ticketBelow(generator, this.tickets.total));
  }

  pickMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void {
    const { total } = this.tickets;
    for (let i = 0; i < count; i++) out[i] = ticketBelow(generator, total);
    this.tickets.toValues(out, count, values);
  }
}

function ticketBelow(generator: RandomBits, total: number): number {
  const low = generator.word();
  const high = generator.word();
  // The low word adds less than `total` to the middle of the product. Nearly always that carries nothing.
  if (~Math.imul(high, total) >>> 0 >= total) return multiplyHigh(high, total);
  return wideTicket(low, high, total) ?? ticketBelow(generator, total);
}

/** The top half of a 64-bit word times `total`, unless the bottom half is among the top 2⁶⁴ mod total. */
function wideTicket(low: number, high: number, total: number): number | undefined {
  const totalHigh = Math.floor(total / 2 ** 32);
  const middle =
    multiplyHigh(low, total) + (Math.imul(high, total) >>> 0) + (Math.imul(low, totalHigh) >>> 0);
  // Exact wherever it is near enough to the top to matter.
  const fromTop = (~middle >>> 0) * 2 ** 32 + (~Math.imul(low, total) >>> 0);
  if (fromTop < total && fromTop < 2 ** 64 % total) return undefined;
  const top = (high >>> 0) * totalHigh + multiplyHigh(high, total) + multiplyHigh(low, totalHigh);
  return top + Math.floor(middle / 2 ** 32);
}
