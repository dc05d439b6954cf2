import type { RandomBits } from '../../random/randomBits.js';
import type { Uniform } from '../../random/uniform.js';
import type { Block } from '../block.js';
import type { Traits } from '../traits.js';
import type { VariableState } from '../variableState.js';
import type { Stream } from './stream.js';

/** Where a copy of a stream will stand. */
export interface CopyContext {
  readonly generator: RandomBits;
  /** The variable that the copy names in place of the one that the original names. */
  variable(original: VariableState): VariableState;
}

/** An expression with its state. Values are signed 32-bit words. */
export abstract class BaseStream {
  /** Whether the last draw ended a cycle. */
  abstract done: boolean;
  abstract readonly traits: Traits;

  abstract next(): number;

  /** A stream in the same state that shares none of it. */
  abstract copy(context: CopyContext): Stream;

  /** The printed expression. */
  abstract toString(): string;

  /** The same as `count` calls of `next`, from 1 to BLOCK_SIZE. Only for a stream that cannot fail. */
  fill(out: Int32Array, count: number, _spare: Block): void {
    for (let i = 0; i < count; i++) out[i] = this.next();
  }

  /** Draws into `out` from `from` until a draw is done or `end` is reached. Returns where it got to. */
  fillBurst(out: Int32Array, from: number, end: number): number {
    do out[from++] = this.next();
    while (!this.done && from < end);
    return from;
  }

  /** A faster way to its draws, where each is done and they are evenly spaced and equally likely. */
  uniform(): Uniform | undefined {
    return undefined;
  }

  children(): readonly Stream[] {
    return [];
  }

  /** The children that a later draw can reach. */
  liveChildren(): readonly Stream[] {
    return this.children();
  }

  /** The part of its own state that later draws depend on, chance aside. */
  position(): number[] {
    return [];
  }
}

export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16)}`;
}
