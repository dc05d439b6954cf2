import { UNDECIDED, Unsupported } from '../unsupported.js';
import { questionOf, type Assumptions } from './assumptions.js';
import { isHex, literal, minus, ONE, plus, product, valueNow, type Term } from './term.js';

/** The values from `low` to `high`, or one value, where both are the same term. */
export interface Piece {
  readonly low: Term;
  readonly high: Term;
  /** Each of those values then stands for itself times `step`, plus any one of `offsets`. */
  readonly stride?: {
    readonly step: Term;
    readonly offsets: readonly Piece[];
    /** The range that they were taken from, where that is made of whole steps. */
    readonly range?: Piece;
  };
}

/** The limits of a variable whose type is not in the text, and of a comparison's open end. */
export const BELOW_ALL = literal(-(1n << 200n));
export const ABOVE_ALL = literal(1n << 200n);

/** More open pieces than this are not held against each other. */
const MOST_PAIRED = 64;

export function single(term: Term): Piece {
  return { low: term, high: term };
}

export function isOpen({ low, high, stride }: Piece): boolean {
  return Boolean(low.open || high.open || stride?.step.open);
}

export function isSingle(piece: Piece): boolean {
  const { low, high, stride } = piece;
  return !stride && (isOpen(piece) ? low.text === high.text : low.value === high.value);
}

/** How many values it has, with the names of its limits kept. */
export function sizeOf(piece: Piece): Term {
  const { low, high, stride } = piece;
  if (stride) return product(sizeOf({ low, high }), countOf(stride.offsets));
  if (isSingle(piece)) return ONE;
  const size = plus(minus(high, low), 1n);
  return size.isLiteral ? literal(size.value, size.value > 4096n && isHex(high)) : size;
}

export function countOf(pieces: readonly Piece[]): Term {
  const sizes = pieces.map(sizeOf);
  // A long sum would pass the depth that Rvs allows.
  const isLong = sizes.filter(({ isLiteral }) => !isLiteral).length > 8;
  return sizes
    .map((size) => (isLong && !size.open ? literal(size.value) : size))
    .reduce((sum, size) => plus(sum, size), literal(0n));
}

/** How open pieces are compared, and what to do where no proof tells which limit is the tighter. */
export interface Cutter {
  readonly assumptions: Assumptions;
  /** Absent where the limit of the piece that is being cut is assumed to be. */
  readonly tighter?: (end: 'low' | 'high', own: Term, other: Term) => Term;
  /** Names from elsewhere may be members of an enum, which differ. */
  readonly mayBeEnum: boolean;
}

/** What of `pieces` is in `allowed`. */
export function within(pieces: readonly Piece[], allowed: readonly Piece[], by: Cutter): Piece[] {
  const { assumptions, tighter } = by;
  return pieces.flatMap((piece) => {
    const met = allowed.filter((other) => !isApart(piece, other, by));
    const around = met.find((other) => covers(other, piece, assumptions));
    // An enum's member says more than its number.
    if (around) return isSingle(around) && piece.low.isLiteral ? around : piece;
    const isKnown = ![piece, ...met].some(isOpen);
    if (!isKnown && !tighter && (met.length > 1 || met.some(isSingle)))
      throw new Unsupported(UNDECIDED);
    return met.flatMap((other) => {
      const limit = (end: 'low' | 'high'): Term => {
        const [a, b] = end === 'low' ? [other.low, piece.low] : [piece.high, other.high];
        if (isSingle(other)) return other[end];
        if (assumptions.proves(a, b)) return piece[end];
        if (assumptions.proves(b, a)) return other[end];
        if (tighter && !isSingle(piece)) return tighter(end, piece[end], other[end]);
        assumptions.assume(a, b);
        return piece[end];
      };
      const cut = { low: limit('low'), high: limit('high') };
      const fits = !isSingle(other) || assumeInside(other, piece, assumptions);
      return fits && assumptions.assume(cut.low, cut.high) ? cut : [];
    });
  });
}

