import type { RandomBits } from '../../random/randomBits.js';
import type { Picker } from '../../random/picker.js';
import type { Uniform } from '../../random/uniform.js';
import type { CopyContext } from './baseStream.js';
import { List, type ListShape } from './list.js';
import type { Stream } from './stream.js';

/** `r{}`: sampling with replacement. */
export class Sample extends List {
  readonly kind = 'sample';
  private knownUniforms: readonly (Uniform | undefined)[] | undefined;
  private indices: Int32Array | undefined;

  constructor(
    shape: ListShape,
    entries: readonly Stream[],
    private readonly picker: Picker,
    private readonly generator: RandomBits,
    current = -1,
  ) {
    super(shape, entries, current);
  }

  /** Only lists that are drawn from pay for it. */
  private get uniforms(): readonly (Uniform | undefined)[] {
    return (this.knownUniforms ??= this.entries.map((entry) => entry.uniform()));
  }

  next(): number {
    const { picker, generator } = this;
    const index = this.current < 0 ? picker.pick(generator) : this.current;
    const { constants } = this.shape;
    const uniform = constants ? undefined : this.uniforms[index];
    let value: number;
    let done = true;
    if (constants) {
      value = constants[index];
    } else if (uniform) {
      value = picker.draw(generator, uniform);
    } else {
      value = this.entries[index].next();
      done = this.entries[index].done;
    }
    this.done = done;
    this.current = done ? -1 : index;
    this.watcher?.drew(value, index, done, done);
    return value;
  }

  override fill(out: Int32Array, count: number): void {
    const { constants, tickets } = this.shape;
    if (constants && tickets.total < 2 ** 31) {
      this.fillConstants(constants, out, count);
    } else if (this.watcher) {
      for (let i = 0; i < count; i++) out[i] = this.next();
    } else {
      this.fillByBursts(out, count);
    }
  }

  private fillConstants(constants: Int32Array, out: Int32Array, count: number): void {
    const { picker, generator, watcher } = this;
    this.done = true;
    if (!watcher) return picker.pickMany(generator, constants, out, count);
    picker.pickMany(generator, (this.indices ??= constants.map((_, i) => i)), out, count);
    for (let i = 0; i < count; i++) {
      const index = out[i];
      watcher.drew((out[i] = constants[index]), index, true, true);
    }
  }

  private fillByBursts(out: Int32Array, count: number): void {
    const { picker, generator, entries, uniforms } = this;
    let index = this.current;
    for (let i = 0; i < count;) {
      if (index < 0) {
        i = picker.drawMany(generator, uniforms, out, i, count);
        if (i === count) break;
        index = out[i];
      }
      const entry = entries[index];
      i = entry.fillBurst(out, i, count);
      if (i < count || entry.done) index = -1;
    }
    this.current = index;
    this.done = index < 0;
  }

  copy(context: CopyContext): Sample {
    const entries = this.copyEntries(context);
    return new Sample(this.shape, entries, this.picker, context.generator, this.current);
  }

  toString(): string {
    return `r${this.printWeighted()}`;
  }
}
