import type { SequenceExpression } from '../../syntax/ast.js';
import { DrawFault } from '../drawFault.js';
import { traitsOver } from '../traits.js';
import type { CopyContext } from './baseStream.js';
import { Constant } from './constant.js';
import { knownValue } from './knownValue.js';
import { Progression, type SequenceArguments } from './progression.js';
import type { Stream } from './stream.js';

/** `Sequence` in `rvs-0.5`. Its arguments are first, last and increment. */
export class CrateSequence extends Progression {
  readonly kind = 'crate-sequence';
  last = 0;
  private startedBelow = false;

  /** The caller starts the first cycle, since that is a draw at build. */
  static of(node: SequenceExpression, written: readonly Stream[]): CrateSequence {
    const args: SequenceArguments = [
      written.length > 1 ? written[0] : new Constant(0),
      written.length > 1 ? written[1] : written[0],
      written.length > 2 ? written[2] : new Constant(1),
    ];
    const [first, last, increment] = args.map(knownValue);
    const traits = traitsOver(args, 'all');
    traits.mayFail ||= !increment;
    traits.burst = first === undefined || first !== last;
    traits.varies ||= traits.burst;
    return new CrateSequence(node, args, traits);
  }

  next(): number {
    const { value, last } = this;
    const sum = (value + this.increment) | 0;
    this.value = sum;
    this.done = value === last || (sum !== last && sum >>> 0 < last >>> 0 !== this.startedBelow);
    if (this.done) this.startCycle();
    return value;
  }

  startCycle(): void {
    const { args } = this;
    this.value = args[0].next();
    this.last = args[1].next();
    this.increment = args[2].next();
    this.startedBelow = this.value >>> 0 < this.last >>> 0;
    if (this.increment !== 0) return;
    const message = "a `Sequence`'s increment cannot be 0 in rvs-0.5, but is 0";
    throw new DrawFault('bad-sequence', this.node.args[2], message);
  }

  copy(context: CopyContext): CrateSequence {
    const copy = new CrateSequence(this.node, this.copyArguments(context), this.traits);
    copy.value = this.value;
    copy.increment = this.increment;
    copy.last = this.last;
    copy.startedBelow = this.startedBelow;
    return copy;
  }

  override position(): number[] {
    return [this.value, this.increment, this.last, Number(this.startedBelow)];
  }
}
