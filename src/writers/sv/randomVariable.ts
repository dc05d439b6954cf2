import { notationOf, type Notation } from '../../analysis/onDemand.js';
import type { Build } from '../../model/build.js';
import { membersOf } from '../../model/memberNames.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import type { EnumSymbol, VariableSymbol } from '../../program/symbols.js';
import { quote } from '../../syntax/source.js';
import { chosenSide, LeftOut, type Item, type ItemFinder } from './items.js';

/** A variable as SystemVerilog can say it. */
export interface RandomVariable {
  readonly symbol: VariableSymbol;
  readonly form: 'randc' | 'inside' | 'dist';
  /** Where the notation is signed, so is each `low`. */
  readonly items: readonly Item[];
  readonly notation: Notation;
  readonly bits: number;
  /** The enum that has a member for each of its values. */
  readonly type: EnumSymbol | undefined;
  readonly notes: readonly string[];
}

/** IEEE 1800 lets a simulator refuse a wider `randc`. */
const SURE_RANDC_BITS = 8;

/** Throws LeftOut. */
export function randomVariable(
  build: Build,
  variable: VariableState,
  finder: ItemFinder,
): RandomVariable {
  if (variable.symbol.constant !== undefined) {
    throw new LeftOut('a constant value, which is written wherever it is used');
  }
  const stream = chosenSide(variable.stream);
  const words = finder.itemsOf(stream);
  const notation = notationOf(build, variable);
  const signed = notation.format === 'signed';
  const items = signed ? words.map((item) => ({ ...item, low: item.low | 0 })) : words;
  const bits = bitsFor(items, signed);
  if (bits > 32) throw new LeftOut('both negative values and ones of 2³¹ or more');

  const overlaps = overlap(items);
  const form = formOf(stream, items, overlaps);
  const type = signed ? undefined : enumOf(stream, items);
  const name = quote(variable.name);
  const notes = [
    stream.kind === 'pool' &&
      stream.traits.burst &&
      form !== 'randc' &&
      `${name} keeps its shares but not its cycle, since \`randc\` can say only a pool with one ticket for each value.`,
    form === 'randc' &&
      bits > SURE_RANDC_BITS &&
      `${name} is a \`randc\` of ${bits} bits, and a simulator need take only ${SURE_RANDC_BITS}.`,
    overlaps &&
      `${name} has values in several items, and its shares are right where a simulator adds their weights.`,
    stream.traits.frozen &&
      `${name} has limits, weights or entries that are drawn once, and is written with those of seed ${build.seed}.`,
  ].filter((note) => note !== false);
  return { symbol: variable.symbol, form, items, notation, bits, type, notes };
}

function formOf(stream: Stream, items: readonly Item[], overlaps: boolean): RandomVariable['form'] {
  const [first] = items;
  const isEven =
    !overlaps &&
    items.every(({ size, weight }) => weight * BigInt(first.size) === first.weight * BigInt(size));
  if (!isEven) return 'dist';
  if (stream.kind !== 'pool' && stream.kind !== 'sample') return 'inside';
  const { tickets, written } = stream.shape;
  if (stream.kind === 'pool' && stream.entries.every(isOneTicket)) {
    if (tickets.total === items.reduce((sum, { size }) => sum + size, 0)) return 'randc';
  }
  // Weights that were written are worth keeping, even where they happen to be even.
  return written.some(({ node }) => node.weight) ? 'dist' : 'inside';

  function isOneTicket(entry: Stream, i: number): boolean {
    return tickets.weights[i] === 0 || !entry.traits.varies;
  }
}

function overlap(items: readonly Item[]): boolean {
  const sorted = [...items].sort((a, b) => a.low - b.low);
  return sorted.some(({ low, size }, i) => low + size > (sorted[i + 1]?.low ?? Infinity));
}

function enumOf(stream: Stream, items: readonly Item[]): EnumSymbol | undefined {
  const [owner, other] = new Set(Array.from(membersOf(stream, true), (member) => member.owner));
  if (!owner || other) return undefined;
  const values = new Set(owner.members.map(({ value }) => value));
  const isNamed = ({ low, size }: Item): boolean =>
    size <= values.size && Array.from({ length: size }).every((_, i) => values.has(low + i));
  return items.every(isNamed) ? owner : undefined;
}

function bitsFor(items: readonly Item[], signed: boolean): number {
  const most = items.reduce((all, { low, size }) => Math.max(all, low + size - 1, -low - 1), 0);
  return bitsOf(most) + Number(signed);
}

export function bitsOf(value: number): number {
  return value.toString(2).length;
}
