import { applyBinary, divides } from '../program/operators.js';
import type { BinaryOperator, UnaryOperator } from '../syntax/ast.js';
import type { Domain } from './interpret.js';

/** Unsigned limits that no value passes. Values need not reach them. */
export interface Bounds {
  readonly low: number;
  readonly high: number;
}

export const WORD = 2 ** 32;
export const ANY: Bounds = { low: 0, high: WORD - 1 };

export const BOUNDS: Domain<Bounds> = {
  between: (low, high) => ({ low, high }),
  union: hull,
  unary: unaryBounds,
  binary: binaryBounds,
};

export function exactly(value: number): Bounds {
  return { low: value, high: value };
}

export function hull(all: readonly Bounds[]): Bounds {
  return {
    low: all.reduce((least, { low }) => Math.min(least, low), ANY.high),
    high: all.reduce((most, { high }) => Math.max(most, high), 0),
  };
}

/** The bounds of the whole numbers from `low` to `high`, once they wrap. */
function wrapped(low: number, high: number): Bounds {
  const together =
    Math.max(-low, high) < 2 ** 53 && Math.floor(low / WORD) === Math.floor(high / WORD);
  return together ? { low: low >>> 0, high: high >>> 0 } : ANY;
}

/** The two limits, read as negative where both are in the top half. */
function signed({ low, high }: Bounds): number[] {
  return low < WORD / 2 ? [low, high] : [low - WORD, high - WORD];
}

export function unaryBounds(operator: UnaryOperator, operand: Bounds): Bounds {
  return binaryBounds('-', exactly(operator === '-' ? 0 : ANY.high), operand);
}

/** A division by 0 gives no value, and so is left out. */
export function binaryBounds(operator: BinaryOperator, a: Bounds, b: Bounds): Bounds {
  if (divides(operator) && b.high === 0) return ANY;
  if (a.low === a.high && b.low === b.high) {
    return exactly(applyBinary(operator, a.low, b.low) >>> 0);
  }
  const shift = b.high < 32 ? b : { low: 0, high: 31 };
  const allOnes = 2 ** (32 - Math.clz32(a.high | b.high)) - 1;
  switch (operator) {
    case '+':
      return wrapped(a.low + b.low, a.high + b.high);
    case '-':
      return wrapped(a.low - b.high, a.high - b.low);
    case '*': {
      const products = signed(a).flatMap((x) => signed(b).map((y) => x * y));
      return wrapped(Math.min(...products), Math.max(...products));
    }
    case '/':
      return { low: Math.floor(a.low / b.high), high: Math.floor(a.high / Math.max(1, b.low)) };
    case '%':
      return { low: 0, high: Math.min(a.high, b.high - 1) };
    case '<<':
      return wrapped(a.low * 2 ** shift.low, a.high * 2 ** shift.high);
    case '>>':
      return { low: a.low >>> shift.high, high: a.high >>> shift.low };
    case '&':
      return { low: 0, high: Math.min(a.high, b.high) };
    case '|':
      return { low: Math.max(a.low, b.low), high: Math.min(a.high + b.high, allOnes) };
    case '^':
      return { low: 0, high: Math.min(a.high + b.high, allOnes) };
    case 'Min':
      return { low: Math.min(a.low, b.low), high: Math.min(a.high, b.high) };
    case 'Max':
      return { low: Math.max(a.low, b.low), high: Math.max(a.high, b.high) };
  }
}

/** The bounds of a `Sequence` in `standard`, or undefined where a step may pass 0 or 2³² − 1. */
export function sequenceBounds(
  offset: Bounds,
  increment: Bounds,
  count: Bounds,
): Bounds | undefined {
  const steps = Math.max(0, count.high - 1);
  const high = offset.high + steps * increment.high;
  if (high < WORD) return { low: offset.low, high };
  const low = offset.low - steps * (WORD - increment.low);
  return low >= 0 ? { low, high: offset.high } : undefined;
}

/** The most draws in a cycle of a `Sequence` in `rvs-0.5`, or undefined where it may run away. */
export function crateSequenceLength(
  first: Bounds,
  last: Bounds,
  increment: Bounds,
): number | undefined {
  const down = increment.low >= WORD / 2;
  const step = down ? unaryBounds('-', increment) : increment;
  const [from, to] = down ? [last, first] : [first, last];
  const distance = to.high - from.low;
  const fixed = step.low === step.high && distance === to.low - from.high;
  const landsOnLast = step.high === 1 || (fixed && distance % step.low === 0);
  const mayWrap = down ? last.low < step.high : last.high + step.high >= WORD;
  const stops = from.high <= to.low && (landsOnLast || !mayWrap);
  return stops ? Math.floor(distance / Math.max(1, step.low)) + 1 : undefined;
}
