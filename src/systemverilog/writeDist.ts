import { shorten, textOf, withoutComments } from '../syntax/source.js';
import { fitWeights } from './fitWeights.js';
import { gcd } from './gcd.js';
import { countOf, isOpen, isSingle, overlap, sizeOf } from './pieces.js';
import type { SetItem } from './readSet.js';
import { literal, plus, times, type ConstantTerm } from './term.js';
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
  const known = scale === 1n && !entries.some(({ weight }) => weight.open);
  const perValue = explainPerValue(items, known ? entries.map(({ weight }) => weight.value) : []);
  const { explanations = [], ...list } = fitWeights(entries);
  return { ...list, explanations: [...perValue, ...summed, ...explanations] };
}

/** What `:=` does to a range, against `:/`. `weights` are the entries', where they are known. */
function explainPerValue(items: readonly SetItem[], weights: readonly bigint[]): string[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0n);
  const ranges = items.flatMap((item, i) => {
    const { sharedBy, pieces, weight: each = ONE } = item;
    const isRange = pieces.length > 1 || !isSingle(pieces[0]);
    const explained = isRange && sharedBy === undefined && each.value !== 0n;
    return explained ? { item, each, whole: weights.at(i) } : [];
  });
  if (ranges.length === 0) return [];
  const sentences = ranges.slice(0, MOST_EXPLAINED).map(({ item, each, whole }) => {
    const written = shorten(withoutComments(textOf(item.span)));
    const sum = whole === undefined ? '' : `: ${whole} of ${total} in all`;
    return `${written} gives each of its ${countTerm(item).text} values the weight ${each.text}${sum}.`;
  });
  const [{ each, whole }] = ranges;
  const against =
    ranges.length === 1 && whole !== undefined
      ? `With :/ they would share it: ${each.value} of ${total - whole + each.value} in all.`
      : 'With :/ the values of a range would share one weight.';
  return [...sentences, against];
}

function countTerm({ pieces }: SetItem): ConstantTerm {
  return pieces.map(sizeOf).reduce(plus);
}

function fractionOf(item: SetItem): { above: ConstantTerm; below: bigint } {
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
