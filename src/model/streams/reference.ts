import type { Block } from '../block.js';
import type { Traits } from '../traits.js';
import type { VariableState } from '../variableState.js';
import { BaseStream, type CopyContext } from './baseStream.js';
import { knownValue } from './knownValue.js';

/** A variable's name: each draw advances that variable. */
export class Reference extends BaseStream {
  readonly kind = 'reference';
  done = false;

  private constructor(
    readonly variable: VariableState,
    readonly traits: Traits,
  ) {
    super();
  }

  static of(variable: VariableState): Reference {
    const { traits } = variable.stream;
    return new Reference(variable, {
      ...traits,
      size: 1,
      cost: 1 + traits.cost,
      tickets: 0,
      value: knownValue(variable.stream),
      reads: traits.reads | variable.bit,
      random: false,
    });
  }

  next(): number {
    const value = this.variable.next();
    this.done = this.variable.done;
    return value;
  }

  override fill(out: Int32Array, count: number, spare: Block): void {
    this.variable.fill(out, count, spare);
    this.done = this.variable.done;
  }

  copy(context: CopyContext): Reference {
    return new Reference(context.variable(this.variable), this.traits);
  }

  toString(): string {
    return this.variable.name;
  }
}
