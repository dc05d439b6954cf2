import { formatShare } from '../../formats/numbers.js';
import type { Bar, Summary } from '../../worker/results.js';
import type { CardView } from '../../workspace/workspace.js';
import type { Labels } from '../cards/labels.js';
import { colourBetween } from './colours.js';
import { isShifted } from './entryLines.js';

/** A bar as it is drawn. Heights are shares, or on a log scale their logarithms. */
export interface PlotBar extends Bar {
  readonly index: number;
  /** Its first and its last value, as text. */
  readonly first: string;
  readonly last: string;
  readonly title: string;
  readonly fill: string;
  /** The author wrote this one value, and it stands beside bins of many. */
  readonly named: boolean;
  /** The figure to print: the expected share, or else the drawn one. */
  readonly share: number;
  /** The pinned program's share, where that differs. */
  readonly pinned: number | undefined;
  readonly height: number;
  readonly expectedHeight: number | undefined;
  readonly writtenHeight: number | undefined;
  readonly pinnedHeight: number | undefined;
  readonly bandHeights: readonly number[] | undefined;
}

/** All that a histogram shows, as plain data. */
export interface Plot {
  readonly bars: readonly PlotBar[];
  readonly draws: number;
  readonly cumulative: boolean;
  readonly top: number;
  readonly ticks: readonly { readonly height: number; readonly text: string }[];
}

/** Neighbours that have one stretch. */
export function byStretch<T extends Bar>(bars: readonly T[]): T[][] {
  const stretches: T[][] = [];
  bars.forEach((bar, i) => {
    if (bar.stretch !== bars[i - 1]?.stretch) stretches.push([]);
    stretches[stretches.length - 1].push(bar);
  });
  return stretches;
}

/** `pinned` are the pinned program's shares of the summary's bars. */
export function plotOf(
  summary: Summary,
  { cumulative = false, log }: Pick<CardView, 'cumulative' | 'log'>,
  labels: Labels,
  pinned?: readonly number[],
): Plot {
  const { draws } = summary;
  const shown = cumulative ? accumulate(summary.bars, summary.before) : summary.bars;
  const binned = shown.some(({ size }) => size > 1);
  // A short bin is drawn narrower, and as tall as a whole one like it would be.
  const scales = byStretch(shown).flatMap((stretch) => {
    const whole = Math.max(...stretch.map(({ size }) => size));
    return stretch.map(({ size }) => (cumulative ? 1 : whole / size));
  });
  const toHeight = (share: number): number => (log ? Math.log10(1 + share * draws) : share);
  const constants = summary.colours.filter(({ low, high }) => low === high);
  const shifted = !cumulative && shown.some(isShifted);
  let most = 1 / draws;

  const bars = shown.map((bar, index): PlotBar => {
    const heightOf = (share: number): number => {
      most = Math.max(most, share * scales[index]);
      return toHeight(share * scales[index]);
    };
    const was = cumulative ? undefined : pinned?.[index];
    const changed = was !== undefined && Math.abs(was - (bar.expected ?? -1)) > 1e-12;
    const named = binned && bar.low === bar.high && summary.named.includes(bar.low);
    return {
      ...bar,
      index,
      first: bar.size > 1 ? labels.number(bar.low) : labels.value(bar.low),
      last: bar.size > 1 ? labels.number(bar.high) : labels.value(bar.high),
      title: labels.full(bar),
      fill: colourBetween(named ? constants : summary.colours, bar),
      named,
      share: bar.expected ?? bar.count / draws,
      pinned: changed ? was : undefined,
      height: heightOf(bar.count / draws),
      expectedHeight: bar.expected === undefined ? undefined : heightOf(bar.expected),
      writtenHeight: shifted && bar.written !== undefined ? heightOf(bar.written) : undefined,
      pinnedHeight: changed ? heightOf(was) : undefined,
      bandHeights: bar.band?.map((count) => heightOf(count / draws)),
    };
  });

  const marks = log ? decades(most, 1 / draws) : steps(most);
  const ticks = marks.map((mark) => ({ height: toHeight(mark), text: formatShare(mark) }));
  return { bars, draws, cumulative, top: toHeight(most) * 1.02, ticks };
}

/** A band for one bar says nothing of a sum, so sums have none. */
function accumulate(bars: readonly Bar[], before: Summary['before']): Bar[] {
  let { count, expected } = before;
  return bars.map((bar) => ({
    ...bar,
    count: (count += bar.count),
    expected: bar.expected === undefined ? undefined : (expected += bar.expected),
    band: undefined,
  }));
}

/** Round marks from 0 up to `most`. */
function steps(most: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(most / 3.5));
  const step = decade * ([1, 2, 5].find((n) => n * decade >= most / 3.5) ?? 10);
  return Array.from({ length: Math.floor(most / step + 1e-9) + 1 }, (_, i) => i * step);
}

function decades(most: number, least: number): number[] {
  const top = Math.floor(Math.log10(most) + 1e-9);
  const count = top - Math.ceil(Math.log10(least)) + 1;
  const stride = Math.ceil(count / 4);
  const length = Math.ceil(count / stride) || 0;
  return [0, ...Array.from({ length }, (_, i) => 10 ** (top - i * stride)).reverse()];
}
