import { applyBinary, applyUnary, divides } from '../../program/operators.js';
import type { Binary } from '../../model/streams/binary.js';
import { knownValue } from '../../model/streams/knownValue.js';
import type { List } from '../../model/streams/list.js';
import type { Stream } from '../../model/streams/stream.js';
import type { Unary } from '../../model/streams/unary.js';
import { WORD } from '../../model/bounds.js';
import { interpret, isCommon, type Domain } from '../../model/interpret.js';
import { clip, gridOf, lastOf, type Run } from '../shares/run.js';
import { sharesOfShape } from '../shares/shapeShares.js';

/** With more than this, a list's runs are joined into one. */
const MOST_RUNS = 48;
const ZIPF_HEAD = 20;
/** The most that a thin tail holds. */
export const THIN = 0.001;

/** Where a stream's values lie by its text alone: a run for each constant, range and sequence. */
export interface Spans {
  /** Their shares mean nothing, and they may wrap past zero: see `splitAtWrap`. */
  readonly runs: readonly Run[];
  /** No value lies outside them. */
  readonly whole: boolean;
  /** Where all but the thin tails of a shape lie. */
  readonly body?: Spans;
}

/** An operator whose one side is a constant, as a function of its other side. */
export interface Step {
  readonly stream: Unary | Binary;
  readonly operand: Stream;
  readonly apply: (word: number) => number;
}

const UNKNOWN: Spans = { runs: [], whole: false };
const known = new WeakMap<Stream, Spans>();

/** An operator keeps what was written in sight only where it is a `Step`. */
const SPANS: Domain<Spans> = {
  between: (low, high) => progression(low, 1, high - low + 1),
  union,
  unary: () => UNKNOWN,
  binary: () => UNKNOWN,
};

export function stepOf(stream: Stream): Step | undefined {
  if (stream.kind === 'unary') {
    return { stream, operand: stream.operand, apply: (a) => applyUnary(stream.operator, a) };
  }
  if (stream.kind !== 'binary') return undefined;
  const { left, right, operator } = stream;
  const [a, b] = [left, right].map(knownValue);
  if (b !== undefined && !(b === 0 && divides(operator))) {
    return { stream, operand: left, apply: (word) => applyBinary(operator, word, b) };
  }
  if (a === undefined || divides(operator)) return undefined;
  return { stream, operand: right, apply: (word) => applyBinary(operator, a, word) };
}

export function spansOf(stream: Stream): Spans {
  const value = knownValue(stream);
  if (value !== undefined) return progression(value, 1, 1);
  const spans = known.get(stream) ?? findSpans(stream);
  known.set(stream, spans);
  return spans;
}

function findSpans(stream: Stream): Spans {
  const step = stepOf(stream);
  if (step) return through(spansOf(step.operand), step);
  if (isCommon(stream)) return interpret(stream, spansOf, SPANS);
  switch (stream.kind) {
    case 'range':
      return progression(stream.low, 1, stream.size);
    case 'reference':
      return spansOf(stream.variable.stream);
    case 'prev':
      return stream.access.memory ? UNKNOWN : { ...spansOf(stream.variable.stream), whole: false };
    case 'trial':
      return spansOf(stream.of.stream);
    case 'shape': {
      const { node, low, values } = stream.table;
      // Its first few values have most of the weight, and would vanish in a bin of the others' width.
      const head = node.name === 'Zipf' && values.length > 4 * ZIPF_HEAD ? ZIPF_HEAD : 0;
      const rest = progression(low + head, 1, values.length - head);
      const [first, last] = [THIN, 1 - THIN].map((level) =>
        sharesOfShape(stream.table).quantile(level),
      );
      const body = progression(first, 1, last - first + 1);
      return { ...(head > 0 ? union([progression(low, 1, head), rest]) : rest), body };
    }
    case 'sequence': {
      const [start, step, count] = stream.args.map(knownValue);
      if (start === undefined || step === undefined || !count) return UNKNOWN;
      return progression(start, step, count >>> 0);
    }
    case 'pattern':
    case 'sample':
    case 'pool':
      return union(
        stream.shape.written.flatMap(({ weight, start, count, expanded }) => {
          if (weight === 0 || count === 0) return [];
          return expanded || count > MOST_RUNS
            ? spansOfMany(stream, start, count)
            : stream.entries.slice(start, start + count).map(spansOf);
        }),
      );
    case 'crate-sequence':
      return UNKNOWN;
  }
}

/** Of the constants that one entry expanded to, which the author did not name one by one. */
export function spansOfMany({ entries }: List, start: number, count: number): Spans {
  const runs = entries.slice(start, start + count).flatMap((entry) => spansOf(entry).runs);
  return { runs: [gridOf(runs)], whole: true };
}

function union(parts: readonly Spans[]): Spans {
  const runs = parts.flatMap((part) => part.runs);
  const whole = parts.every((part) => part.whole);
  return { runs: runs.length > MOST_RUNS ? [gridOf(splitAtWrap(runs))] : runs, whole };
}

export function through({ runs, whole, body }: Spans, step: Step): Spans {
  const mapped = union(runs.map((run) => runThrough(run, step)));
  return { ...mapped, whole: whole && mapped.whole, body: body && through(body, step) };
}

function runThrough(run: Run, { stream, operand, apply }: Step): Spans {
  const first = apply(run.start | 0);
  if (run.count === 1) return progression(first, 1, 1);
  const last = apply(lastOf(run) | 0);
  const wraps = lastOf(run) >= WORD;
  const stride = (apply((run.start + run.step) | 0) - first) | 0;
  const onLeft = stream.kind === 'unary' || stream.left === operand;
  switch (stream.operator) {
    case '+':
    case '-':
    case '*':
    case '~':
      return progression(first, stride, run.count);
    case '<<':
      return onLeft ? progression(first, stride, run.count) : UNKNOWN;
    case '>>':
    case '/':
      return onLeft && !wraps ? progression(first, 1, (last >>> 0) - (first >>> 0) + 1) : UNKNOWN;
    case '|':
    case '^':
      // With no bit in common, these add.
      return !wraps && (apply(0) & (-1 >>> Math.clz32(lastOf(run)))) === 0
        ? progression(first, stride, run.count)
        : UNKNOWN;
    case '&':
    case '%':
    case 'Min':
    case 'Max':
      return UNKNOWN;
  }
}

/** `step` is a signed word. */
function progression(first: number, step: number, count: number): Spans {
  const length = Math.abs(step) * (count - 1);
  if (length >= WORD) return UNKNOWN;
  const start = (step < 0 ? first - length : first) >>> 0;
  const run = length > 0 ? { step: Math.abs(step), count } : { step: 1, count: 1 };
  return { runs: [{ start, ...run, share: 1 }], whole: true };
}

/** A run that goes past 2³² − 1 becomes two, of which the second starts near 0. */
export function splitAtWrap(runs: readonly Run[]): Run[] {
  const past = clip(runs, WORD, 2 * WORD).map((run) => ({ ...run, start: run.start - WORD }));
  return [...past, ...clip(runs, 0, WORD - 1)];
}
