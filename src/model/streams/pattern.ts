import type { CopyContext } from './baseStream.js';
import { List } from './list.js';

export class Pattern extends List {
  readonly kind = 'pattern';

  next(): number {
    const { constants } = this.shape;
    const entry = this.entries[this.current];
    const value = constants ? constants[this.current] : entry.next();
    this.done = (constants !== undefined || entry.done) && ++this.current === this.entries.length;
    if (this.done) this.current = 0;
    return value;
  }

  copy(context: CopyContext): Pattern {
    return new Pattern(this.shape, this.copyEntries(context), this.current);
  }

  toString(): string {
    return `Pattern(${this.entries.map((entry) => `${entry.toString()}, `).join('')})`;
  }
}
