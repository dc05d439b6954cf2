import type { UnaryOperator } from '../../syntax/ast.js';
import type { Block } from '../block.js';
import { applyUnary } from '../../program/operators.js';
import { traitsOver, type Traits } from '../traits.js';
import type { CopyContext } from './baseStream.js';
import { Constant } from './constant.js';
import { knownValue } from './knownValue.js';
import type { Stream } from './stream.js';
import { Wrapper } from './wrapper.js';

export class Unary extends Wrapper {
  readonly kind = 'unary';
  done = false;

  private constructor(
    readonly operator: UnaryOperator,
    operand: Stream,
    traits: Traits,
  ) {
    super(operand, traits);
  }

  static of(operator: UnaryOperator, operand: Stream): Stream {
    const traits = traitsOver([operand], 'all');
    const known = knownValue(operand);
    traits.sticky = operand.traits.sticky;
    if (known !== undefined) traits.value = applyUnary(operator, known);
    const unary = new Unary(operator, operand, traits);
    if (operand.kind !== 'constant') return unary;
    return new Constant(unary.next(), traits, undefined, unary.toString());
  }

  next(): number {
    const value = applyUnary(this.operator, this.operand.next());
    this.done = this.operand.done;
    return value;
  }

  override fill(out: Int32Array, count: number, spare: Block): void {
    this.operand.fill(out, count, spare);
    const carry = this.operator === '-' ? 1 : 0;
    for (let i = 0; i < count; i++) out[i] = ~out[i] + carry;
    this.done = this.operand.done;
  }

  copy(context: CopyContext): Unary {
    return new Unary(this.operator, this.operand.copy(context), this.traits);
  }

  toString(): string {
    return this.operator + this.operand.toString();
  }
}
