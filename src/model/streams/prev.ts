import type { Name } from '../../syntax/ast.js';
import { LEAF, type Traits } from '../traits.js';
import type { VariableState } from '../variableState.js';
import { BaseStream, type CopyContext } from './baseStream.js';

/** Nothing is known of a variable that is still being built. */
const MEMORY: Traits = { ...LEAF, reads: -1, varies: true, remembers: true };

/** How a variable's last value is read. */
export interface Access {
  /** The variable's name, where it is written. */
  readonly node?: Name;
  /** By its bare name, within a condition. */
  readonly look: boolean;
  /**
   * The variable leads back to the one that reads it, so nothing that recurses may follow this stream
   * to it. All other ways from variable to variable have no circle, and are within the limit of depth.
   */
  readonly memory: boolean;
}

const PLAIN: Access = { look: false, memory: false };

/** `x.prev`, or a look at `x`. */
export class Prev extends BaseStream {
  readonly kind = 'prev';
  done = false;
  /** Otherwise it is done where its variable is. */
  readonly alwaysDone: boolean;

  private constructor(
    readonly variable: VariableState,
    readonly access: Access,
    readonly traits: Traits,
  ) {
    super();
    this.alwaysDone = access.look || access.memory;
  }

  static of(variable: VariableState, access = PLAIN): Prev {
    if (access.memory) return new Prev(variable, access, MEMORY);
    const { varies, burst, frozen } = variable.stream.traits;
    return new Prev(variable, access, {
      ...LEAF,
      reads: variable.bit,
      varies,
      burst: burst && !access.look,
      frozen: frozen || (varies && variable.draws > 0),
    });
  }

  next(): number {
    this.done = this.alwaysDone || this.variable.done;
    return this.variable.prev;
  }

  override fill(out: Int32Array, count: number): void {
    out.fill(this.next(), 0, count);
  }

  copy(context: CopyContext): Prev {
    return new Prev(context.variable(this.variable), this.access, this.traits);
  }

  toString(): string {
    return this.access.look ? this.variable.name : `${this.variable.name}.prev`;
  }
}
