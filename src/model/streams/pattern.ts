import type { Home } from './baseStream.js';
import { List } from './list.js';

export class Pattern extends List {
  readonly kind = 'pattern';

  next(): number {
    const entry = this.entries[this.current];
    const value = entry.next();
    this.done = entry.done && ++this.current === this.entries.length;
    if (this.done) this.current = 0;
    return value;
  }

  copy(home: Home): Pattern {
    return new Pattern(this.shape, this.copyEntries(home), this.current);
  }

  toString(): string {
    return `Pattern(${this.entries.map((entry) => `${entry.toString()}, `).join('')})`;
  }
}
