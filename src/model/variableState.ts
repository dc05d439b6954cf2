import type { VariableSymbol } from '../program/symbols.js';
import type { RandomBits } from '../random/randomBits.js';
import { RvsError } from '../syntax/diagnostic.js';
import { formatCount, quote } from '../syntax/source.js';
import { Allowance } from './allowance.js';
import type { Block } from './block.js';
import { DrawFault } from './drawFault.js';
import type { Stream } from './streams/stream.js';

/** What `prev` is before the first draw of a variable with this stream. */
export function firstPrev(stream: Stream): number {
  return stream.kind === 'constant' && stream.folded === undefined ? stream.value : 0;
}

/** A variable: its stream, its generator and its last draw. Values are signed words. */
export class VariableState {
  prev = 0;
  done = false;
  /** Its value in the present try of a rule. */
  trial = 0;
  /** Draws so far, by whoever made them. Those at build do not count once the build is over. */
  draws = 0;
  /** The error that broke off a draw. Until a reset, every draw throws it again. */
  failure: RvsError | undefined;
  private ruled: boolean;

  constructor(
    readonly symbol: VariableSymbol,
    public stream: Stream,
    public generator: RandomBits,
    /** Shared by all the variables that can draw one another. */
    readonly allowance = new Allowance(),
  ) {
    this.ruled = stream.traits.ruled;
  }

  /** Ends its build. Until then it can only be read, by a memory. */
  define(stream: Stream): void {
    this.stream = stream;
    this.ruled = stream.traits.ruled;
    this.prev = firstPrev(stream);
  }

  get name(): string {
    return this.symbol.name;
  }

  /** Its bit in `Traits.reads`. */
  get bit(): number {
    return 1 << (this.symbol.index % 30);
  }

  next(): number {
    if (this.failure) throw this.failure;
    try {
      this.prev = this.ruled ? this.allowance.during(this.stream) : this.stream.next();
    } catch (cause) {
      throw this.fail(cause);
    }
    this.done = this.stream.done;
    this.draws++;
    return this.prev;
  }

  /** The same as `count` calls of `next`, from 1 to BLOCK_SIZE. */
  fill(out: Int32Array, count: number, spare: Block): void {
    const { stream } = this;
    if (stream.traits.mayFail || stream.traits.remembers) {
      const made =
        stream.kind === 'rule' && !this.failure ? stream.fillQuickly(out, count, spare) : 0;
      if (made > 0) this.drew(out[made - 1], made);
      for (let i = made; i < count; i++) out[i] = this.next();
      return;
    }
    stream.fill(out, count, spare);
    this.drew(out[count - 1], count);
  }

  private drew(last: number, count: number): void {
    this.prev = last;
    this.done = this.stream.done;
    this.draws += count;
  }

  private fail(cause: unknown): unknown {
    const when = `on draw ${formatCount(this.draws + 1)} of ${quote(this.name)}`;
    if (cause instanceof DrawFault) {
      this.failure = cause.toError(when);
    } else if (cause instanceof RvsError) {
      const [inner] = cause.diagnostics;
      this.failure = new RvsError([{ ...inner, message: `${inner.message}, ${when}` }]);
    }
    return this.failure ?? cause;
  }
}
