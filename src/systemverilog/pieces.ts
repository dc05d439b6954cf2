import { isHex, literal, minus, plus, type ConstantTerm } from './term.js';

/** The values from `low` to `high`, or one value, where both are the same term. */
export interface Piece {
  readonly low: ConstantTerm;
  readonly high: ConstantTerm;
}

export function single(term: ConstantTerm): Piece {
  return { low: term, high: term };
}

export function isOpen({ low, high }: Piece): boolean {
  return Boolean(low.open || high.open);
}

export function isSingle(piece: Piece): boolean {
  return isOpen(piece) ? piece.low === piece.high : piece.low.value === piece.high.value;
}

/** How many values it has, with the names of its limits kept. */
export function sizeOf(piece: Piece): ConstantTerm {
  if (isSingle(piece)) return literal(1n);
  const size = plus(minus(piece.high, piece.low), literal(1n));
  return size.isLiteral ? literal(size.value, size.value > 4096n && isHex(piece.high)) : size;
}

export function countOf(pieces: readonly Piece[]): bigint {
  return pieces.reduce((sum, piece) => sum + sizeOf(piece).value, 0n);
}

/** The parts of `pieces` that are in `allowed`. A piece that is still open cannot be cut. */
export function within(pieces: readonly Piece[], allowed: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece) => {
    if (isOpen(piece)) return piece;
    return allowed
      .filter(({ low, high }) => low.value <= piece.high.value && high.value >= piece.low.value)
      .map((other) => {
        // An enum's member says more than its number.
        if (isSingle(other) && piece.low.isLiteral) return other;
        const low = other.low.value > piece.low.value ? other.low : piece.low;
        return { low, high: other.high.value < piece.high.value ? other.high : piece.high };
      });
  });
}

/** The same values, each once, in the same order. */
export function distinct(pieces: readonly Piece[]): Piece[] {
  const kept = new Map<Piece, Piece>();
  let reached: ConstantTerm | undefined;
  for (const piece of ascending(pieces.filter((one) => !isOpen(one)))) {
    const { low, high } = piece;
    if (reached && high.value <= reached.value) continue;
    kept.set(piece, reached && low.value <= reached.value ? { low: after(reached), high } : piece);
    reached = high;
  }
  return pieces.flatMap((piece) => (isOpen(piece) ? piece : (kept.get(piece) ?? [])));
}

/** Whether some known value is in more than one. */
export function overlap(pieces: readonly Piece[]): boolean {
  return countOf(distinct(pieces)) < countOf(pieces);
}

/** The values of `all` that `pieces` leave out. */
export function outside(pieces: readonly Piece[], all: readonly Piece[]): Piece[] {
  const sorted = ascending(all);
  const gaps: Piece[] = [];
  let { low } = sorted[0];
  for (const piece of ascending(distinct(pieces))) {
    gaps.push({ low, high: plus(piece.low, literal(-1n)) });
    low = after(piece.high);
  }
  gaps.push({ low, high: sorted[sorted.length - 1].high });
  return within(
    all,
    gaps.filter((gap) => gap.low.value <= gap.high.value),
  );
}

function after(term: ConstantTerm): ConstantTerm {
  return plus(term, literal(1n));
}

/** Of two that start together, the longer comes first. */
function ascending(pieces: readonly Piece[]): Piece[] {
  return pieces.toSorted((a, b) =>
    Number(a.low.value - b.low.value || b.high.value - a.high.value),
  );
}
