import type { Span } from '../../syntax/source.js';
import { UNDECIDED, Unsupported } from '../unsupported.js';
import { questionOf, type Assumptions } from './assumptions.js';
import { valueNow } from './parts.js';
import { isForeign, isHex, isNumber, literal, minus, ONE, plus, product } from './snippet.js';
import type { Snippet } from './snippet.js';

/** The values from `low` to `high`, or one value, where both are the same snippet. */
export interface ValueRange {
  readonly low: Snippet;
  readonly high: Snippet;
  /** The item of a list that it came from, for its comments. */
  readonly span?: Span;
  /** Each of those values then stands for itself times `step`, plus any one of `offsets`. */
  readonly stride?: {
    readonly step: Snippet;
    readonly offsets: readonly ValueRange[];
    /** The range that they were taken from, where that is made of whole steps. */
    readonly whole?: ValueRange;
  };
}

/** The limits of a variable whose type is not in the text, and of a comparison's open end. */
export const BELOW_ALL = literal(-(1n << 200n));
export const ABOVE_ALL = literal(1n << 200n);

/** More open ranges than this are not held against each other. */
const MOST_PAIRED = 64;

export function single(snippet: Snippet): ValueRange {
  return { low: snippet, high: snippet };
}

export function isOpen({ low, high, stride }: ValueRange): boolean {
  return Boolean(low.isOpen || high.isOpen || stride?.step.isOpen);
}

export function isSingle(range: ValueRange): boolean {
  const { low, high, stride } = range;
  return !stride && (isOpen(range) ? low.text === high.text : low.value === high.value);
}

/** How many values it has, with the names of its limits kept. */
export function sizeOf(range: ValueRange): Snippet {
  const { low, high, stride } = range;
  if (stride) return product(sizeOf({ low, high }), countOf(stride.offsets));
  if (isSingle(range)) return ONE;
  const size = plus(minus(high, low), 1n);
  return isNumber(size) ? literal(size.value, size.value > 4096n && isHex(high)) : size;
}

export function countOf(ranges: readonly ValueRange[]): Snippet {
  const sizes = ranges.map(sizeOf);
  // A long sum would pass the depth that Rvs allows.
  const isLong = sizes.filter((size) => !isNumber(size)).length > 8;
  return sizes
    .map((size) => (isLong && !size.isOpen ? literal(size.value) : size))
    .reduce((sum, size) => plus(sum, size), literal(0n));
}

/** How open ranges are compared, and what to do where no proof tells which limit is the tighter. */
export interface Cutter {
  readonly assumptions: Assumptions;
  /** Absent where the limit of the range that is being cut is assumed to be. */
  readonly tighter?: (end: 'low' | 'high', own: Snippet, other: Snippet) => Snippet;
  /** Names from elsewhere may be members of an enum, which differ. */
  readonly mayBeEnum: boolean;
}

/** What of `ranges` is in `allowed`. */
export function within(
  ranges: readonly ValueRange[],
  allowed: readonly ValueRange[],
  by: Cutter,
): ValueRange[] {
  const { assumptions, tighter } = by;
  return ranges.flatMap((range) => {
    const met = allowed.filter((other) => !isApart(range, other, by));
    const around = met.find((other) => covers(other, range, assumptions));
    // An enum's member says more than its number.
    if (around) return isSingle(around) && isNumber(range.low) ? around : range;
    const isKnown = ![range, ...met].some(isOpen);
    if (!isKnown && !tighter && (met.length > 1 || met.some(isSingle)))
      throw new Unsupported(UNDECIDED);
    return met.flatMap((other) => {
      const limit = (end: 'low' | 'high'): Snippet => {
        const [a, b] = end === 'low' ? [other.low, range.low] : [range.high, other.high];
        if (isSingle(other)) return other[end];
        if (assumptions.proves(a, b)) return range[end];
        if (assumptions.proves(b, a)) return other[end];
        if (tighter && !isSingle(range)) return tighter(end, range[end], other[end]);
        assumptions.assume(a, b);
        return range[end];
      };
      const cut = { low: limit('low'), high: limit('high') };
      const fits = !isSingle(other) || assumeInside(other, range, assumptions);
      return fits && assumptions.assume(cut.low, cut.high) ? cut : [];
    });
  });
}

