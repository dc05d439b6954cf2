import type { Uniform } from '../../random/uniform.js';
import type { BinaryExpression, BinaryOperator } from '../../syntax/ast.js';
import type { Block } from '../block.js';
import { BLOCK_OPERATORS, CONSTANT_OPERATORS } from '../blockOperators.js';
import { DrawFault } from '../drawFault.js';
import { applyBinary, divides, isMinOrMax } from '../../program/operators.js';
import { traitsOver, type Traits } from '../traits.js';
import { BaseStream, type CopyContext } from './baseStream.js';
import { Constant } from './constant.js';
import { knownValue } from './knownValue.js';
import type { Stream } from './stream.js';

export class Binary extends BaseStream {
  readonly kind = 'binary';
  done = false;
  /** Whether each side has been done at least once. */
  leftDone = false;
  rightDone = false;
  readonly operator: BinaryOperator;
  /** The right side, where it is a constant that need not be drawn. */
  private readonly constant: number | undefined;

  private constructor(
    readonly node: BinaryExpression,
    readonly left: Stream,
    readonly right: Stream,
    readonly traits: Traits,
  ) {
    super();
    this.operator = node.operator;
    this.constant = right.kind === 'constant' ? right.value : undefined;
  }

  static of(node: BinaryExpression, left: Stream, right: Stream): Stream {
    const traits = traitsOver([left, right], 'all');
    const a = knownValue(left);
    const b = knownValue(right);
    traits.sticky = traits.burst;
    if (divides(node.operator) && !b) traits.mayFail = true;
    else if (a !== undefined && b !== undefined) traits.value = applyBinary(node.operator, a, b);
    const binary = new Binary(node, left, right, traits);
    if (left.kind !== 'constant' || right.kind !== 'constant' || traits.mayFail) return binary;
    return new Constant(binary.next(), traits, undefined, binary.toString());
  }

  next(): number {
    const a = this.left.next();
    const b = this.constant ?? this.right.next();
    if (b === 0) this.checkDivisor();
    if (!this.done) this.noteDones();
    return applyBinary(this.operator, a, b);
  }

  private checkDivisor(): void {
    if (!divides(this.operator)) return;
    throw new DrawFault('division-by-zero', this.node.right, 'division by zero');
  }

  private noteDones(): void {
    this.leftDone ||= this.left.done;
    this.rightDone ||= this.right.done;
    this.done = this.leftDone && this.rightDone;
  }

  /**
   * Draws a block of each side in turn, where neither can tell the difference. Until this stream is
   * done, it has to see each draw's done mark.
   */
  override fill(out: Int32Array, count: number, spare: Block): void {
    const a = this.left.traits;
    const b = this.right.traits;
    if (!this.done || (a.random && b.random) || (a.reads & b.reads) !== 0) {
      super.fill(out, count, spare);
      return;
    }
    const { left, right, operator } = this;
    const withConstant = CONSTANT_OPERATORS[operator];
    if (withConstant && right.kind === 'constant') {
      left.fill(out, count, spare);
      withConstant(out, right.value, count);
    } else if (withConstant && left.kind === 'constant' && operator !== '<<' && operator !== '>>') {
      right.fill(out, count, spare);
      withConstant(out, left.value, count);
    } else {
      left.fill(out, count, spare);
      right.fill(spare.values, count, spare.below);
      BLOCK_OPERATORS[operator](out, spare.values, count);
    }
  }

  override fillBurst(out: Int32Array, from: number, end: number): number {
    if (!this.done) return super.fillBurst(out, from, end);
    out[from] = this.next();
    return from + 1;
  }

  override uniform(): Uniform | undefined {
    const { left, right, operator } = this;
    if (right.kind === 'constant') {
      const { value } = right;
      if (operator === '+') return left.uniform()?.scaled(1, value);
      if (operator === '-') return left.uniform()?.scaled(1, -value);
      if (operator === '*') return left.uniform()?.scaled(value, 0);
      if (operator === '<<') return left.uniform()?.scaled(1 << value, 0);
    } else if (left.kind === 'constant') {
      const { value } = left;
      if (operator === '+') return right.uniform()?.scaled(1, value);
      if (operator === '-') return right.uniform()?.scaled(-1, value);
      if (operator === '*') return right.uniform()?.scaled(value, 0);
    }
    return undefined;
  }

  copy(context: CopyContext): Binary {
    const copy = new Binary(
      this.node,
      this.left.copy(context),
      this.right.copy(context),
      this.traits,
    );
    copy.leftDone = this.leftDone;
    copy.rightDone = this.rightDone;
    copy.done = this.done;
    return copy;
  }

  override children(): readonly Stream[] {
    return [this.left, this.right];
  }

  override position(): number[] {
    return [Number(this.leftDone), Number(this.rightDone)];
  }

  toString(): string {
    const { operator } = this;
    const [left, right] = [this.left.toString(), this.right.toString()];
    return isMinOrMax(operator)
      ? `${operator}(${left}, ${right})`
      : `(${left} ${operator} ${right})`;
  }
}
