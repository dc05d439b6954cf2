// A value of 33 to 64 bits is two words. The low one is unsigned, and the high one has the value's sign.

import { Unsupported, TOO_WIDE } from '../unsupported.js';
import { all, among, any, choice, compare, not } from '../values/conditions.js';
import {
  ABOVE_ALL,
  BELOW_ALL,
  isOpen,
  isSingle,
  single,
  type ValueRange,
} from '../values/ranges.js';
import { related } from '../values/readCondition.js';
import {
  ALL_ONES,
  cut,
  fitsWord,
  isNumber,
  joined,
  liesWithin,
  literal,
  OPERATIONS,
} from '../values/snippet.js';
import { WORD, WORDS, ZERO, type Snippet } from '../values/snippet.js';

export interface Halves {
  readonly high: Snippet;
  readonly low: Snippet;
}

/** Of a number, or of a value that one word holds. A stand-in is taken to fit the low word. */
export function halvesOf(value: Snippet): Halves {
  const isConstant = value.draws.length === 0;
  if (isConstant && !value.isOpen && (value.value < 0n || value.value >= WORDS))
    return { high: literal(value.value >> 32n, true), low: literal(value.value & WORD.most, true) };
  if (isConstant || liesWithin(value, WORD)) return { high: ZERO, low: value };
  if (value.least < -WORDS / 2n || value.most >= WORDS / 2n) throw new Unsupported(TOO_WIDE);
  return { high: choice(compare(value, '<', ZERO), literal(-1n), ZERO), low: cut(value, 32) };
}

/** Up to 32 bits, from bit `from` on. Those above `width` are not cleared. */
export function bitsFrom({ high, low }: Halves, from: bigint, width = 32n): Snippet {
  if (from <= -32n || from >= 64n) return ZERO;
  if (from < 0n) return operated(low, '<<', literal(-from));
  if (from >= 32n) return operated(high, '>>', literal(from - 32n));
  const own = operated(low, '>>', literal(from));
  return from + width <= 32n ? own : operated(operated(high, '<<', literal(32n - from)), '|', own);
}

export function shiftedRight(value: Halves, count: bigint): Halves {
  return { high: bitsFrom(value, count + 32n), low: cut(bitsFrom(value, count), 32) };
}

export function combined(a: Halves, operator: '+' | '-' | '&' | '|' | '^', b: Halves): Halves {
  const low = cut(operated(a.low, operator, b.low), 32);
  const high = operated(a.high, operator, b.high);
  if (operator === '+') return { low, high: operated(high, '+', compare(low, '<', a.low)) };
  return { low, high: operator === '-' ? operated(high, '-', compare(a.low, '<', b.low)) : high };
}

/** As `joined`, without the steps that change nothing. */
export function operated(a: Snippet, operator: keyof typeof OPERATIONS, b: Snippet): Snippet {
  if (isNumber(a) && isNumber(b))
    return literal(BigInt.asUintN(32, OPERATIONS[operator](a.value, b.value)));
  if (operator === '&' && [a, b].some((side) => isNumber(side, 0n))) return ZERO;
  if (operator === '&' && isNumber(b, WORD.most)) return cut(a, 32);
  if (isNumber(b, 0n) && !'*/%'.includes(operator)) return a;
  return isNumber(a, 0n) && '+|^'.includes(operator) ? b : joined(a, operator, b);
}

export function relatedHalves(a: Halves, operator: string, b: Halves): Snippet {
  if (operator === '!=') return not(relatedHalves(a, '==', b));
  const byLow = all([compare(a.high, '==', b.high), related(a.low, operator, b.low)]);
  return operator === '==' ? byLow : any([related(a.high, operator[0], b.high), byLow]);
}

/** Ranges that share their high word are asked about together, so that the low word keeps their names. */
export function halvesAmong({ high, low }: Halves, ranges: readonly ValueRange[]): Snippet {
  const byHigh = new Map<bigint, ValueRange[]>();
  const whole: ValueRange[] = [];
  const add = (at: bigint, range: ValueRange): void =>
    void byHigh.set(at, [...(byHigh.get(at) ?? []), range]);
  const lowOf = (limit: Snippet): Snippet => halvesOf(limit).low;
  for (const range of ranges) {
    const from = range.low === BELOW_ALL && high.least >= 0n ? ZERO : range.low;
    if (
      isOpen(range) &&
      [from, range.high].some(
        (end) => end !== ABOVE_ALL && end !== BELOW_ALL && !fitsWord(end.value),
      )
    )
      throw new Unsupported(TOO_WIDE);
    let [first, last] = [from.value >> 32n, range.high.value >> 32n];
    if (first === last) {
      add(
        first,
        isSingle(range)
          ? { ...range, ...single(lowOf(from)) }
          : { ...range, low: lowOf(from), high: lowOf(range.high) },
      );
      continue;
    }
    if (!isNumber(lowOf(from), 0n)) add(first++, { low: lowOf(from), high: ALL_ONES });
    const isCut = range.high !== ABOVE_ALL && !isNumber(lowOf(range.high), WORD.most);
    if (isCut) add(last--, { low: ZERO, high: lowOf(range.high) });
    if (first <= last) whole.push({ low: literal(first), high: literal(last) });
  }
  const parts = Array.from(byHigh, ([at, own]) =>
    all([among(high, [single(literal(at))]), among(low, own)]),
  );
  return any([...parts, among(high, whole)]);
}
