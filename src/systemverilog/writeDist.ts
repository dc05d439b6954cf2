import { shorten, textOf, withoutComments } from '../syntax/source.js';
import { fitWeights } from './fitWeights.js';
import { gcd } from './gcd.js';
import { countOf, isOpen, isSingle, overlap, sizeOf } from './pieces.js';
import type { SetItem } from './readSet.js';
import { literal, plus, times, type Term } from './term.js';
import { Unsupported } from './unsupported.js';
import { onOneLine, writeEven, type ListText } from './writeValues.js';

const ONE = literal(1n);
const MOST_EXPLAINED = 3;

/**
 * A weight in Rvs belongs to its whole entry, as with `:/`. So `:=` is multiplied by the number of
 * values, in the open, and a `:/` that lost values keeps only their part of its weight.
 */
export function writeDist(items: readonly SetItem[]): ListText {
  if (items.every(({ weight }) => weight?.value === 0n && !weight.open)) {
    throw new Unsupported('it gives no possible value a weight above 0');
  }
  if (items.length === 1) return writeEven(items[0].pieces);
  const fractions = items.map(fractionOf);
  const scale = fractions.reduce((all, { below }) => (all * below) / gcd(all, below), 1n);
  const entries = items.map(({ span, pieces }, i) => {
    const { above, below } = fractions[i];
    const text = onOneLine(writeEven(pieces));
    return { text, span, weight: times(above, literal(scale / below, false)) };
  });
  const summed = overlap(items.flatMap(({ pieces }) => pieces))
    ? ['A value that is in several items has the sum of their weights.']
    : [];
  if (items.every(({ weight }, i) => !weight && entries[i].weight.text === '1')) {
    return { open: 'r{', entries, explanations: summed };
  }
  const total = entries.reduce((sum, { weight }) => sum + weight.value, 0n);
  const known = scale === 1n && !entries.some(({ weight }) => weight.open);
  const written = fitWeights(entries);
  const perValue = items.flatMap((item, i) => {
    if (item.sharedBy !== undefined || item.weight?.value === 0n) return [];
    if (item.pieces.length === 1 && isSingle(item.pieces[0])) return [];
    const each = `each of its ${countTerm(item).text} values the weight ${(item.weight ?? ONE).text}`;
    const sum = known ? `: ${entries[i].weight.value} of ${total} in all` : '';
    return `${shorten(withoutComments(textOf(item.span)))} gives ${each}${sum}.`;
  });
  const hint = perValue.length > 0 ? ['With :/ the values of a range would share one weight.'] : [];
  const explanations = [
    ...perValue.slice(0, MOST_EXPLAINED),
    ...hint,
    ...summed,
    ...(written.explanations ?? []),
  ];
  return { ...written, explanations };
}

function countTerm({ pieces }: SetItem): Term {
  return pieces.map(sizeOf).reduce(plus);
}

function fractionOf(item: SetItem): { above: Term; below: bigint } {
  const { weight = ONE, sharedBy, pieces } = item;
  if (sharedBy === undefined) return { above: times(weight, countTerm(item)), below: 1n };
  if (pieces.some(isOpen)) return { above: weight, below: 1n };
  const kept = countOf(pieces);
  if (kept === sharedBy) return { above: weight, below: 1n };
  const whole = weight.isLiteral ? weight.value * kept : kept;
  const divisor = gcd(whole, sharedBy);
  const factor = literal(whole / divisor, false);
  return { above: weight.isLiteral ? factor : times(weight, factor), below: sharedBy / divisor };
}
