import type { EnumSymbol } from '../../program/symbols.js';
import { crateDraw, crateFill } from '../../random/crateDraw.js';
import type { RandomBits } from '../../random/randomBits.js';
import { Uniform } from '../../random/uniform.js';
import type { Traits } from '../traits.js';
import { BaseStream, hex, type CopyContext } from './baseStream.js';

/** All of a range that never changes. Copies share it. */
export interface RangeShape {
  /** The limits are unsigned, differ, and are in the order written. */
  readonly first: number;
  readonly second: number;
  /** The enum that both limits are members of. */
  readonly names: EnumSymbol | undefined;
  readonly wholeWords: boolean;
  readonly traits: Traits;
}

export class Range extends BaseStream {
  readonly kind = 'range';
  done = true;
  readonly traits: Traits;
  readonly low: number;
  readonly size: number;
  private readonly values: Uniform;

  constructor(
    readonly limits: RangeShape,
    readonly generator: RandomBits,
  ) {
    super();
    this.traits = limits.traits;
    this.low = Math.min(limits.first, limits.second);
    this.size = Math.abs(limits.first - limits.second) + 1;
    this.values = new Uniform(this.low | 0, this.size);
  }

  next(): number {
    const { generator, values } = this;
    return this.limits.wholeWords ? crateDraw(generator, values) : generator.draw(values);
  }

  override fill(out: Int32Array, count: number): void {
    const { generator, values } = this;
    if (this.limits.wholeWords) crateFill(generator, values, out, count);
    else generator.fillBelow(out, count, values.size, values.offset);
  }

  override uniform(): Uniform {
    return this.values;
  }

  copy(context: CopyContext): Range {
    return new Range(this.limits, context.generator);
  }

  toString(): string {
    return `[${hex(this.limits.first)}, ${hex(this.limits.second)}]`;
  }
}
