import type { Block } from '../block.js';
import { traitsOver } from '../traits.js';
import type { CopyContext } from './baseStream.js';
import { knownValue } from './knownValue.js';
import type { Stream } from './stream.js';
import { Wrapper } from './wrapper.js';

export class Done extends Wrapper {
  readonly kind = 'done';
  done = true;

  static of(operand: Stream): Done {
    const traits = traitsOver([operand], 'all');
    traits.burst = false;
    traits.value = knownValue(operand);
    return new Done(operand, traits);
  }

  next(): number {
    return this.operand.next();
  }

  override fill(out: Int32Array, count: number, spare: Block): void {
    this.operand.fill(out, count, spare);
  }

  copy(context: CopyContext): Done {
    return new Done(this.operand.copy(context), this.traits);
  }

  toString(): string {
    return `Done(${this.operand.toString()})`;
  }
}
