import type { RandomBits } from '../random/randomBits.js';
import { Allowance } from './allowance.js';
import type { Stream } from './streams/stream.js';
import { VariableState } from './variableState.js';

/**
 * A private set of variables, each copied from its original when it is first asked for. Drawing
 * from them leaves the originals alone, so a compiled program is never drawn from: it is forked.
 */
export class Fork {
  private readonly copies = new Map<VariableState, VariableState>();
  /** Originals whose copies have yet to get their state. A circle can be longer than the stack is deep. */
  private readonly waiting: VariableState[] = [];

  constructor(
    private readonly generatorOf = (original: VariableState): RandomBits =>
      original.generator.clone(),
    readonly allowance = new Allowance(),
  ) {}

  readonly variable = (original: VariableState): VariableState => {
    let copy = this.copies.get(original);
    if (!copy) {
      copy = new VariableState(
        original.symbol,
        original.stream,
        original.generator,
        this.allowance,
      );
      this.copies.set(original, copy);
      this.reset(original);
    }
    return copy;
  };

  /** Puts the copy of `original`, if there is one, back in the original's state. */
  reset(original: VariableState): void {
    if (this.waiting.push(original) > 1) return;
    for (const next of this.waiting) {
      const copy = this.copies.get(next);
      if (copy) this.restore(next, copy);
    }
    this.waiting.length = 0;
  }

  /** A copy of part of a variable, which names this fork's variables. */
  stream(original: Stream, generator: RandomBits): Stream {
    return original.copy({ generator, variable: this.variable });
  }

  private restore(original: VariableState, copy: VariableState): void {
    copy.generator = this.generatorOf(original);
    copy.stream = this.stream(original.stream, copy.generator);
    copy.prev = original.prev;
    copy.done = original.done;
    copy.draws = 0;
    copy.failure = undefined;
  }
}