/** What of `pieces` is in none of `holes`. */
export function outside(pieces: readonly Piece[], holes: readonly Piece[], by: Cutter): Piece[] {
  const { assumptions } = by;
  let left = [...pieces];
  for (const hole of holes) {
    const met = left.filter((piece) => !isApart(piece, hole, by));
    left = left.flatMap((piece) => {
      if (!met.includes(piece)) return piece;
      if (covers(hole, piece, assumptions)) return [];
      const isKnown = !isOpen(piece) && !isOpen(hole);
      if (!isKnown && (isSingle(piece) || (isOpen(hole) && met.length > 1)))
        throw new Unsupported(UNDECIDED);
      const sides: Piece[] = [];
      if (!assumptions.proves(hole.low, piece.low)) {
        sides.push({ low: piece.low, high: plus(hole.low, -1n) });
      }
      if (!assumptions.proves(piece.high, hole.high)) {
        sides.push({ low: plus(hole.high, 1n), high: piece.high });
      }
      return sides.filter(({ low, high }) => {
        // A side of no values has the weight 0, unless it is the only one.
        assumptions.wish(low, high);
        return assumptions.assume(low, high, sides.length > 1 ? -1n : 0n);
      });
    });
  }
  return left;
}

/** The same values, each once, in the same order. Open pieces are assumed not to meet others. */
export function distinct<P extends Piece>(pieces: readonly P[], by: Cutter): P[] {
  const kept = new Map<P, P>();
  let reached: Term | undefined;
  for (const piece of ascending(pieces.filter((one) => !isOpen(one)))) {
    if (reached && piece.high.value <= reached.value) continue;
    const low = reached && piece.low.value <= reached.value ? plus(reached, 1n) : piece.low;
    kept.set(piece, { ...piece, low });
    reached = piece.high;
  }
  for (const piece of pieces.filter(isOpen)) {
    const others = [...kept.values()];
    if (others.some((other) => covers(other, piece, by.assumptions))) continue;
    for (const other of others.filter((one) => !isApart(one, piece, by))) {
      if (others.length > MOST_PAIRED) throw new Unsupported(UNDECIDED);
      claimApart(other, piece, by.assumptions, true);
    }
    kept.set(piece, piece);
  }
  return pieces.flatMap((piece) => kept.get(piece) ?? []);
}

/** So that each item of a list starts with values of its own. */
export function wishApart(pieces: readonly Piece[], assumptions: Assumptions): void {
  const all = pieces.slice(0, MOST_PAIRED);
  all.forEach((piece, i) => {
    for (const other of all.slice(0, i)) {
      const shareLimit = [piece.low, piece.high].some(({ text }) =>
        [other.low.text, other.high.text].includes(text),
      );
      if (!shareLimit && (isOpen(piece) || isOpen(other))) claimApart(other, piece, assumptions);
    }
  });
}

/** Whether some known value is in more than one. */
export function overlap(pieces: readonly Piece[]): boolean {
  const sorted = ascending(pieces.filter((piece) => !isOpen(piece) && !piece.stride));
  return sorted.some(({ low }, i) => i > 0 && low.value <= sorted[i - 1].high.value);
}

function claimApart(a: Piece, b: Piece, assumptions: Assumptions, isAsked = false): void {
  const orders = [
    [a, b],
    [b, a],
  ]
    .filter(([first, then]) => !assumptions.proves(then.low, first.high))
    .map(([first, then]) => questionOf(first.high, '<', then.low));
  let text = orders.length > 1 ? `(${orders.join(' || ')})` : orders.at(0);
  if (isSingle(a) && isSingle(b)) text = questionOf(a.low, '!=', b.low);
  if (text === undefined && isAsked) throw new Unsupported(UNDECIDED);
  assumptions.claim({
    text: isAsked ? text : undefined,
    terms: [a.low, a.high, b.low, b.high],
    holds: () => valueNow(a.high) < valueNow(b.low) || valueNow(b.high) < valueNow(a.low),
  });
}

function isApart(a: Piece, b: Piece, { assumptions, mayBeEnum }: Cutter): boolean {
  const isMember = (piece: Piece): boolean => isSingle(piece) && piece.low.isForeign === true;
  if (mayBeEnum && isMember(a) && isMember(b)) {
    if (a.low.text !== b.low.text) claimApart(a, b, assumptions);
    return a.low.text !== b.low.text;
  }
  return assumptions.proves(a.high, b.low, 1n) || assumptions.proves(b.high, a.low, 1n);
}

function covers(outer: Piece, inner: Piece, assumptions: Assumptions): boolean {
  return assumptions.proves(outer.low, inner.low) && assumptions.proves(inner.high, outer.high);
}

function assumeInside(inner: Piece, outer: Piece, assumptions: Assumptions): boolean {
  return assumptions.assume(outer.low, inner.low) && assumptions.assume(inner.high, outer.high);
}

/** Of two that start together, the longer comes first. */
export function ascending<P extends Piece>(pieces: readonly P[]): P[] {
  return pieces.toSorted((a, b) =>
    Number(a.low.value - b.low.value || b.high.value - a.high.value),
  );
}
