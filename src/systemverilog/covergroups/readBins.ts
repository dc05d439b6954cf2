import { MOST_BINS } from '../../syntax/questionLines.js';
import { childOf, childrenOf, codeOf, type Node } from '../read/parse.js';
import { Unsupported } from '../unsupported.js';
import { plainName } from '../values/names.js';
import { countOf, distinct, outside, type ValueRange } from '../values/ranges.js';
import { isHex, literal, type Snippet } from '../values/snippet.js';
import { typeOfWidth } from '../values/type.js';
import { KNOWN, unread, type Sampled, type SampleReader } from './sampleReader.js';

export interface Bin {
  /** The name in its statement, and its own where its values do not say enough. */
  readonly origin: string;
  readonly name?: string;
  readonly values: readonly ValueRange[];
  /** In a transition, the values of the row before. */
  readonly before?: readonly ValueRange[];
}

export const TOO_MANY = 'there are more bins than a question can hold';

/** A coverpoint's bins by IEEE 1800, 19.5: values are dealt out first, and excluded afterwards. */
export function readBins(
  nodes: readonly Node[],
  most: bigint,
  value: Sampled,
  reader: SampleReader,
): Record<'bins' | 'illegal', Bin[]> {
  const [counted, ignored, illegal] = ['bins', 'ignore_bins', 'illegal_bins'].map((kind) =>
    nodes.flatMap((node) => (partOf(node, 'Kind') === kind ? binsOf(node, value, reader) : [])),
  );
  const { type, hasType } = value;
  const excluded = [...ignored, ...illegal];
  const rest = nodes.find(
    (node) => partOf(node, 'Kind') === 'illegal_bins' && childOf(node, 'default'),
  );
  if (rest) {
    const all = typeOfWidth(type.width, type.signed).values;
    const values = outside(all, valuesIn([...counted, ...excluded]), KNOWN);
    illegal.push({ origin: partOf(rest, 'Name'), values });
  }
  if (!nodes.some((node) => partOf(node, 'Kind') === 'bins')) {
    if (!hasType) throw new Unsupported('automatic bins need a type that is in this text');
    const lists = dealt(type.values, type.enumName ? undefined : most);
    for (const values of lists) counted.push({ origin: 'auto', values });
  }
  const bins = counted.flatMap((bin) => {
    if (!bin.before) return { ...bin, values: outside(bin.values, valuesIn(excluded), KNOWN) };
    if (!excluded.some((other) => overlap(bin, other))) return bin;
    throw new Unsupported('a transition is both counted and excluded');
  });
  const isHeld = ({ values, before }: Bin): boolean => values.length > 0 && before?.length !== 0;
  return { bins: bins.filter(isHeld), illegal: illegal.filter(isHeld) };
}

export function partOf(bins: Node, type: 'Kind' | 'Name'): string {
  return codeOf(childrenOf(bins, type)[0]);
}

/** Those of transitions are not among them. */
export function valuesIn(bins: readonly Bin[]): ValueRange[] {
  return bins.flatMap(({ values, before }) => (before ? [] : values));
}

export function meet(a: readonly ValueRange[] = [], b: readonly ValueRange[] = []): boolean {
  return a.some((x) => b.some((y) => x.low.value <= y.high.value && y.low.value <= x.high.value));
}

/** Of two transitions. */
export function overlap(a: Bin, b: Bin): boolean {
  return meet(a.before, b.before) && meet(a.values, b.values);
}

function binsOf(node: Node, value: Sampled, reader: SampleReader): Bin[] {
  const [size, set] = [childOf(node, 'Size'), childOf(node, 'Set')];
  const transitions = childrenOf(node, 'Transition');
  const [origin, isCounted] = [plainName(partOf(node, 'Name')), partOf(node, 'Kind') === 'bins'];
  const [isArray, count] = [isCounted && size, isCounted ? size?.children[0] : undefined];
  const valuesOf = (list: Node): ValueRange[] =>
    reader.valuesOf(list, value, childOf(node, 'wildcard') && 'Inside');
  const split = (list: Node): ValueRange[][] =>
    isArray ? dealt(distinct(valuesOf(list), KNOWN)) : [valuesOf(list)];
  const name = isArray ? undefined : origin;
  // Whatever else ends a statement, such as an `iff`, is not read.
  const lastParts = isCounted ? /Set|Transition|default|sequence/ : /Set|Transition|default/;
  if (!lastParts.test(node.children.at(-1)?.type ?? '') || (count && transitions[0])) unread(node);
  if (set && !count) return split(set).map((values) => ({ origin, name, values }));
  if (set && count) {
    const lists = dealt(valuesOf(set), reader.expressions.evaluator.valueOf(count));
    return lists.map((values, i) => ({ origin, name: `${origin}_${i}`, values }));
  }
  return transitions.flatMap(({ children }) =>
    productOf(children.map(split)).map(([before, values]) => ({ origin, name, before, values })),
  );
}

/** Each bin gets equally many of the values, in their order, and the last also gets the rest. */
function dealt(ranges: readonly ValueRange[], wanted?: bigint): ValueRange[][] {
  const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
  const total = countOf(ranges).value;
  const count = least(wanted ?? total, total);
  if (count > MOST_BINS) throw new Unsupported(TOO_MANY);
  const lists = Array.from({ length: Number(count) }, (): ValueRange[] => []);
  let given = 0n;
  for (const { low, high } of count > 0n ? ranges : []) {
    const snippetOf = (value: bigint): Snippet =>
      low === high ? low : literal(value, isHex(high));
    for (let from = low.value; from <= high.value;) {
      const at = least(given / (total / count), count - 1n);
      const room = (at === count - 1n ? total : (at + 1n) * (total / count)) - given;
      const to = least(from + room - 1n, high.value);
      lists[Number(at)].push({ low: snippetOf(from), high: snippetOf(to) });
      [given, from] = [given + to - from + 1n, to + 1n];
    }
  }
  return lists;
}

/** Each way to take one from every list. */
export function productOf<T>(lists: readonly (readonly T[])[]): T[][] {
  if (lists.reduce((count, { length }) => count * length, 1) > MOST_BINS)
    throw new Unsupported(TOO_MANY);
  return lists.reduce<T[][]>(
    (all, list) => all.flatMap((some) => list.map((one) => [...some, one])),
    [[]],
  );
}
