import type { SequenceExpression } from '../../syntax/ast.js';
import { DrawFault } from '../drawFault.js';
import { traitsOver } from '../traits.js';
import type { CopyContext } from './baseStream.js';
import { Constant } from './constant.js';
import { knownValue } from './knownValue.js';
import { Progression, type SequenceArguments } from './progression.js';
import type { Stream } from './stream.js';

/** `Sequence` in `standard`. Its arguments are offset, increment and count. */
export class Sequence extends Progression {
  readonly kind = 'sequence';
  /** Draws left in this cycle. */
  private left = 0;
  /** The arguments, where all are constants and so need not be drawn. */
  private readonly constants = this.args.every((arg) => arg.kind === 'constant')
    ? this.args.map((arg) => arg.next())
    : undefined;

  static of(node: SequenceExpression, written: readonly Stream[]): Sequence {
    const count = written[written.length - 1];
    const args: SequenceArguments = [
      written.length > 1 ? written[0] : new Constant(0),
      written.length > 2 ? written[1] : new Constant(1),
      count,
    ];
    const traits = traitsOver(args, 'all');
    traits.mayFail ||= !knownValue(count);
    traits.burst = knownValue(count) !== 1;
    traits.varies ||= traits.burst && knownValue(args[1]) !== 0;
    return new Sequence(node, args, traits);
  }

  next(): number {
    if (this.left === 0) this.startCycle();
    const { value } = this;
    this.value = (value + this.increment) | 0;
    this.done = --this.left === 0;
    return value;
  }

  override fill(out: Int32Array, count: number): void {
    for (let i = 0; i < count;) i = this.fillBurst(out, i, count);
  }

  override fillBurst(out: Int32Array, from: number, end: number): number {
    if (this.left === 0) this.startCycle();
    const count = Math.min(this.left, end - from) | 0;
    const { increment } = this;
    let { value } = this;
    for (let i = 0; i < count; i++, value = (value + increment) | 0) out[from + i] = value;
    this.value = value;
    this.done = (this.left -= count) === 0;
    return from + count;
  }

  private startCycle(): void {
    const { args, constants } = this;
    this.value = constants ? constants[0] : args[0].next();
    this.increment = constants ? constants[1] : args[1].next();
    this.left = (constants ? constants[2] : args[2].next()) >>> 0;
    if (this.left === 0) this.refuse();
  }

  private refuse(): never {
    const count = this.node.args[this.node.args.length - 1];
    throw new DrawFault('bad-sequence', count, "a `Sequence`'s count must be at least 1, but is 0");
  }

  copy(context: CopyContext): Sequence {
    const copy = new Sequence(this.node, this.copyArguments(context), this.traits);
    copy.value = this.value;
    copy.increment = this.increment;
    copy.left = this.left;
    return copy;
  }

  override position(): number[] {
    return this.left === 0 ? [0, 0, 0] : [this.left, this.value, this.increment];
  }
}
