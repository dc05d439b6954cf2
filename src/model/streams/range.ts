import type { EnumSymbol } from '../../program/program.js';
import type { RandomBits } from '../../random/randomBits.js';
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

  constructor(
    readonly limits: RangeShape,
    private readonly generator: RandomBits,
  ) {
    super();
    this.traits = limits.traits;
    this.low = Math.min(limits.first, limits.second);
    this.size = Math.abs(limits.first - limits.second) + 1;
  }

  next(): number {
    const { generator, size } = this;
    return (
      (this.low + (this.limits.wholeWords ? generator.wordBelow(size) : generator.below(size))) | 0
    );
  }

  override fill(out: Int32Array, count: number): void {
    const { generator, size } = this;
    const low = this.low | 0;
    if (!this.limits.wholeWords) return generator.fillBelow(out, count, size, low);
    for (let i = 0; i < count; i++) out[i] = low + generator.wordBelow(size);
  }

  copy(context: CopyContext): Range {
    return new Range(this.limits, context.generator);
  }

  toString(): string {
    return `[${hex(this.limits.first)}, ${hex(this.limits.second)}]`;
  }
}
