import { LEAF, type Traits } from '../traits.js';
import type { VariableState } from '../variableState.js';
import { BaseStream, type CopyContext } from './baseStream.js';

export class Prev extends BaseStream {
  readonly kind = 'prev';
  done = false;

  private constructor(
    readonly variable: VariableState,
    readonly traits: Traits,
  ) {
    super();
  }

  static of(variable: VariableState): Prev {
    const { varies, burst, frozen } = variable.stream.traits;
    return new Prev(variable, {
      ...LEAF,
      reads: variable.bit,
      varies,
      burst,
      frozen: frozen || (varies && variable.draws > 0),
    });
  }

  next(): number {
    this.done = this.variable.done;
    return this.variable.prev;
  }

  override fill(out: Int32Array, count: number): void {
    out.fill(this.next(), 0, count);
  }

  copy(context: CopyContext): Prev {
    return new Prev(context.variable(this.variable), this.traits);
  }

  toString(): string {
    return `${this.variable.name}.prev`;
  }
}
