import type { Picker } from './picker.js';
import type { RandomBits } from './randomBits.js';
import type { Tickets } from './tickets.js';

export class StandardPicker implements Picker {
  constructor(private readonly tickets: Tickets) {}

  pick(generator: RandomBits): number {
    return this.tickets.entryOf(generator.below(this.tickets.total));
  }

  pickMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void {
    generator.fillBelow(out, count, this.tickets.total, 0);
    this.tickets.toValues(out, count, values);
  }
}
