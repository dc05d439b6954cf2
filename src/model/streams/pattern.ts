import type { CopyContext } from './baseStream.js';
import { List } from './list.js';

export class Pattern extends List {
  readonly kind = 'pattern';
  /** The value of each entry that is a constant, which then need not be asked. */
  private values: readonly (number | undefined)[] | undefined;

  next(): number {
    const { constants } = this.shape;
    const index = this.current;
    const value = constants ? constants[index] : this.entries[index].next();
    const entryDone = constants ? true : this.entries[index].done;
    this.done = entryDone && ++this.current === this.entries.length;
    if (this.done) this.current = 0;
    this.watcher?.drew(value, index, entryDone, this.done);
    return value;
  }

  override fill(out: Int32Array, count: number): void {
    for (let i = 0; i < count;) i = this.fillBurst(out, i, count);
  }

  override fillBurst(out: Int32Array, from: number, end: number): number {
    if (this.watcher) return super.fillBurst(out, from, end);
    const { entries } = this;
    const values = (this.values ??= entries.map((entry) =>
      entry.kind === 'constant' ? entry.value : undefined,
    ));
    let { current } = this;
    while (from < end && current < entries.length) {
      const value = values[current];
      if (value === undefined) {
        const entry = entries[current];
        from = entry.fillBurst(out, from, end);
        if (from < end || entry.done) current++;
      } else {
        out[from++] = value;
        current++;
      }
    }
    this.done = current === entries.length;
    this.current = this.done ? 0 : current;
    return from;
  }

  copy(context: CopyContext): Pattern {
    return new Pattern(this.shape, this.copyEntries(context), this.current);
  }

  toString(): string {
    return `Pattern(${this.entries.map((entry) => `${entry.toString()}, `).join('')})`;
  }
}
