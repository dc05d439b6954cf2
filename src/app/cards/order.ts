import type { Bar } from '../../worker/results.js';
import type { NumberFormat } from '../../formats/numbers.js';

const SIGN_BIT = 2 ** 31;

/** From the least value up, which as signed puts the negative ones first. */
export function inOrder(bars: readonly Bar[], format: NumberFormat): readonly Bar[] {
  const negative = bars.filter(({ low }) => low >= SIGN_BIT);
  const others = bars.slice(0, bars.length - negative.length);
  if (format !== 'signed' || negative.length === 0 || others.length === 0) return bars;
  const adjoin = others[0].low + 2 ** 32 - negative[negative.length - 1].high < 256;
  const first = (part: Bar[], afterGap: boolean): Bar[] => part.with(0, { ...part[0], afterGap });
  return [...first(negative, false), ...first(others, !adjoin)];
}
