import type { Span } from '../../syntax/source.js';
import { childOf, childrenOf, type Node } from '../read/parse.js';
import { Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import type { Expressions } from '../values/expressions.js';
import { countOf, isOpen, outside, wishApart, within, type Piece } from '../values/pieces.js';
import { WIDE } from '../values/readNumber.js';
import { fitsWord, ONE, ZERO, type Term } from '../values/term.js';
import type { ValueReader } from '../translate/valueReader.js';

/** One item of a `dist` or an `inside`. */
export interface SetItem {
  readonly span?: Span;
  /** Those of its values that the variable can take. */
  readonly pieces: readonly Piece[];
  /** Absent where none is written. */
  readonly weight?: Term;
  /** With `:/`, among how many values the weight is shared. With `:=`, each has it whole. */
  readonly sharedBy?: Term;
}

/** The items after `dist` or `inside` that have a value which the variable can take. */
export function readSet(set: Node, reader: ValueReader): SetItem[] {
  const { subject, cutter } = reader;
  const nodes = childrenOf(set, 'Item');
  const rest = nodes.find((node) => childOf(node, 'default'));
  const items = nodes.flatMap((node) => (node === rest ? [] : readItem(node, set.type, reader)));
  const listed = items.flatMap(({ pieces }) => pieces);
  wishApart(listed, cutter.assumptions);
  if (rest) {
    const all = subject.type?.values ?? [{ low: ZERO, high: subject.largest() }];
    const pieces = outside(all, listed, cutter);
    items.push(weighed(rest, pieces, pieces, reader));
  }
  remarkOnZeros(items, reader);
  return items.filter(({ pieces }) => pieces.length > 0);
}

/** Those of the values written at `span` that the variable's type has. */
export function cutToType(written: readonly Piece[], span: Span, reader: ValueReader): Piece[] {
  const { subject, cutter } = reader;
  const { type } = subject;
  if (!type || (type.enumName && written.some(isOpen))) return [...written];
  const [all] = type.values;
  const pieces = written.flatMap((piece) => {
    // A width that is yet to be filled in is taken to hold all that is written.
    const mayFit =
      isOpen(all) && fitsWord(piece.high.value) && (type.signed || piece.low.value >= 0n);
    const fits = mayFit && cutter.assumptions.assume(piece.high, all.high);
    return fits && cutter.assumptions.assume(all.low, piece.low)
      ? piece
      : within([piece], type.values, cutter);
  });
  if (written.length > 0 && pieces.length === 0) {
    reader.remark(span, '{is|are} left out, since {its|their} variable cannot hold {it|them}');
  } else if (
    !type.enumName &&
    !pieces.some(isOpen) &&
    countOf(pieces).value < countOf(written).value
  ) {
    reader.remark(span, '{is|are} cut to the values that {its|their} variable can hold');
  }
  return pieces;
}

/** A weight as a term. One that is to be filled in starts above 0. */
export function readWeight(node: Node, expressions: Expressions, assumptions: Assumptions): Term {
  const { term } = expressions.read(node, WIDE, 1n);
  if (term.value < 0n) throw new Unsupported('a weight is below 0');
  assumptions.wish(ONE, term);
  return term;
}

/** `[0:9] := 1, 7 := 0` looks as if it ruled out 7, but weights add up. */
function remarkOnZeros(items: readonly SetItem[], reader: ValueReader): void {
  const isZero = ({ weight }: SetItem): boolean => weight?.value === 0n && !weight.open;
  const known = ({ pieces }: SetItem): Piece[] => pieces.filter((piece) => !isOpen(piece));
  const picked = items.filter((item) => !isZero(item)).flatMap(known);
  for (const item of items.filter(isZero)) {
    if (!item.span || within(known(item), picked, reader.cutter).length === 0) continue;
    reader.remark(item.span, '{does|do} not rule out values that another item gives a weight');
  }
}

function readItem(node: Node, kind: string, reader: ValueReader): SetItem {
  const [member] = node.children;
  const written = reader.member(member, kind);
  const pieces = cutToType(written, member, reader);
  return weighed(node, pieces, reader.subject.type?.enumName ? pieces : written, reader);
}

function weighed(
  node: Node,
  pieces: readonly Piece[],
  written: readonly Piece[],
  reader: ValueReader,
): SetItem {
  const { expressions, cutter } = reader;
  const given = node.children.at(2);
  const weight = given && readWeight(given, expressions, cutter.assumptions);
  return { span: node, pieces, weight, sharedBy: childOf(node, 'Shared') && countOf(written) };
}
