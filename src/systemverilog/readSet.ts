import { quote, type Span } from '../syntax/source.js';
import { childOf, childrenOf, type Node } from './parse.js';
import { countOf, isOpen, outside, within, type Piece } from './pieces.js';
import { WIDE } from './readNumber.js';
import { integerType } from './readType.js';
import { fitsWord, literal, WORDS, type ConstantTerm } from './term.js';
import { Unsupported } from './unsupported.js';
import type { ValueReader } from './valueReader.js';

/** One item of a `dist` or an `inside`. */
export interface SetItem {
  readonly span: Span;
  /** Those of its values that the variable can take. */
  readonly pieces: readonly Piece[];
  /** Absent where none is written. */
  readonly weight: ConstantTerm | undefined;
  /** With `:/`, among how many values the weight is shared. With `:=`, each has it whole. */
  readonly sharedBy: bigint | undefined;
}

/** The items after `dist` or `inside` that have a value which the variable can take. */
export function readSet(set: Node, reader: ValueReader): SetItem[] {
  const nodes = childrenOf(set, 'Item');
  for (const node of nodes) reader.checkNumbers(node);
  const rest = nodes.find((node) => childOf(node, 'default'));
  const items = nodes.flatMap((node) => (node === rest ? [] : readItem(node, set.type, reader)));
  if (rest) {
    const listed = items.flatMap(({ pieces }) => pieces);
    const { values } = reader.declaredType(rest);
    if ([...listed, ...values].some(isOpen)) throw new Unsupported('`default` needs known values');
    const pieces = outside(listed, values);
    items.push(weighed(rest, pieces, countOf(pieces), reader));
  }
  remarkOnZeros(items, reader);
  return items.filter(({ pieces }) => pieces.length > 0);
}

/** `[0:9] := 1, 7 := 0` looks as if it ruled out 7, but weights add up. */
function remarkOnZeros(items: readonly SetItem[], reader: ValueReader): void {
  const isZero = ({ weight }: SetItem): boolean => weight?.value === 0n && !weight.open;
  const known = ({ pieces }: SetItem): Piece[] => pieces.filter((piece) => !isOpen(piece));
  const picked = items.filter((item) => !isZero(item)).flatMap(known);
  for (const item of items.filter(isZero)) {
    if (within(known(item), picked).length === 0) continue;
    reader.remark(item.span, 'does not rule out values that another item gives a weight');
  }
}

function readItem(node: Node, kind: string, reader: ValueReader): SetItem {
  const [member] = node.children;
  const written = member.type === 'Range' ? reader.range(member) : reader.values(member, kind);
  const { type } = reader;
  const known = type?.values.some(isOpen) ? integerType(literal(32n), type.signed) : type;
  const pieces = known ? within(written, known.values) : written;
  const name = quote(reader.name);
  if (written.length > 0 && pieces.length === 0) {
    reader.remark(member, `is left out, since ${name} cannot hold it`);
  } else if (!type?.enumName && countOf(pieces) < countOf(written)) {
    reader.remark(member, `is cut to the values that ${name} can hold`);
  }
  return weighed(node, pieces, countOf(type?.enumName ? pieces : written), reader);
}

function weighed(node: Node, pieces: readonly Piece[], size: bigint, reader: ValueReader): SetItem {
  const fits = ({ low, high }: Piece): boolean =>
    fitsWord(low.value) && fitsWord(high.value) && high.value - low.value < WORDS;
  if (!pieces.every(fits)) throw new Unsupported('Rvs has no values wider than 32 bits');
  const written = node.children.at(2);
  const weight = written && reader.expressions.read(written, WIDE, 1n).term;
  if (weight && weight.value < 0n && !weight.open) throw new Unsupported('a weight is below 0');
  return { span: node, pieces, weight, sharedBy: childOf(node, 'Shared') && size };
}
