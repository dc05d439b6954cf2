import type { Bar, Summary } from '../../worker/results.js';
import { formatShare } from '../../formats/numbers.js';
import type { CardView } from '../../workspace/workspace.js';
import type { Colouring } from './colours.js';
import type { Labels } from './labels.js';
import { inOrder } from './order.js';

/** A bar as it is drawn. Heights are counts, or their logarithms. */
export interface PlotBar extends Bar {
  readonly index: number;
  readonly tick: string;
  readonly title: string;
  readonly fill: string;
  readonly height: number;
  readonly expectedHeight: number | undefined;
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

const compact = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  maximumSignificantDigits: 3,
});

export function plotOf(
  summary: Summary,
  view: CardView,
  labels: Labels,
  colourOf: Colouring,
): Plot {
  const { cumulative = false, log, percent, zoom } = view;
  const { draws } = summary;
  const ordered = zoom ? summary.bars : inOrder(summary.bars, labels.format);
  const heightOf = (count: number): number => (log ? Math.log10(1 + count) : count);

  const bars = (cumulative ? accumulate(ordered, summary.before) : ordered).map(
    (bar, index): PlotBar => ({
      ...bar,
      index,
      tick: labels.value(bar.low),
      title: labels.full(bar),
      fill: colourOf(bar.low),
      height: heightOf(bar.count),
      expectedHeight: bar.expected === undefined ? undefined : heightOf(bar.expected * draws),
      bandHeights: bar.band?.map(heightOf),
    }),
  );

  const most = Math.max(
    1,
    ...bars.map((bar) => Math.max(bar.count, bar.band?.[1] ?? 0, (bar.expected ?? 0) * draws)),
  );
  const unit = percent && draws > 0 ? draws : 1;
  const marks = log ? decades(most / unit, 1 / unit) : steps(most / unit, percent ? 0 : 1);
  const ticks = marks.map((mark) => ({
    height: heightOf(mark * unit),
    text: percent ? formatShare(mark) : compact.format(mark),
  }));
  return { bars, draws, cumulative, top: heightOf(most) * 1.04, ticks };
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

/** Round marks from 0 up to `most`, at least `least` apart. */
function steps(most: number, least: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(most / 4));
  const step = Math.max(least, decade * ([1, 2, 5].find((n) => n * decade >= most / 4) ?? 10));
  return Array.from({ length: Math.floor(most / step + 1e-9) + 1 }, (_, i) => i * step);
}

function decades(most: number, least: number): number[] {
  const top = Math.floor(Math.log10(most) + 1e-9);
  const count = top - Math.ceil(Math.log10(least)) + 1;
  const stride = Math.ceil(count / 4);
  return [
    0,
    ...Array.from(
      { length: Math.ceil(count / stride) || 0 },
      (_, i) => 10 ** (top - i * stride),
    ).reverse(),
  ];
}
