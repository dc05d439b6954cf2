import {
  ANY,
  BOUNDS,
  crateSequenceLength,
  exactly,
  hull,
  sequenceBounds,
  WORD,
  type Bounds,
} from './bounds.js';
import { interpret, isCommon } from './interpret.js';
import type { CrateSequence } from './streams/crateSequence.js';
import { knownValue } from './streams/knownValue.js';
import type { Progression } from './streams/progression.js';
import type { Sequence } from './streams/sequence.js';
import type { Stream } from './streams/stream.js';
import { firstPrev } from './variableState.js';

/** The bounds of the streams of one build. What was drawn at build counts as given. */
export class StreamBounds {
  private readonly known = new Map<Stream, Bounds>();
  private readonly ofEveryDraw: StreamBounds;
  private withoutMemories: StreamBounds | undefined;

  /** The long run leaves out what a `.prev` gives before its variable's first draw. */
  constructor(
    private readonly horizon: 'every draw' | 'long run',
    private readonly followsMemories = true,
  ) {
    this.ofEveryDraw = horizon === 'every draw' ? this : new StreamBounds('every draw');
  }

  of(stream: Stream): Bounds {
    const value = knownValue(stream);
    if (value !== undefined) return exactly(value >>> 0);
    let bounds = this.known.get(stream);
    if (!bounds) this.known.set(stream, (bounds = this.find(stream)));
    return bounds;
  }

  /** The most draws in one of its cycles. It is 2³² where the sequence may run away. */
  longest(sequence: Sequence | CrateSequence): number {
    if (sequence.kind === 'sequence') return Math.max(1, this.of(sequence.args[2]).high);
    return crateSequenceLength(...this.ofArguments(sequence)) ?? WORD;
  }

  /** It goes once round the circle, on which any other memory can be anything. */
  private ofMemory(read: Stream): Bounds {
    if (!this.followsMemories) return ANY;
    this.withoutMemories ??= new StreamBounds('every draw', false);
    return { low: 0, high: this.withoutMemories.of(read).high };
  }

  private ofArguments({ args: [a, b, c] }: Progression): [Bounds, Bounds, Bounds] {
    return [this.of(a), this.of(b), this.of(c)];
  }

  private find(stream: Stream): Bounds {
    if (stream.kind === 'once') return this.ofEveryDraw.of(stream.operand);
    if (isCommon(stream)) return interpret(stream, (part: Stream) => this.of(part), BOUNDS);
    switch (stream.kind) {
      case 'range':
        return { low: stream.low, high: stream.low + stream.size - 1 };
      case 'reference':
        return this.of(stream.variable.stream);
      case 'prev': {
        if (stream.access.memory) return this.ofMemory(stream.variable.stream);
        const read = stream.variable.stream;
        const drawn = this.of(read);
        return this.horizon === 'long run' ? drawn : hull([drawn, exactly(firstPrev(read) >>> 0)]);
      }
      case 'trial':
        return this.of(stream.of.stream);
      case 'shape':
        return { low: stream.table.low, high: stream.table.low + stream.table.values.length - 1 };
      case 'sequence':
        return sequenceBounds(...this.ofArguments(stream)) ?? ANY;
      case 'crate-sequence': {
        const [first, last, increment] = this.ofArguments(stream);
        return crateSequenceLength(first, last, increment) ? hull([first, last]) : ANY;
      }
      case 'pattern':
      case 'sample':
      case 'pool':
        return hull(stream.liveChildren().map((entry) => this.of(entry)));
    }
  }
}
