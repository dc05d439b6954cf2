import { LEAF, type Traits } from '../traits.js';
import type { VariableState } from '../variableState.js';
import { BaseStream, type CopyContext } from './baseStream.js';

/** A variable's value in the present try: its name in its rule, or an earlier field of a struct with rules. */
export class Trial extends BaseStream {
  readonly kind = 'trial';
  done = true;

  private constructor(
    readonly of: VariableState,
    /** It is written as a bare name, and not with `.prev`. */
    private readonly look: boolean,
    readonly traits: Traits,
  ) {
    super();
  }

  /** `tried` are the traits of the variable's expression. */
  static of(variable: VariableState, look: boolean, { varies, frozen }: Traits): Trial {
    return new Trial(variable, look, { ...LEAF, reads: variable.bit, varies, frozen });
  }

  next(): number {
    return this.of.trial;
  }

  copy(context: CopyContext): Trial {
    return new Trial(context.variable(this.of), this.look, this.traits);
  }

  toString(): string {
    return this.look ? this.of.name : `${this.of.name}.prev`;
  }
}
