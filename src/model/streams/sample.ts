import type { RandomGenerator } from '../../random/generator.js';
import type { Picker } from '../../random/picker.js';
import type { Home } from './baseStream.js';
import { List, type ListShape, type ListWatcher } from './list.js';
import type { Stream } from './stream.js';

/** `r{}`: sampling with replacement. */
export class Sample extends List {
  readonly kind = 'sample';
  watcher: ListWatcher | undefined;

  constructor(
    shape: ListShape,
    entries: readonly Stream[],
    private readonly picker: Picker,
    private readonly generator: RandomGenerator,
    current = -1,
  ) {
    super(shape, entries, current);
  }

  next(): number {
    const index = this.current < 0 ? this.picker.pick(this.generator) : this.current;
    const { constants } = this.shape;
    const value = constants ? constants[index] : this.entries[index].next();
    const done = constants ? true : this.entries[index].done;
    this.done = done;
    this.current = done ? -1 : index;
    this.watcher?.drew(value, index, done, done);
    return value;
  }

  override fill(out: Int32Array, count: number): void {
    const { picker, generator } = this;
    const { constants } = this.shape;
    if (constants && !this.watcher) {
      for (let i = 0; i < count; i++) out[i] = constants[picker.pick(generator)];
      this.done = true;
    } else {
      for (let i = 0; i < count; i++) out[i] = this.next();
    }
  }

  copy(home: Home): Sample {
    const entries = this.copyEntries(home);
    return new Sample(this.shape, entries, this.picker, home.generator, this.current);
  }

  toString(): string {
    return `r${this.printWeighted()}`;
  }
}
