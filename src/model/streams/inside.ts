import { isInside, type Interval } from '../../program/operators.js';
import { traitsOver, type Traits } from '../traits.js';
import { hex, type CopyContext } from './baseStream.js';
import { knownValue } from './knownValue.js';
import type { Stream } from './stream.js';
import { Wrapper } from './wrapper.js';

export class Inside extends Wrapper {
  readonly kind = 'inside';
  done = true;

  private constructor(
    operand: Stream,
    /** In order, and apart. */
    readonly intervals: readonly Interval[],
    traits: Traits,
  ) {
    super(operand, traits);
  }

  static of(operand: Stream, intervals: readonly Interval[]): Inside {
    const traits = traitsOver([operand], 'all');
    const known = knownValue(operand);
    traits.burst = false;
    if (known !== undefined) traits.value = +isInside(known, intervals);
    return new Inside(operand, intervals, traits);
  }

  next(): number {
    return +isInside(this.operand.next(), this.intervals);
  }

  copy(context: CopyContext): Inside {
    return new Inside(this.operand.copy(context), this.intervals, this.traits);
  }

  toString(): string {
    const items = this.intervals.map(({ low, high }) =>
      low === high ? hex(low) : `[${hex(low)}, ${hex(high)}]`,
    );
    // A set of enums without members cannot be written with numbers.
    const test = items.length > 0 ? `inside {${items.join(', ')}}` : '< (0x0)';
    return `(${this.operand.toString()} ${test})`;
  }
}
