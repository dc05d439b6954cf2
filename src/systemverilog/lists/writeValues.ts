import type { Dialect } from '../../model/settings.js';
import { isSingle, sizeOf, type ValueRange } from '../values/ranges.js';
import {
  draw,
  isNegative,
  isNumber,
  joined,
  literal,
  minus,
  ONE,
  plus,
  product,
  times,
} from '../values/snippet.js';
import { BINDING, standInNamed, WORDS, type Bounds, type Snippet } from '../values/snippet.js';
import { fitWeights } from './fitWeights.js';
import { onOneLine, type EntryText, type ListText } from './layout.js';

/** Rvs orders values as unsigned, so a range across 0 is moved down from one that starts there. */
function writeRange(range: ValueRange): Snippet {
  const { low, high, stride } = range;
  const written = (text: string): Snippet => draw(text);
  if (stride) {
    const { step, offsets, whole } = stride;
    const isOne = offsets.length === 1 && isSingle(offsets[0]);
    const offset = isOne ? offsets[0].low : written(onOneLine(writeEven(offsets)));
    const isAligned = whole && isNumber(step) && (step.value & (step.value - 1n)) === 0n;
    const multiples = isAligned
      ? joined(writeRange(whole), '&', written(`~${plus(step, -1n).text}`))
      : times(writeRange({ low, high }), step);
    return plus(multiples, offset);
  }
  if (isSingle(range)) return low;
  if (!isNegative(low) || isNegative(high)) return written(`[${low.text}, ${high.text}]`);
  if (sizeOf(range).value === WORDS && isNumber(low)) return written('[0, 0xffff_ffff]');
  return plus(written(`[0, ${minus(high, low).text}]`), low);
}

/** Each value is as likely as any other. */
export function writeEven(ranges: readonly ValueRange[]): ListText {
  const entries = ranges.map((range) => ({ text: writeRange(range).text, span: range.span }));
  if (ranges.length === 1) return { entries };
  if (ranges.every(isSingle)) return { open: 'r{', entries };
  return fitWeights(
    entries.map((entry, i) => ({ ...entry, weight: sizeOf(ranges[i]) })),
    true,
  );
}

/** A list as a part of a formula. As of a stand-in, nothing is known of it but its bounds. */
export function listed(text: string, { least, most }: Bounds): Snippet {
  const binding = /^(?:r?\{.*\}|\[[^\]]*\]|[\w:]+)$/.test(text) ? BINDING.atom : BINDING.bits;
  return { ...standInNamed(text, { value: 0n, most, isForeign: false }), least, binding };
}

/** Whether `writePool` can write it. */
export function fitsPool({ stride }: ValueRange): boolean {
  return !stride || (stride.offsets.length === 1 && isSingle(stride.offsets[0]));
}

/** Each value comes once in a cycle. */
export function writePool(ranges: readonly ValueRange[], dialect: Dialect): ListText {
  const entries = ranges.flatMap((range): EntryText[] => {
    const { low, high, span, stride } = range;
    if (isSingle(range)) return [{ text: low.text, span }];
    if (!stride && isNumber(low) && isNumber(high) && sizeOf(range).value === 2n) {
      return [{ text: low.text }, { text: high.text, span }];
    }
    if (dialect === 'rvs-0.5' && isNegative(low) && !isNegative(high)) {
      const halves = [
        { low, high: literal(-1n), stride },
        { low: literal(0n), high, span, stride },
      ];
      return [...writePool(halves, dialect).entries];
    }
    const step = stride?.step ?? ONE;
    const [first, last] = [low, high].map((limit) =>
      stride ? plus(product(limit, step), stride.offsets[0].low) : limit,
    );
    const stepped = dialect === 'rvs-0.5' ? [first, last, step] : [first, step, sizeOf(range)];
    const plain = [
      ...(isNumber(first, 0n) ? [] : [first]),
      dialect === 'rvs-0.5' ? last : sizeOf(range),
    ];
    const list = (stride ? stepped : plain).map(({ text }) => text).join(', ');
    return [{ text: `Expand(Sequence(${list}))`, span }];
  });
  return { open: '{', entries };
}
