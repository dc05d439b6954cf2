import type { Bag } from '../../random/bag.js';
import type { RandomBits } from '../../random/randomBits.js';
import type { CopyContext } from './baseStream.js';
import { List, type ListShape } from './list.js';
import type { Stream } from './stream.js';

/** `{}`: sampling without replacement. */
export class Pool extends List {
  readonly kind = 'pool';

  constructor(
    shape: ListShape,
    entries: readonly Stream[],
    readonly bag: Bag,
    readonly generator: RandomBits,
    current = -1,
  ) {
    super(shape, entries, current);
  }

  /** Whether some of this cycle has been drawn already. */
  get midCycle(): boolean {
    return this.bag.left < this.shape.tickets.total;
  }

  next(): number {
    const { bag } = this;
    const index = this.current < 0 ? bag.take(this.generator) : this.current;
    const { constants } = this.shape;
    const value = constants ? constants[index] : this.entries[index].next();
    const entryDone = constants ? true : this.entries[index].done;
    this.current = entryDone ? -1 : index;
    this.done = entryDone && bag.left === 0;
    if (this.done) bag.refill(this.generator);
    this.watcher?.drew(value, index, entryDone, this.done);
    return value;
  }

  override fill(out: Int32Array, count: number): void {
    const { bag, generator } = this;
    const { constants } = this.shape;
    if (constants && bag.takeMany && !this.watcher) {
      bag.takeMany(generator, constants, out, count);
      this.done = !this.midCycle;
    } else {
      for (let i = 0; i < count; i++) out[i] = this.next();
    }
  }

  copy(context: CopyContext): Pool {
    const entries = this.copyEntries(context);
    return new Pool(this.shape, entries, this.bag.copy(), context.generator, this.current);
  }

  override position(): number[] {
    return [this.current, this.bag.left];
  }

  toString(): string {
    return this.printWeighted();
  }
}
