import { shorten } from '../../syntax/source.js';
import { lineOf } from '../read/parse.js';
import type { SetItem } from '../rules/readSet.js';
import type { Assumptions } from '../values/assumptions.js';
import { countOf, isSingle, overlap } from '../values/pieces.js';
import { ALL_ONES, gcd, literal, ONE, times, type Term } from '../values/term.js';
import { fitWeights } from '../lists/fitWeights.js';
import { onOneLine, type ListText } from '../lists/layout.js';
import { writeEven } from './writeValues.js';

/**
 * A weight in Rvs belongs to its whole entry, as with `:/`. So `:=` is multiplied by the number of
 * values, in the open, and a `:/` that lost values keeps only their part of its weight.
 */
export function writeDist(items: readonly SetItem[], assumptions: Assumptions): ListText {
  if (items.length === 1) return writeEven(items[0].pieces);
  const fractions = items.map(fractionOf);
  const scale = fractions.reduce((all, { below }) => (all * below) / gcd(all, below), 1n);
  const entries = items.map(({ span, pieces }, i) => {
    const { above, below } = fractions[i];
    const others = fractions.flatMap(({ openBelow }, j) => (j !== i && openBelow) || []);
    const weight = [literal(scale / below, false), ...others].reduce(times, above);
    assumptions.wish(weight, ALL_ONES);
    return { text: onOneLine(writeEven(pieces)), span, weight };
  });
  const summed = overlap(items.flatMap(({ pieces }) => pieces))
    ? ['A value in several items has the sum of their weights.']
    : [];
  if (items.every(({ weight }, i) => !weight && entries[i].weight.text === '1')) {
    return { open: 'r{', entries, explanations: summed };
  }
  const known = scale === 1n && !entries.some(({ weight }) => weight.open);
  const lesson = explainPerValue(items, known ? entries.map(({ weight }) => weight.value) : []);
  const { explanations = [], ...list } = fitWeights(entries);
  return { ...list, lesson, explanations: [...summed, ...explanations] };
}

/** What `:=` does to a range, against `:/`. `weights` are the entries', where they are known. */
function explainPerValue(
  items: readonly SetItem[],
  weights: readonly bigint[],
): string[] | undefined {
  const total = weights.reduce((sum, weight) => sum + weight, 0n);
  const ranges = items.flatMap(({ span, sharedBy, pieces, weight: each = ONE }, i) => {
    const isRange = pieces.length > 1 || !isSingle(pieces[0]);
    const explained = span && isRange && !sharedBy && (each.open || each.value !== 0n);
    return explained ? { span, pieces, each, whole: weights.at(i) } : [];
  });
  if (ranges.length === 0) return undefined;
  const [{ span, pieces, each, whole }] = ranges;
  const sum = whole === undefined ? '' : `: ${whole} of ${total} in all`;
  const count = countOf(pieces);
  const values = count.open ? 'values' : `${count.value} values`;
  return [
    `${shorten(lineOf(span))} gives each of its ${values} the weight ${each.text}${sum}.`,
    ranges.length === 1 && whole !== undefined
      ? `With :/ they would share it: ${each.value} of ${total - whole + each.value} in all.`
      : 'With :/ the values of a range would share one weight.',
  ];
}

/** An item's weight, as what stands above and below the line. */
function fractionOf(item: SetItem): { above: Term; below: bigint; openBelow?: Term } {
  const { weight = ONE, sharedBy, pieces } = item;
  const kept = countOf(pieces);
  if (!sharedBy) return { above: times(weight, kept), below: 1n };
  if (kept.text === sharedBy.text) return { above: weight, below: 1n };
  if (sharedBy.open) return { above: times(weight, kept), below: 1n, openBelow: sharedBy };
  if (kept.open) return { above: times(weight, kept), below: sharedBy.value };
  if (kept.value === sharedBy.value) return { above: weight, below: 1n };
  const whole = weight.isLiteral ? weight.value * kept.value : kept.value;
  const divisor = gcd(whole, sharedBy.value);
  const factor = literal(whole / divisor, false);
  const above = weight.isLiteral ? factor : times(weight, factor);
  return { above, below: sharedBy.value / divisor };
}
