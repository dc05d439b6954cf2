import { lazy, memo, Suspense, type ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, XAxis, YAxis, type BarShapeProps } from 'recharts';
import { axisLabels, figuresOver } from './axisLabels.js';
import { HistogramMarks, LINE_HEIGHT } from './HistogramMarks.js';
import { inkOf, placeBars, type PlacedBar } from './placeBars.js';
import type { Plot } from './plot.js';

export const AXIS_WIDTH = 42;
export const RIGHT = 6;

/** It only adds to the chart, which so stands without it if it cannot load. */
const BarTooltip = lazy(() => import('./BarTooltip.js').catch(() => ({ default: () => null })));

function barShape({ y, height, payload }: BarShapeProps): ReactNode {
  const bar = payload as PlacedBar;
  // A value that came up at all stays visible.
  const shown = height > 0 ? Math.max(1.5, height) : 0;
  const { left, width } = bar.named ? { left: bar.middle - 1.5, width: 3 } : inkOf(bar);
  const top = y + height - shown;
  return (
    <g fill={bar.fill}>
      <rect x={AXIS_WIDTH + left} y={top} width={width} height={shown} rx={width > 8 ? 2 : 0} />
      {bar.named && shown > 0 && (
        <circle className="named-value" cx={AXIS_WIDTH + bar.middle} cy={top} r={4.5} />
      )}
    </g>
  );
}

interface ChartProps {
  readonly name: string;
  readonly plot: Plot;
  readonly width: number;
  readonly height: number;
  /** The pointer or the focus has been here. Until then the tooltip is neither loaded nor drawn. */
  readonly visited: boolean;
}

export const HistogramChart = memo(function HistogramChart(props: ChartProps): ReactNode {
  const { name, plot, height, width, visited } = props;
  const { ticks, top } = plot;
  const inner = width - AXIS_WIDTH - RIGHT;
  const stretches = placeBars(plot.bars, inner);
  const bars = stretches.flatMap((stretch) => stretch.bars);
  const labels = axisLabels(stretches, inner);
  const figures = figuresOver(stretches, plot.cumulative);
  const heights = ticks.map((tick) => tick.height);
  const bottom = 20 + (labels.some(({ line }) => line > 0) ? LINE_HEIGHT : 0);
  return (
    <BarChart
      width={width}
      height={height}
      data={bars}
      margin={{ top: figures.length > 0 ? 18 : 6, right: RIGHT, bottom, left: 0 }}
      aria-label={`Histogram of ${name}`}
    >
      <CartesianGrid vertical={false} horizontalValues={heights} />
      <XAxis dataKey="middle" type="number" domain={[0, inner]} hide />
      <YAxis
        width={AXIS_WIDTH}
        domain={[0, top]}
        interval={0}
        axisLine={false}
        tickLine={false}
        ticks={heights}
        tick={({ x, y, index }) => (
          <text x={Number(x) + 2} y={y} dy={4} textAnchor="end">
            {ticks[index]?.text}
          </text>
        )}
      />
      <Suspense>{visited && <BarTooltip bars={bars} plot={plot} />}</Suspense>
      <Bar dataKey="height" barSize={1} shape={barShape} isAnimationActive={false} />
      <HistogramMarks stretches={stretches} labels={labels} figures={figures} top={top} />
    </BarChart>
  );
});
