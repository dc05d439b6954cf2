import { traitsOver } from '../traits.js';
import type { CopyContext } from './baseStream.js';
import { knownValue } from './knownValue.js';
import type { Stream } from './stream.js';
import { Wrapper } from './wrapper.js';

export class Once extends Wrapper {
  readonly kind = 'once';
  done = true;
  /** Absent until the first draw. */
  value: number | undefined;

  static of(operand: Stream): Once {
    const traits = traitsOver([operand], 'all');
    traits.frozen ||= traits.varies;
    traits.varies = traits.burst = false;
    traits.value = knownValue(operand);
    return new Once(operand, traits);
  }

  next(): number {
    return (this.value ??= this.operand.next());
  }

  override fill(out: Int32Array, count: number): void {
    out.fill(this.next(), 0, count);
  }

  copy(context: CopyContext): Once {
    const copy = new Once(this.operand.copy(context), this.traits);
    copy.value = this.value;
    return copy;
  }

  override liveChildren(): readonly Stream[] {
    return this.value === undefined ? [this.operand] : [];
  }

  override position(): number[] {
    return [Number(this.value === undefined)];
  }

  toString(): string {
    return `Once(${this.operand.toString()})`;
  }
}
