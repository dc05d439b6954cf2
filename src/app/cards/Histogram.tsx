import { memo, useState, type PointerEvent, type ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis, type BarShapeProps } from 'recharts';
import type { Interval } from '../../worker/results.js';
import { formatCount, formatShare } from '../../formats/numbers.js';
import { useWidth } from '../ui/useWidth.js';
import { axisLabels } from './axisLabels.js';
import { barWidth, Expectations } from './Expectations.js';
import type { Plot, PlotBar } from './plot.js';

const AXIS_WIDTH = 48;
const MARGIN = { top: 6, right: 10, bottom: 0, left: 0 };

interface HistogramProps {
  readonly name: string;
  readonly plot: Plot;
  readonly height: number;
  readonly onZoom: (window: Interval) => void;
}

function BarFigures({ bar, plot }: { bar: PlotBar | undefined; plot: Plot }): ReactNode {
  if (!bar) return null;
  return (
    <div className="tooltip" role="status">
      <code>
        {plot.cumulative && 'up to '}
        {bar.title}
      </code>
      <dl>
        <dt>Count</dt>
        <dd>{formatCount(bar.count)}</dd>
        <dt>Observed</dt>
        <dd>{formatShare(bar.count / plot.draws)}</dd>
        <dt>Expected</dt>
        <dd>{bar.expected === undefined ? 'not known' : formatShare(bar.expected)}</dd>
      </dl>
    </div>
  );
}

function barShape({ x, y, width, height, fill }: BarShapeProps): ReactNode {
  // A value that came up at all stays visible.
  const shown = height > 0 ? Math.max(1, height) : 0;
  return (
    <rect
      x={x}
      y={y + height - shown}
      width={width}
      height={shown}
      rx={width > 8 ? 2 : 0}
      fill={fill}
    />
  );
}

type ChartProps = Omit<HistogramProps, 'onZoom'> & { readonly width: number };

function Chart({ name, plot, height, width }: ChartProps): ReactNode {
  const { bars, ticks, top } = plot;
  const inner = width - AXIS_WIDTH - MARGIN.right;
  const labels = axisLabels(bars, inner);
  const heights = ticks.map((tick) => tick.height);
  return (
    <BarChart
      width={width}
      height={height}
      data={bars}
      margin={MARGIN}
      aria-label={`Histogram of ${name}`}
    >
      <CartesianGrid vertical={false} horizontalValues={heights} />
      <XAxis
        dataKey="index"
        height={22}
        interval={0}
        tickLine={false}
        ticks={[...labels.keys()].sort((a, b) => a - b)}
        tick={({ x, y, payload }) => {
          const label = labels.get(payload.value as number);
          return (
            <text
              className="value-label"
              x={Number(x) + (label?.shift ?? 0)}
              y={y}
              dy={8}
              textAnchor="middle"
            >
              {label?.text}
            </text>
          );
        }}
      />
      <YAxis
        width={AXIS_WIDTH}
        domain={[0, top]}
        interval={0}
        axisLine={false}
        tickLine={false}
        ticks={heights}
        tick={({ x, y, index }) => (
          <text x={x} y={y} dy={4} textAnchor="end">
            {ticks[index]?.text}
          </text>
        )}
      />
      <Tooltip
        isAnimationActive={false}
        content={({ active, label }) =>
          active && <BarFigures bar={bars[Number(label)]} plot={plot} />
        }
      />
      <Bar
        dataKey="height"
        barSize={barWidth(inner / bars.length)}
        shape={barShape}
        isAnimationActive={false}
      />
      <Expectations plot={plot} />
    </BarChart>
  );
}

/** An edit leaves most variables' draws as they were, and a chart is the costliest thing to draw. */
const SteadyChart = memo(Chart, (a, b) => JSON.stringify(a) === JSON.stringify(b));

export function Histogram({ name, plot, height, onZoom }: HistogramProps): ReactNode {
  const [ref, width] = useWidth();
  const [drag, setDrag] = useState<{ from: number; to: number }>();
  const { bars } = plot;
  const slot = (width - AXIS_WIDTH - MARGIN.right) / bars.length;
  const xOf = ({ clientX, currentTarget }: PointerEvent): number =>
    Math.min(
      slot * bars.length - 1,
      Math.max(0, clientX - currentTarget.getBoundingClientRect().left - AXIS_WIDTH),
    );
  const dragged =
    drag && Math.abs(drag.to - drag.from) > 6
      ? [Math.min(drag.from, drag.to), Math.max(drag.from, drag.to)]
      : undefined;

  const finish = (): void => {
    setDrag(undefined);
    if (!dragged) return;
    const chosen = bars.slice(Math.floor(dragged[0] / slot), Math.floor(dragged[1] / slot) + 1);
    // In signed order the bars may wrap past zero. A window cannot, so it takes the side that starts it.
    const side = chosen.filter(({ low }) => low >= chosen[0].low);
    onZoom({ low: side[0].low, high: side[side.length - 1].high });
  };

  return (
    <div
      ref={ref}
      className="histogram"
      style={{ height }}
      onPointerDown={(event) =>
        event.pointerType !== 'touch' &&
        event.button === 0 &&
        setDrag({ from: xOf(event), to: xOf(event) })
      }
      onPointerMove={(event) => {
        if (!drag) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ ...drag, to: xOf(event) });
      }}
      onPointerUp={finish}
      onPointerCancel={() => setDrag(undefined)}
    >
      {width > 0 && bars.length > 0 && (
        <SteadyChart name={name} plot={plot} height={height} width={width} />
      )}
      {dragged && (
        <div
          className="selection"
          style={{ left: AXIS_WIDTH + dragged[0], width: dragged[1] - dragged[0] }}
        />
      )}
    </div>
  );
}
