import type { EnumSymbol } from '../../program/program.js';
import { below } from '../../random/below.js';
import type { RandomGenerator } from '../../random/generator.js';
import type { Traits } from '../traits.js';
import { BaseStream, hex, type Home } from './baseStream.js';

export class Range extends BaseStream {
  readonly kind = 'range';
  done = true;
  readonly low: number;
  readonly size: number;

  /** The limits are unsigned, differ, and are in the order written. */
  constructor(
    readonly first: number,
    readonly second: number,
    private readonly generator: RandomGenerator,
    readonly traits: Traits,
    /** The enum that both limits are members of. */
    readonly names: EnumSymbol | undefined,
  ) {
    super();
    this.low = Math.min(first, second);
    this.size = Math.abs(first - second) + 1;
  }

  next(): number {
    return (this.low + below(this.generator, this.size)) | 0;
  }

  override fill(out: Int32Array, count: number): void {
    const { generator, size } = this;
    const low = this.low | 0;
    for (let i = 0; i < count; i++) out[i] = low + below(generator, size);
  }

  copy(home: Home): Range {
    return new Range(this.first, this.second, home.generator, this.traits, this.names);
  }

  toString(): string {
    return `[${hex(this.first)}, ${hex(this.second)}]`;
  }
}
