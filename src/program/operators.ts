import type { BinaryOperator, Comparator, UnaryOperator } from '../syntax/ast.js';

// Streams hold values as signed 32-bit words, which engines keep in registers. Only division and
// the right shift care about the sign. JavaScript takes shift counts modulo 32, as Rvs does.

export function applyUnary(operator: UnaryOperator, a: number): number {
  return operator === '-' ? -a | 0 : ~a;
}

export function divides(operator: BinaryOperator): boolean {
  return operator === '/' || operator === '%';
}

/** A divisor must not be 0. */
export function applyBinary(operator: BinaryOperator, a: number, b: number): number {
  switch (operator) {
    case '+':
      return (a + b) | 0;
    case '|':
      return a | b;
    case '<<':
      return a << b;
    case '&':
      return a & b;
    case '-':
      return (a - b) | 0;
    case '*':
      return Math.imul(a, b);
    case '>>':
      return (a >>> b) | 0;
    case '^':
      return a ^ b;
    case '/':
      return ((a >>> 0) / (b >>> 0)) | 0;
    case '%':
      return ((a >>> 0) % (b >>> 0)) | 0;
    case 'Min':
      return a >>> 0 < b >>> 0 ? a : b;
    case 'Max':
      return a >>> 0 < b >>> 0 ? b : a;
  }
}

export const COMPARE: Record<Comparator, (a: number, b: number) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** What to `^` words with before they are compared: with its top bit flipped, an unsigned value has its place in the signed order. */
export function flipFor(signed: boolean): number {
  return signed ? 0 : 1 << 31;
}

/** Unsigned values from `low` to `high`, both included. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** `intervals` are in order, and do not overlap. */
export function isInside(word: number, intervals: readonly Interval[]): boolean {
  const value = word >>> 0;
  let first = 0;
  for (let last = intervals.length; first < last;) {
    const middle = (first + last) >> 1;
    if (intervals[middle].high < value) first = middle + 1;
    else last = middle;
  }
  return first < intervals.length && intervals[first].low <= value;
}

/** The same values, in order, with those that touch joined. */
export function joinIntervals(intervals: readonly Interval[]): Interval[] {
  const joined: Interval[] = [];
  for (const next of intervals.toSorted((a, b) => a.low - b.low)) {
    const last = joined.at(-1);
    if (!last || last.high + 1 < next.low) joined.push(next);
    else joined[joined.length - 1] = { low: last.low, high: Math.max(last.high, next.high) };
  }
  return joined;
}

/** Operators on whole numbers that do not wrap. A divisor must not be 0. */
export const UNWRAPPED: Record<BinaryOperator, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
  Min: (a, b) => (a < b ? a : b),
  Max: (a, b) => (a < b ? b : a),
};

/** Whether it is one of the operators that are written as calls. */
export function isMinOrMax(name: string): name is 'Min' | 'Max' {
  return name === 'Min' || name === 'Max';
}

export function shifts(operator: string): boolean {
  return operator === '<<' || operator === '>>';
}
