import { shorten } from '../../syntax/source.js';
import { lineOf } from '../read/parse.js';
import type { SetItem } from '../translate/readSet.js';
import type { Assumptions } from '../values/assumptions.js';
import { countOf, isSingle, overlap, type ValueRange } from '../values/ranges.js';
import { ALL_ONES, gcd, isNumber, literal, ONE, times, type Snippet } from '../values/snippet.js';
import { fitWeights } from './fitWeights.js';
import { onOneLine, type ListText } from './layout.js';
import { writeEven } from './writeValues.js';

/** An item of a `dist`, and those of its values that the other constraints leave. */
export interface KeptItem {
  readonly item: SetItem;
  readonly ranges: readonly ValueRange[];
}

/**
 * A weight in Rvs belongs to its whole entry, as with `:/`, so `:=` is multiplied by the number of
 * values, in the open. An item keeps that weight however few of its values are left (IEEE 1800-2023).
 */
export function writeDist(kept: readonly KeptItem[], assumptions: Assumptions): ListText {
  if (kept.length === 1) return writeEven(kept[0].ranges);
  const items = kept.map(({ item }) => item);
  const fractions = items.map(fractionOf);
  const scale = fractions.reduce((all, { below }) => (all * below) / gcd(all, below), 1n);
  const entries = kept.map(({ item: { span }, ranges }, i) => {
    const { above, below } = fractions[i];
    const others = fractions.flatMap(({ openBelow }, j) => (j !== i && openBelow) || []);
    const weight = [literal(scale / below, false), ...others].reduce(times, above);
    assumptions.prefer(weight, ALL_ONES);
    return { text: onOneLine(writeEven(ranges)), span, weight };
  });
  const summed = overlap(kept.flatMap(({ ranges }) => ranges))
    ? ['A value in several items has the sum of their weights.']
    : [];
  if (items.every(({ weight }, i) => !weight && entries[i].weight.text === '1')) {
    return { open: 'r{', entries, explanations: summed };
  }
  const known = scale === 1n && !entries.some(({ weight }) => weight.isOpen);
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
  const taught = items.flatMap(({ span, sharedBy, ranges, weight: each = ONE }, i) => {
    const isRange = ranges.length > 1 || !isSingle(ranges[0]);
    const explained = span && isRange && !sharedBy && (each.isOpen || each.value !== 0n);
    return explained ? { span, ranges, each, whole: weights.at(i) } : [];
  });
  if (taught.length === 0) return undefined;
  const [{ span, ranges, each, whole }] = taught;
  const sum = whole === undefined ? '' : `: ${whole} of ${total} in all`;
  const count = countOf(ranges);
  const values = count.isOpen ? 'values' : `${count.value} values`;
  return [
    `${shorten(lineOf(span))} gives each of its ${values} the weight ${each.text}${sum}.`,
    taught.length === 1 && whole !== undefined
      ? `With :/ they would share it: ${each.value} of ${total - whole + each.value} in all.`
      : 'With :/ the values of a range would share one weight.',
  ];
}

/** An item's weight, as a fraction. With `:/`, values that the variable cannot hold take their part away. */
export function fractionOf(item: SetItem): { above: Snippet; below: bigint; openBelow?: Snippet } {
  const { weight = ONE, sharedBy, ranges } = item;
  const kept = countOf(ranges);
  if (!sharedBy) return { above: times(weight, kept), below: 1n };
  if (kept.text === sharedBy.text) return { above: weight, below: 1n };
  if (sharedBy.isOpen) return { above: times(weight, kept), below: 1n, openBelow: sharedBy };
  if (kept.isOpen) return { above: times(weight, kept), below: sharedBy.value };
  if (kept.value === sharedBy.value) return { above: weight, below: 1n };
  const whole = isNumber(weight) ? weight.value * kept.value : kept.value;
  const divisor = gcd(whole, sharedBy.value);
  const factor = literal(whole / divisor, false);
  const above = isNumber(weight) ? factor : times(weight, factor);
  return { above, below: sharedBy.value / divisor };
}
