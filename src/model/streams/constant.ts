import type { MemberSymbol } from '../../program/symbols.js';
import { Uniform } from '../../random/uniform.js';
import { LEAF, type Traits } from '../traits.js';
import { BaseStream, hex } from './baseStream.js';

export class Constant extends BaseStream {
  readonly kind = 'constant';
  done = true;

  constructor(
    readonly value: number,
    /** `LEAF` serves all plain numbers, of which a list may have millions; see `knownValue`. */
    readonly traits: Traits = LEAF,
    readonly member: MemberSymbol | undefined = undefined,
    /** Where operators on constants were folded into this one: how they print. */
    readonly folded: string | undefined = undefined,
  ) {
    super();
  }

  next(): number {
    return this.value;
  }

  override fill(out: Int32Array, count: number): void {
    out.fill(this.value, 0, count);
  }

  override uniform(): Uniform {
    return new Uniform(this.value);
  }

  copy(): this {
    return this;
  }

  toString(): string {
    return this.folded ?? hex(this.value);
  }
}