/** What of `ranges` is in none of `holes`. */
export function outside(
  ranges: readonly ValueRange[],
  holes: readonly ValueRange[],
  by: Cutter,
): ValueRange[] {
  const { assumptions } = by;
  let left = [...ranges];
  for (const hole of holes) {
    const met = left.filter((range) => !isApart(range, hole, by));
    left = left.flatMap((range) => {
      if (!met.includes(range)) return range;
      if (covers(hole, range, assumptions)) return [];
      const isKnown = !isOpen(range) && !isOpen(hole);
      if (!isKnown && (isSingle(range) || (isOpen(hole) && met.length > 1)))
        throw new Unsupported(UNDECIDED);
      const sides: ValueRange[] = [];
      if (!assumptions.proves(hole.low, range.low)) {
        sides.push({ low: range.low, high: plus(hole.low, -1n) });
      }
      if (!assumptions.proves(range.high, hole.high)) {
        sides.push({ low: plus(hole.high, 1n), high: range.high });
      }
      // One side alone must still end within the range.
      if (sides.length === 1 && !isKnown) assumeInside(sides[0], range, assumptions);
      return sides.filter(({ low, high }) => {
        // A side of no values has the weight 0, unless it is the only one.
        assumptions.prefer(low, high);
        return assumptions.assume(low, high, sides.length > 1 ? -1n : 0n);
      });
    });
  }
  return left;
}

/** The same values, each once, in the same order. Open ranges are assumed not to meet others. */
export function distinct(given: readonly ValueRange[], by: Cutter): ValueRange[] {
  const ranges = [...new Set(given)];
  const kept = new Map<ValueRange, ValueRange>();
  let reached: Snippet | undefined;
  for (const range of ascending(ranges.filter((one) => !isOpen(one)))) {
    if (reached && range.high.value <= reached.value) continue;
    const low = reached && range.low.value <= reached.value ? plus(reached, 1n) : range.low;
    kept.set(range, { ...range, low });
    reached = range.high;
  }
  for (const range of ranges.filter(isOpen)) {
    const others = [...kept.values()];
    if (others.some((other) => covers(other, range, by.assumptions))) continue;
    for (const other of others.filter((one) => !isApart(one, range, by))) {
      if (others.length > MOST_PAIRED) throw new Unsupported(UNDECIDED);
      claimApart(other, range, by.assumptions, true);
    }
    kept.set(range, range);
  }
  return ranges.flatMap((range) => kept.get(range) ?? []);
}

/** So that each item of a list starts with values of its own. */
export function preferApart(ranges: readonly ValueRange[], assumptions: Assumptions): void {
  const all = ranges.slice(0, MOST_PAIRED);
  all.forEach((range, i) => {
    for (const other of all.slice(0, i)) {
      const shareLimit = [range.low, range.high].some(({ text }) =>
        [other.low.text, other.high.text].includes(text),
      );
      if (!shareLimit && (isOpen(range) || isOpen(other))) claimApart(other, range, assumptions);
    }
  });
}

/** Whether some known value is in more than one. */
export function overlap(ranges: readonly ValueRange[]): boolean {
  const sorted = ascending(ranges.filter((range) => !isOpen(range) && !range.stride));
  return sorted.some(({ low }, i) => i > 0 && low.value <= sorted[i - 1].high.value);
}

function claimApart(a: ValueRange, b: ValueRange, assumptions: Assumptions, isAsked = false): void {
  assumptions.claim({
    text: isAsked ? questionApart(a, b, assumptions) : undefined,
    snippets: [a.low, a.high, b.low, b.high],
    holds: () => valueNow(a.high) < valueNow(b.low) || valueNow(b.high) < valueNow(a.low),
  });
}

function questionApart(a: ValueRange, b: ValueRange, assumptions: Assumptions): string {
  if (isSingle(a) && isSingle(b)) return questionOf(a.low, '!=', b.low);
  const orders = [
    [a, b],
    [b, a],
  ]
    .filter(([first, then]) => !assumptions.proves(then.low, first.high))
    .map(([first, then]) => questionOf(first.high, '<', then.low));
  if (orders.length === 0) throw new Unsupported(UNDECIDED);
  return orders.length > 1 ? `(${orders.join(' || ')})` : orders[0];
}

function isApart(a: ValueRange, b: ValueRange, { assumptions, mayBeEnum }: Cutter): boolean {
  const isMember = (range: ValueRange): boolean => isSingle(range) && isForeign(range.low);
  if (mayBeEnum && isMember(a) && isMember(b)) {
    if (a.low.text !== b.low.text) claimApart(a, b, assumptions);
    return a.low.text !== b.low.text;
  }
  return assumptions.proves(a.high, b.low, 1n) || assumptions.proves(b.high, a.low, 1n);
}

function covers(outer: ValueRange, inner: ValueRange, assumptions: Assumptions): boolean {
  return assumptions.proves(outer.low, inner.low) && assumptions.proves(inner.high, outer.high);
}

function assumeInside(inner: ValueRange, outer: ValueRange, assumptions: Assumptions): boolean {
  return assumptions.assume(outer.low, inner.low) && assumptions.assume(inner.high, outer.high);
}

/** Of two that start together, the longer comes first. */
export function ascending(ranges: readonly ValueRange[]): ValueRange[] {
  return ranges.toSorted((a, b) =>
    Number(a.low.value - b.low.value || b.high.value - a.high.value),
  );
}
