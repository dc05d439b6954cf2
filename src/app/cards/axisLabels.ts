import { abbreviate } from './abbreviate.js';
import type { PlotBar } from './plot.js';

const CHAR_WIDTH = 6.7;
const LEAST_CHARS = 4;

export interface AxisLabel {
  readonly text: string;
  /** From the middle of its bar. */
  readonly shift: number;
}

/**
 * The labels that fit under bars across `width` pixels, by bar. Widths are reckoned, since the font
 * is monospaced, and measuring text would make the browser lay the page out for each label.
 */
export function axisLabels(bars: readonly PlotBar[], width: number): Map<number, AxisLabel> {
  const slot = width / bars.length;
  const room = Math.floor((slot - 4) / CHAR_WIDTH);
  const named = bars.every(({ tick }) => !/^[-\d]/.test(tick));
  const short =
    named && room >= LEAST_CHARS
      ? abbreviate(
          bars.map(({ tick }) => tick),
          room,
        )
      : undefined;
  const textOf = ({ index, tick }: PlotBar): string => short?.[index] ?? tick;

  const longest = Math.max(...bars.map((bar) => textOf(bar).length)) * CHAR_WIDTH;
  const binned = bars.some(({ low, high }) => low !== high);
  const gap = longest + 4 <= slot && !binned ? 2 : 24;
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2((longest + gap) / slot)));
  // Clusters' first bars and the last value come first, then every so many bars from each cluster.
  const starts = bars.filter(({ index, afterGap }) => index === 0 || afterGap);
  const origins = bars.filter(
    (bar, i) =>
      starts.includes(bar) || (bar.low !== bar.high && bars[i - 1].low === bars[i - 1].high),
  );
  const even = bars.filter(
    ({ index }) => (index - (origins.findLast((s) => s.index <= index)?.index ?? 0)) % stride === 0,
  );

  const margin = stride > 1 ? 10 : 1;
  const labels = new Map<number, AxisLabel>();
  const taken: [number, number][] = [];
  for (const bar of [
    ...starts,
    ...bars.slice(-1).filter(({ low, high }) => low === high),
    ...even,
  ]) {
    const text = textOf(bar);
    const half = (text.length * CHAR_WIDTH) / 2;
    const middle = (bar.index + 0.5) * slot;
    // A bin's label is its first value, and so stands at its left edge.
    const wanted = bar.low === bar.high ? middle : middle - slot / 2;
    const centre = Math.min(width + 8 - half, Math.max(half - 40, wanted));
    if (taken.some(([from, to]) => centre + half + margin > from && centre - half - margin < to))
      continue;
    taken.push([centre - half, centre + half]);
    labels.set(bar.index, { text, shift: centre - middle });
  }
  return labels;
}
