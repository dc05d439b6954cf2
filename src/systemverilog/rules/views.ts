// A condition on `x % 4`, `x[5:4]` or `x >> 8` is first read as one on that view of `x`. The values
// that it allows the view then tell those of `x`, however wide that is.

import { codeOf, operatorOf, withoutGroups, type Node } from '../read/parse.js';
import { attempt, NO_SOLVER, Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import type { Expressions } from '../values/expressions.js';
import { ABOVE_ALL, ascending, BELOW_ALL, isOpen, isSingle, within } from '../values/pieces.js';
import type { Cutter, Piece } from '../values/pieces.js';
import { WIDE } from '../values/readNumber.js';
import {
  isNegative,
  isNumber,
  joined,
  literal,
  minus,
  negated,
  ONE,
  plus,
} from '../values/term.js';
import { powerOfTwo, product, ZERO, type Term } from '../values/term.js';
import { typeOfWidth, type Type } from '../values/type.js';

/** The value of `x % period / scale`. */
export interface View {
  /** The nodes that stand for it. */
  readonly nodes: ReadonlySet<Node>;
  readonly type: Type;
  readonly scale: Term;
  readonly period?: Term;
}

/** The one view through which `conditions` see their variable, where there is one. */
export function findView(
  conditions: readonly Node[],
  isSubject: (node: Node) => boolean,
  type: Type | undefined,
  expressions: Expressions,
): View | undefined {
  const hasSubject = (node: Node): boolean => isSubject(node) || node.children.some(hasSubject);
  const isView = (node: Node): boolean =>
    (node.type === 'Index' || node.type === 'Slice' || /^(?:[%/&]|>>)$/.test(operatorOf(node))) &&
    isSubject(withoutGroups(node.children[0])) &&
    !node.children.slice(1).some(hasSubject);
  const find = (node: Node): Node[] =>
    isSubject(node) || isView(node) ? [node] : node.children.flatMap(find);
  const nodes = conditions.flatMap(find);
  if (
    nodes.length === 0 ||
    nodes.some((node) => isSubject(node) || codeOf(node) !== codeOf(nodes[0]))
  ) {
    return undefined;
  }
  const view = attempt(() => readView(nodes[0], type, expressions));
  return !view || view instanceof Unsupported ? undefined : { ...view, nodes: new Set(nodes) };
}

function readView(
  node: Node,
  type: Type | undefined,
  expressions: Expressions,
): Omit<View, 'nodes'> | undefined {
  const operator = operatorOf(node);
  if (!operator) {
    if (type?.isRenumbered) return undefined;
    const { low, width } = expressions.evaluator.bitsOf(node);
    const [scale, period] = [low, low + width].map((bits) => literal(1n << bits));
    return { type: typeOfWidth(Number(width)), scale, period };
  }
  const { term, signed, width } = expressions.read(node.children[2], WIDE, 4n);
  const ranging = (low: Term, high: Term): Type => {
    const values = [{ low, high }];
    return { width: Math.max(width, type?.width ?? 32), signed: isNegative(low), values };
  };
  if (isNegative(term) || (isNumber(term, 0n) && operator !== '>>')) return undefined;
  if (operator === '&') {
    const isLowBits = !term.open && (term.value & (term.value + 1n)) === 0n;
    return isLowBits
      ? { type: ranging(ZERO, term), scale: ONE, period: plus(term, 1n) }
      : undefined;
  }
  if (operator === '%') {
    // A remainder has the sign of what is divided.
    const high = plus(term, -1n);
    return {
      type: ranging(type?.signed && signed ? negated(high) : ZERO, high),
      scale: ONE,
      period: term,
    };
  }
  if (type?.signed || (operator === '>>' && term.value > 64n)) return undefined;
  const power = (): Term => (term.isLiteral ? literal(1n << term.value) : powerOfTwo(term));
  return { type: ranging(ZERO, ABOVE_ALL), scale: operator === '/' ? term : power() };
}

/** Those of `pieces` for which the view has one of the values `seen`. */
export function throughView(
  pieces: readonly Piece[],
  { scale, period, type }: View,
  seen: readonly Piece[],
  by: Cutter,
): Piece[] {
  const scaled = seen.map((piece) => {
    if (isNumber(scale, 1n)) return piece;
    const high =
      piece.high === ABOVE_ALL ? ABOVE_ALL : plus(product(plus(piece.high, 1n), scale), -1n);
    return { low: product(piece.low, scale), high };
  });
  if (!period) return within(pieces, scaled, by);
  const [upTo, from] = [
    { low: BELOW_ALL, high: literal(-1n) },
    { low: ZERO, high: ABOVE_ALL },
  ];
  const offsets = within(scaled, [from], by);
  const isZero = scaled.length === 1 && isSingle(scaled[0]) && isNumber(scaled[0].low, 0n);
  if (isZero || !type.signed || !pieces.some(({ low }) => isNegative(low)))
    return pieces.flatMap((piece) => strided(piece, period, offsets, by));
  if (pieces.some(({ stride }) => stride)) throw new Unsupported(NO_SOLVER);
  const negative = [
    ...within(scaled, [{ low: ZERO, high: ZERO }], by),
    ...within(scaled, [upTo], by).map((piece) => shifted(piece, period)),
  ];
  return [
    ...within(pieces, [upTo], by).flatMap((piece) => strided(piece, period, negative, by)),
    ...within(pieces, [from], by).flatMap((piece) => strided(piece, period, offsets, by)),
  ];
}

function shifted({ low, high }: Piece, by: Term): Piece {
  return { low: plus(low, by), high: plus(high, by) };
}

/** The values of `piece` whose remainder by `step` is in `offsets`. */
function strided(piece: Piece, step: Term, offsets: readonly Piece[], by: Cutter): Piece[] {
  const { low, high, stride } = piece;
  if (offsets.length === 0) return [];
  if (stride) {
    if (step.open || stride.step.open || stride.step.value % step.value !== 0n) {
      throw new Unsupported(NO_SOLVER);
    }
    const inner = stride.offsets.flatMap((offset) => strided(offset, step, offsets, by));
    return inner.length > 0 ? [{ low, high, stride: { step: stride.step, offsets: inner } }] : [];
  }
  if (isOpen(piece) || step.open || offsets.some(isOpen))
    return stridedOpen(piece, step, offsets, by.assumptions);
  const size = step.value;
  const sorted = ascending(offsets);
  const floor = (value: bigint): bigint => (value - (((value % size) + size) % size)) / size;
  const [start, end] = [floor(low.value), floor(high.value)];
  const first = floor(low.value - sorted[0].low.value + size - 1n);
  const last = floor(high.value - sorted[sorted.length - 1].high.value);
  const plain = (turn: bigint): Piece[] =>
    within(
      [piece],
      sorted.map((offset) => shifted(offset, literal(turn * size))),
      by,
    );
  if (start === end) return plain(start);
  const isEven = low.value === first * size && high.value === last * size + size - 1n;
  const own = { step, offsets: sorted, range: isEven ? piece : undefined };
  const whole = { low: literal(first), high: literal(last), stride: own };
  return [
    ...(start < first ? plain(start) : []),
    ...(first < last ? [whole] : first === last ? plain(first) : []),
    ...(last < end ? plain(end) : []),
  ];
}

function stridedOpen(
  piece: Piece,
  step: Term,
  offsets: readonly Piece[],
  assumptions: Assumptions,
): Piece[] {
  const [{ low: offset }] = offsets;
  if (offsets.length > 1 || !isSingle(offsets[0]) || isNegative(piece.low))
    throw new Unsupported(NO_SOLVER);
  const quotient = (term: Term): Term =>
    term.open || step.open ? joined(term, '/', step) : literal(term.value / step.value);
  const low = isNumber(piece.low, 0n)
    ? ZERO
    : quotient(minus(plus(plus(piece.low, step), -1n), offset));
  const high = quotient(minus(piece.high, offset));
  assumptions.wish(low, high, 1n);
  return assumptions.assume(low, high) ? [{ low, high, stride: { step, offsets } }] : [];
}
