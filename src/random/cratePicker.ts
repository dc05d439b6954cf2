import { crateDraw } from './crateDraw.js';
import { multiplyHigh } from './multiplyHigh.js';
import type { Picker } from './picker.js';
import type { RandomBits } from './randomBits.js';
import type { Tickets } from './tickets.js';
import type { Uniform } from './uniform.js';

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

  draw(generator: RandomBits, uniform: Uniform): number {
    return crateDraw(generator, uniform);
  }

  drawMany(
    generator: RandomBits,
    uniforms: readonly (Uniform | undefined)[],
    out: Int32Array,
    from: number,
    end: number,
  ): number {
    for (let i = from; i < end; i++) {
      const entry = this.pick(generator);
      const uniform = uniforms[entry];
      if (uniform === undefined) {
        out[i] = entry;
        return i;
      }
      out[i] = crateDraw(generator, uniform);
    }
    return end;
  }
}

function ticketBelow(generator: RandomBits, total: number): number {
  const low = generator.word();
  const high = generator.word();
  // The low word adds less than `total` to the middle of the product. Nearly always that carries nothing.
  if (~Math.imul(high, total) >>> 0 >= total) return multiplyHigh(high, total) >>> 0;
  return wideTicket(low, high, total) ?? ticketBelow(generator, total);
}

/** The top half of a 64-bit word times `total`, unless the bottom half is among the top 2⁶⁴ mod total. */
function wideTicket(low: number, high: number, total: number): number | undefined {
  const totalHigh = Math.floor(total / 2 ** 32);
  const highOf = (word: number, factor: number): number => multiplyHigh(word, factor >>> 0) >>> 0;
  const middle =
    highOf(low, total) + (Math.imul(high, total) >>> 0) + (Math.imul(low, totalHigh) >>> 0);
  // Exact wherever it is near enough to the top to matter.
  const fromTop = (~middle >>> 0) * 2 ** 32 + (~Math.imul(low, total) >>> 0);
  if (fromTop < total && fromTop < 2 ** 64 % total) return undefined;
  const top = (high >>> 0) * totalHigh + highOf(high, total) + highOf(low, totalHigh);
  return top + Math.floor(middle / 2 ** 32);
}
