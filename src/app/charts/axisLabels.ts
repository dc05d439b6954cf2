import { formatCount, formatShare } from '../../formats/numbers.js';
import { abbreviate } from './abbreviate.js';
import type { PlacedBar, PlacedStretch } from './placeBars.js';

// Widths are reckoned, since measuring text would make the browser lay the page out for each label.
export const CHAR_WIDTH = 6.65;
const FIGURE_WIDTH = 6.3;
const LEAST_CHARS = 4;

export interface AxisLabel {
  readonly text: string;
  /** Of its middle, from the left of the plot. */
  readonly x: number;
  /** Under the axis there are two lines. */
  readonly line: number;
}

/** Takes labels in order of importance, and keeps those that have room. */
class Lines {
  readonly labels: AxisLabel[] = [];

  constructor(private readonly width: number) {}

  add(text: string, wanted: number, lines: readonly number[], margin = 5): boolean {
    const half = (text.length * CHAR_WIDTH) / 2;
    const x = Math.min(this.width + 6 - half, Math.max(half - 34, wanted));
    const clear = (other: AxisLabel): boolean =>
      Math.abs(other.x - x) >= half + (other.text.length * CHAR_WIDTH) / 2 + margin;
    const line = lines.find((at) =>
      this.labels.every((other) => other.line !== at || clear(other)),
    );
    if (line !== undefined) this.labels.push({ text, x, line });
    return line !== undefined;
  }
}

/** The labels under a plot that is `width` pixels wide. */
export function axisLabels(stretches: readonly PlacedStretch[], width: number): AxisLabel[] {
  const lines = new Lines(width);
  const bars = stretches.flatMap((stretch) => stretch.bars);
  const possible = bars.filter(({ share, count }) => share > 0 || count > 0);
  const room = Math.floor((2 * Math.min(...bars.map((bar) => bar.width)) - 5) / CHAR_WIDTH);
  const names = possible.map(({ first }) => first);
  const named = names.every((name) => !/^[-\d]/.test(name));
  const short = named && room >= LEAST_CHARS ? abbreviate(names, room) : undefined;
  if (short) {
    possible.forEach(({ middle }, i) => lines.add(short[i], middle, [0, 1], 2));
    return lines.labels;
  }

  const lone = stretches.filter((stretch) => stretch.bars.length === 1);
  for (const [{ tail, first, last, title, low, high, middle }] of lone.map(({ bars }) => bars)) {
    if (tail) lines.add(tail === 'low' ? `≤ ${last}` : `≥ ${first}`, middle, [0, 1]);
    else lines.add(low === high ? first : title, middle, [0, 1]);
  }
  const alone = stretches.filter(({ bars }) => !bars[0].tail).length === 1;
  for (const stretch of stretches) {
    if (stretch.bars.length > 1) labelStretch(stretch, alone, lines);
  }
  return lines.labels;
}

function labelStretch({ bars, left, width }: PlacedStretch, alone: boolean, lines: Lines): void {
  const [head, tail] = [bars[0], bars[bars.length - 1]];
  const longest = Math.max(...bars.map(({ first }) => first.length)) * CHAR_WIDTH;
  const slot = width / bars.length;
  const single = bars.every(({ size }) => size === 1);
  if (single && longest + 3 <= slot) {
    for (const { first, middle } of bars) lines.add(first, middle, [0, 1], 2);
  } else if (alone) {
    // A bin's label is its first value, and so stands at its left edge.
    const at = (bar: PlacedBar): number => (single ? bar.middle : bar.left);
    const stride = [1, 2, 4, 5, 8, 10, 16, 20, 25, 32, 50, 64].find(
      (n) => n * slot >= longest + 22 && (n % 5 === 0) === (bars.length % 10 <= 1 && n > 4),
    );
    lines.add(head.first, at(head), [0]);
    lines.add(tail.last, single ? tail.middle : left + width, [0]);
    // After a tail, the first bar is no place that the author chose.
    const isRound = ({ low }: PlacedBar): boolean =>
      head.index > 0 && (low | 0) % ((stride ?? 1) * head.size) === 0;
    const origin = bars.find(({ low }) => low === 0) ?? bars.find(isRound) ?? head;
    for (const bar of bars) {
      if (stride && (bar.index - origin.index) % stride === 0)
        lines.add(bar.first, at(bar), [0], 12);
    }
  } else {
    const middle = left + width / 2;
    const text = `${head.first} to ${tail.last}`;
    const fits = (line: string, spare: number): boolean =>
      line.length * CHAR_WIDTH <= width + spare;
    if (fits(text, 6) && lines.add(text, middle, [0, 1])) return;
    // Where even this does not fit, the lone values on either side tell the limits.
    const rest = `to ${tail.last}`;
    if (fits(rest, 12) && lines.add(head.first, middle, [0])) lines.add(rest, middle, [1]);
  }
}

