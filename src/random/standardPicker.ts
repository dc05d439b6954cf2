import { SMALL } from './fairWords.js';
import type { Picker } from './picker.js';
import type { RandomBits } from './randomBits.js';
import type { Tickets } from './tickets.js';
import type { Uniform } from './uniform.js';

export class StandardPicker implements Picker {
  private byTicket: readonly (Uniform | number)[] | undefined;
  private readonly unfairHalves: number;

  constructor(private readonly tickets: Tickets) {
    this.unfairHalves = (0x1_0000 % tickets.total) | 0;
  }

  pick(generator: RandomBits): number {
    return this.tickets.entryOf(generator.below(this.tickets.total));
  }

  pickMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void {
    generator.fillBelow(out, count, this.tickets.total, 0);
    this.tickets.toValues(out, count, values);
  }

  draw(generator: RandomBits, uniform: Uniform): number {
    return generator.draw(uniform);
  }

  drawMany(
    generator: RandomBits,
    uniforms: readonly (Uniform | undefined)[],
    out: Int32Array,
    from: number,
    end: number,
  ): number {
    const byTicket = this.byTicket ?? this.layOut(uniforms);
    if (byTicket) return generator.drawMany(byTicket, this.unfairHalves, out, from, end);
    for (let i = from; i < end; i++) {
      const entry = this.pick(generator);
      const uniform = uniforms[entry];
      if (uniform === undefined) {
        out[i] = entry;
        return i;
      }
      out[i] = generator.draw(uniform);
    }
    return end;
  }

  private layOut(uniforms: readonly (Uniform | undefined)[]): (Uniform | number)[] | undefined {
    if (this.tickets.total > SMALL) return undefined;
    return (this.byTicket = Array.from(this.tickets.layOut(), (entry) => uniforms[entry] ?? entry));
  }
}
