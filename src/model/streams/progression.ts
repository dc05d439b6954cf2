import type { SequenceExpression } from '../../syntax/ast.js';
import type { Traits } from '../traits.js';
import { BaseStream, type CopyContext } from './baseStream.js';
import type { Stream } from './stream.js';

export type SequenceArguments = readonly [Stream, Stream, Stream];

/** What `Sequence` is in both dialects: three arguments, and a value that goes up in steps. */
export abstract class Progression extends BaseStream {
  done = false;
  /** The value that the next draw yields, and what is then added to it. */
  value = 0;
  increment = 0;

  constructor(
    readonly node: SequenceExpression,
    readonly args: SequenceArguments,
    readonly traits: Traits,
  ) {
    super();
  }

  override children(): readonly Stream[] {
    return this.args;
  }

  protected copyArguments(context: CopyContext): SequenceArguments {
    const [a, b, c] = this.args;
    return [a.copy(context), b.copy(context), c.copy(context)];
  }

  toString(): string {
    return `Sequence(${this.args.join(', ')})`;
  }
}
