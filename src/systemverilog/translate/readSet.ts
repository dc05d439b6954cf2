import type { Span } from '../../syntax/source.js';
import { childOf, childrenOf, type Node } from '../read/parse.js';
import { Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import type { Expressions } from '../values/expressions.js';
import {
  countOf,
  type Cutter,
  isOpen,
  outside,
  preferApart,
  within,
  type ValueRange,
} from '../values/ranges.js';
import { WIDE } from '../values/readNumber.js';
import { fitsWord, ONE, ZERO, type Snippet } from '../values/snippet.js';
import type { Type } from '../values/type.js';
import type { ValueReader } from './valueReader.js';

/** One item of a `dist` or an `inside`. */
export interface SetItem {
  readonly span?: Span;
  /** Those of its values that the variable can take. */
  readonly ranges: readonly ValueRange[];
  /** Absent where none is written. */
  readonly weight?: Snippet;
  /** With `:/`, among how many values the weight is shared. With `:=`, each has it whole. */
  readonly sharedBy?: Snippet;
}

/** The items after `dist` or `inside` that have a value which the variable can take. */
export function readSet(set: Node, reader: ValueReader): SetItem[] {
  const { subject, cutter } = reader;
  const nodes = childrenOf(set, 'Item');
  const rest = nodes.find((node) => childOf(node, 'default'));
  const items = nodes.flatMap((node) => (node === rest ? [] : readItem(node, set.type, reader)));
  const listed = items.flatMap(({ ranges }) => ranges);
  preferApart(listed, cutter.assumptions);
  if (rest) {
    const all = subject.type?.values ?? [{ low: ZERO, high: subject.largest() }];
    const ranges = outside(all, listed, cutter);
    items.push(weighed(rest, ranges, ranges, reader));
  }
  remarkOnZeros(items, reader);
  return items.filter(({ ranges }) => ranges.length > 0);
}

/** Those of the values written at `span` that the variable's type has. */
export function cutToType(
  written: readonly ValueRange[],
  span: Span,
  reader: ValueReader,
): ValueRange[] {
  const { type } = reader.subject;
  if (!type) return [...written];
  const ranges = inType(written, type, reader.cutter);
  if (written.length > 0 && ranges.length === 0) {
    reader.remark(span, '{is|are} left out, since {its|their} variable cannot hold {it|them}');
  } else if (
    !type.enumName &&
    !ranges.some(isOpen) &&
    countOf(ranges).value < countOf(written).value
  ) {
    reader.remark(span, '{is|are} cut to the values that {its|their} variable can hold');
  }
  return ranges;
}

/** Those of some values that a type has. */
export function inType(written: readonly ValueRange[], type: Type, cutter: Cutter): ValueRange[] {
  if (type.enumName && written.some(isOpen)) return [...written];
  const [all] = type.values;
  return written.flatMap((range) => {
    // A width that is yet to be filled in is taken to hold all that is written.
    const mayFit =
      isOpen(all) && fitsWord(range.high.value) && (type.signed || range.low.value >= 0n);
    const fits = mayFit && cutter.assumptions.assume(range.high, all.high);
    if (fits && cutter.assumptions.assume(all.low, range.low)) return range;
    return within([range], type.values, cutter).map((one) => ({ ...one, span: range.span }));
  });
}

/** A weight as a snippet. One that is to be filled in starts above 0. */
export function readWeight(
  node: Node,
  expressions: Expressions,
  assumptions: Assumptions,
): Snippet {
  const { snippet } = expressions.read(node, WIDE, 1n);
  if (snippet.value < 0n) throw new Unsupported('a weight is below 0');
  assumptions.prefer(ONE, snippet);
  return snippet;
}

export function isNeverPicked({ weight }: SetItem): boolean {
  return weight?.value === 0n && !weight.isOpen;
}

/** `[0:9] := 1, 7 := 0` looks as if it ruled out 7, but weights add up. */
function remarkOnZeros(items: readonly SetItem[], reader: ValueReader): void {
  const known = ({ ranges }: SetItem): ValueRange[] => ranges.filter((range) => !isOpen(range));
  const picked = items.filter((item) => !isNeverPicked(item)).flatMap(known);
  for (const item of items.filter(isNeverPicked)) {
    if (!item.span || within(known(item), picked, reader.cutter).length === 0) continue;
    reader.remark(item.span, '{does|do} not rule out values that another item gives a weight');
  }
}

function readItem(node: Node, kind: string, reader: ValueReader): SetItem {
  const [member] = node.children;
  const written = reader.member(member, kind);
  const ranges = cutToType(written, member, reader);
  return weighed(node, ranges, reader.subject.type?.enumName ? ranges : written, reader);
}

function weighed(
  node: Node,
  ranges: readonly ValueRange[],
  written: readonly ValueRange[],
  reader: ValueReader,
): SetItem {
  const { expressions, cutter } = reader;
  const given = node.children.at(2);
  const weight = given && readWeight(given, expressions, cutter.assumptions);
  return { span: node, ranges, weight, sharedBy: childOf(node, 'Shared') && countOf(written) };
}
