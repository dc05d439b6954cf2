import { COMPARE, flipFor } from '../../program/operators.js';
import type { Comparator } from '../../syntax/ast.js';
import { traitsOver, type Traits } from '../traits.js';
import { BaseStream, hex, type CopyContext } from './baseStream.js';
import { knownValue } from './knownValue.js';
import type { Stream } from './stream.js';

/** `a < b` and the like. `!a` is `a == 0`. */
export class Comparison extends BaseStream {
  readonly kind = 'compare';
  done = true;
  private readonly flip: number;
  /** From the lowest, its value where the left side is less, equal and greater. */
  private readonly results: number;
  /** The right side, where it is a constant that need not be drawn. */
  private readonly constant: number | undefined;

  private constructor(
    readonly operator: Comparator,
    readonly signed: boolean,
    readonly left: Stream,
    readonly right: Stream,
    readonly traits: Traits,
  ) {
    super();
    this.flip = flipFor(signed);
    this.results = [0, 1, 2].reduce((all, a) => all | (+COMPARE[operator](a, 1) << a), 0);
    this.constant = right.kind === 'constant' ? right.value : undefined;
  }

  static of(operator: Comparator, signed: boolean, left: Stream, right: Stream): Comparison {
    const traits = traitsOver([left, right], 'all');
    const [a, b, flip] = [knownValue(left), knownValue(right), flipFor(signed)];
    traits.burst = false;
    if (a !== undefined && b !== undefined) traits.value = +COMPARE[operator](a ^ flip, b ^ flip);
    return new Comparison(operator, signed, left, right, traits);
  }

  next(): number {
    return this.between(this.left.next(), this.constant ?? this.right.next());
  }

  between(left: number, right: number): number {
    const a = left ^ this.flip;
    const b = right ^ this.flip;
    // A branch on a random value would often be mispredicted.
    return (this.results >> (+(a >= b) + +(a > b))) & 1;
  }

  copy(context: CopyContext): Comparison {
    const [left, right] = [this.left.copy(context), this.right.copy(context)];
    return new Comparison(this.operator, this.signed, left, right, this.traits);
  }

  override children(): readonly Stream[] {
    return [this.left, this.right];
  }

  toString(): string {
    // Written as `-0x1`, or as `0x0` after `<`, a constant would ask for `signed`.
    const [left, right] = this.children().map((side, i) => {
      if (side.kind !== 'constant') return side.toString();
      return side.value === 0 && this.operator === '><'[i] ? '(0x0)' : hex(side.value);
    });
    return `(${this.signed ? `signed(${left})` : left} ${this.operator} ${right})`;
  }
}