/** A share to print above the bars: over a whole stretch, or over one bar's `height`. */
export interface Figure {
  readonly text: string;
  readonly x: number;
  readonly height?: number;
}

/** "60%", and before that "80% → 60%" where the pinned program differs. */
function shareTexts(bars: readonly PlacedBar[]): string[] {
  const now = formatShare(bars.reduce((sum, { share }) => sum + share, 0));
  const was = formatShare(bars.reduce((sum, { share, pinned = share }) => sum + pinned, 0));
  return was === now ? [now] : [`${was} → ${now}`, now];
}

/** As many of the bars' shares as have room, the greatest first. */
function figuresOverBars(bars: readonly PlacedBar[]): Figure[] {
  const figures: Figure[] = [];
  const half = (text: string): number => (text.length * FIGURE_WIDTH) / 2;
  for (const bar of bars.filter(({ share }) => share > 0).sort((a, b) => b.share - a.share)) {
    const x = bar.middle;
    const texts = shareTexts([bar]);
    const text = texts.find((each) => 2 * half(each) <= bar.width) ?? texts[texts.length - 1];
    if (figures.some((other) => Math.abs(other.x - x) < half(other.text) + half(text) + 2))
      continue;
    const under = bars.filter(
      ({ middle, width }) => Math.abs(middle - x) < half(text) + width / 2 - 2,
    );
    const heights = under.flatMap(
      ({ height, expectedHeight = 0, writtenHeight = 0, pinnedHeight = 0, bandHeights = [] }) => [
        ...[height, expectedHeight, writtenHeight, pinnedHeight],
        ...bandHeights,
      ],
    );
    figures.push({ text, x, height: Math.max(...heights) });
  }
  return figures;
}

/** Each bar's share where bars are few values, and otherwise each stretch's. */
export function figuresOver(stretches: readonly PlacedStretch[], cumulative: boolean): Figure[] {
  const bars = stretches.flatMap((stretch) => stretch.bars);
  const slot = Math.min(...bars.map(({ width }) => width));
  const shares = new Set(bars.flatMap(({ share }) => (share > 0 ? formatShare(share) : [])));
  if (bars.every(({ size }) => size === 1) && slot >= 16) {
    // The line under the chart gives the share of values that are equally likely.
    return shares.size > 1 || slot >= 36 ? figuresOverBars(bars) : [];
  }
  if (stretches.length === 1 || cumulative) return [];
  return stretches.flatMap(({ bars: own, left, width }) => {
    const texts = shareTexts(own);
    const size = Math.max(...own.map((bar) => bar.size));
    const scale = `${formatCount(size)} ${size > 1 ? 'values' : 'value'} a bar`;
    if (own.length > 1) texts.unshift(`${texts[0]} · ${scale}`);
    const text = own[0].tail
      ? texts.at(-1)
      : texts.find((each) => each.length * FIGURE_WIDTH <= width + 12);
    if (!text) return [];
    // A tail's figure may be wider than its bar, and the plot ends there.
    const over = own[0].tail === 'high' ? Math.max(0, text.length * FIGURE_WIDTH - width) : 0;
    return { text, x: left + (width - over) / 2 };
  });
}
