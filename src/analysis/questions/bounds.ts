import type { BinaryOperator } from '../../syntax/ast.js';
import type { CrateSequence } from '../../model/streams/crateSequence.js';
import { knownValue } from '../../model/streams/knownValue.js';
import type { Sequence } from '../../model/streams/sequence.js';
import type { Stream } from '../../model/streams/stream.js';

/** Unsigned limits that all of a stream's draws keep within. They need not be tight. */
type Bounds = readonly [low: number, high: number];

const WORDS = 2 ** 32;
const ANY: Bounds = [0, WORDS - 1];

/** Before wrapping. */
const OPERATIONS: Record<BinaryOperator, (a: Bounds, b: Bounds) => Bounds> = {
  '+': (a, b) => [a[0] + b[0], a[1] + b[1]],
  '-': (a, b) => [a[0] - b[1], a[1] - b[0]],
  '*': (a, b) => [a[0] * b[0], a[1] * b[1]],
  '/': (a, b) => [0, Math.floor(a[1] / Math.max(1, b[0]))],
  '%': (a, b) => [0, Math.min(a[1], b[1])],
  '<<': (a, b) => (b[1] < 32 ? [a[0] * 2 ** b[0], a[1] * 2 ** b[1]] : ANY),
  '>>': (a, b) => [0, b[1] < 32 ? a[1] >>> b[0] : a[1]],
  '&': (a, b) => [0, Math.min(a[1], b[1])],
  '|': (a, b) => [Math.max(a[0], b[0]), a[1] + b[1]],
  '^': (a, b) => [0, a[1] + b[1]],
};

/** Finds how long a cycle of a `Sequence` can be, from bounds on its arguments. */
export class SequenceLengths {
  private readonly known = new Map<Stream, Bounds>();

  longest(sequence: Sequence | CrateSequence): number {
    if (sequence.kind === 'sequence') return Math.max(1, this.bounds(sequence.args[2])[1]);
    const [first, last, increment] = sequence.args.map((argument) => this.bounds(argument));
    const down = increment[0] >= WORDS / 2;
    const [step, widest] = down ? [WORDS - increment[1], WORDS - increment[0]] : increment;
    const [from, to] = down ? [last, first] : [first, last];
    const distance = to[1] - from[0];
    const fixed = step === widest && distance === to[0] - from[1];
    const landsOnLast = widest === 1 || (fixed && distance % step === 0);
    const mayWrap = down ? last[0] < widest : last[1] + widest >= WORDS;
    const stops = from[1] <= to[0] && (landsOnLast || !mayWrap);
    return stops ? Math.floor(distance / Math.max(1, step)) + 1 : WORDS;
  }

  private bounds(stream: Stream): Bounds {
    const value = knownValue(stream);
    if (value !== undefined) return [value >>> 0, value >>> 0];
    let bounds = this.known.get(stream);
    if (!bounds) {
      const [low, high] = this.unwrapped(stream);
      this.known.set(stream, (bounds = low >= 0 && high < WORDS ? [low, high] : ANY));
    }
    return bounds;
  }

  private unwrapped(stream: Stream): Bounds {
    switch (stream.kind) {
      case 'range':
        return [stream.low, stream.low + stream.size - 1];
      case 'reference':
      case 'prev':
        // The 0 that a `.prev` starts with is left out: it says nothing of the long run.
        return this.bounds(stream.variable.stream);
      case 'done':
      case 'once':
        return this.bounds(stream.operand);
      case 'binary':
        return OPERATIONS[stream.operator](this.bounds(stream.left), this.bounds(stream.right));
      case 'sequence': {
        const [offset, increment, count] = stream.args.map((argument) => this.bounds(argument));
        return [offset[0], offset[1] + increment[1] * Math.max(0, count[1] - 1)];
      }
      case 'crate-sequence': {
        const [first, last] = stream.args.map((argument) => this.bounds(argument));
        return this.longest(stream) < WORDS ? union(first, last) : ANY;
      }
      case 'pattern':
      case 'sample':
      case 'pool':
        return stream
          .liveChildren()
          .map((entry) => this.bounds(entry))
          .reduce(union);
      case 'constant':
      case 'unary':
        return ANY;
    }
  }
}

function union(a: Bounds, b: Bounds): Bounds {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
}
