// A condition on `x % 4`, `x[5:4]` or `x >> 8` is one on a view of `x`. The values that it allows the
// view tell those of `x`, however wide that is.

import { UNDECIDED, Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import { ABOVE_ALL, ascending, isOpen, isSingle, within } from '../values/ranges.js';
import type { Cutter, ValueRange } from '../values/ranges.js';
import { isNegative, isNumber, joined, literal, minus, ONE, plus } from '../values/snippet.js';
import { product, ZERO, type Snippet } from '../values/snippet.js';

/** The value of `x % period / scale`. */
export interface View {
  readonly scale: Snippet;
  readonly period?: Snippet;
}

/** Undefined where `value` is no such view of a draw, or is the draw itself. */
export function viewOf(value: Snippet): View | undefined {
  const bits = (whole: Snippet, count: bigint): View | undefined => {
    const inner = whole.kind === 'draw' ? { scale: ONE } : viewOf(whole);
    if (!inner || inner.period || !isNumber(inner.scale)) return undefined;
    return { scale: inner.scale, period: literal(inner.scale.value * count) };
  };
  if (value.kind === 'cut')
    return value.signed || value.width === 32
      ? undefined
      : bits(value.whole, 1n << BigInt(value.width));
  if (value.kind !== 'operation' || value.right.draws.length > 0) return undefined;
  const { left, operator, right } = value;
  const isLowBits = !right.isOpen && right.value > 0n && (right.value & (right.value + 1n)) === 0n;
  if (operator === '&') return isLowBits ? bits(left, right.value + 1n) : undefined;
  if (left.kind !== 'draw' || left.least < 0n || isNegative(right)) return undefined;
  if (operator === '%') return { scale: ONE, period: right };
  if (operator === '/') return { scale: right };
  return operator === '>>' && !right.isOpen ? { scale: literal(1n << right.value) } : undefined;
}

/** The values that a view can have. */
export function valuesOfView({ scale, period }: View): ValueRange {
  if (!period) return { low: ZERO, high: ABOVE_ALL };
  return {
    low: ZERO,
    high: plus(isNumber(scale, 1n) ? period : literal(period.value / scale.value), -1n),
  };
}

/** Those of `ranges` for which the view has one of the values `seen`. */
export function throughView(
  ranges: readonly ValueRange[],
  { scale, period }: View,
  seen: readonly ValueRange[],
  by: Cutter,
): ValueRange[] {
  const scaled = seen.map((range) => {
    if (isNumber(scale, 1n)) return range;
    const high =
      range.high === ABOVE_ALL ? ABOVE_ALL : plus(product(plus(range.high, 1n), scale), -1n);
    return { low: product(range.low, scale), high };
  });
  if (!period) return within(ranges, scaled, by);
  return ranges.flatMap((range) => strided(range, period, scaled, by));
}

function shifted({ low, high }: ValueRange, by: Snippet): ValueRange {
  return { low: plus(low, by), high: plus(high, by) };
}

/** The values of `range` whose remainder by `step` is in `offsets`. */
export function strided(
  range: ValueRange,
  step: Snippet,
  offsets: readonly ValueRange[],
  by: Cutter,
): ValueRange[] {
  const { low, high, stride } = range;
  if (offsets.length === 0) return [];
  if (stride) {
    if (step.isOpen || stride.step.isOpen || stride.step.value % step.value !== 0n) {
      throw new Unsupported(UNDECIDED);
    }
    const inner = stride.offsets.flatMap((offset) => strided(offset, step, offsets, by));
    return inner.length > 0 ? [{ low, high, stride: { step: stride.step, offsets: inner } }] : [];
  }
  if (isOpen(range) || step.isOpen || offsets.some(isOpen))
    return stridedOpen(range, step, offsets, by.assumptions);
  const size = step.value;
  const sorted = ascending(offsets);
  const floor = (value: bigint): bigint => (value - (((value % size) + size) % size)) / size;
  const [start, end] = [floor(low.value), floor(high.value)];
  const first = floor(low.value - sorted[0].low.value + size - 1n);
  const last = floor(high.value - sorted[sorted.length - 1].high.value);
  const plain = (turn: bigint): ValueRange[] =>
    within(
      [range],
      sorted.map((offset) => shifted(offset, literal(turn * size))),
      by,
    );
  if (start === end) return plain(start);
  const isEven = low.value === first * size && high.value === last * size + size - 1n;
  const own = { step, offsets: sorted, whole: isEven ? range : undefined };
  const whole = { low: literal(first), high: literal(last), stride: own };
  return [
    ...(start < first ? plain(start) : []),
    ...(first < last ? [whole] : first === last ? plain(first) : []),
    ...(last < end ? plain(end) : []),
  ];
}

function stridedOpen(
  range: ValueRange,
  step: Snippet,
  offsets: readonly ValueRange[],
  assumptions: Assumptions,
): ValueRange[] {
  const [{ low: offset }] = offsets;
  if (offsets.length > 1 || !isSingle(offsets[0]) || isNegative(range.low))
    throw new Unsupported(UNDECIDED);
  const quotient = (snippet: Snippet): Snippet =>
    snippet.isOpen || step.isOpen
      ? joined(snippet, '/', step)
      : literal(snippet.value / step.value);
  const low = isNumber(range.low, 0n)
    ? ZERO
    : quotient(minus(plus(plus(range.low, step), -1n), offset));
  const high = quotient(minus(range.high, offset));
  assumptions.prefer(low, high, 1n);
  return assumptions.assume(low, high) ? [{ low, high, stride: { step, offsets } }] : [];
}
