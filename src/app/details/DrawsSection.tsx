import type { ReactNode } from 'react';
import {
  CartesianGrid,
  Scatter,
  ScatterChart,
  XAxis,
  YAxis,
  type ScatterShapeProps,
} from 'recharts';
import { formatCount } from '../../formats/numbers.js';
import { colourOfDraw } from '../cards/DrawLine.js';
import { LongTable } from '../ui/LongTable.js';
import { useWidth } from '../ui/useWidth.js';
import type { SectionProps } from './section.js';

const PLOTTED = 200;
const MOST_NAMED = 10;

function dot({ cx, cy, payload }: ScatterShapeProps): ReactNode {
  const { fill } = payload as { fill: string };
  return <circle cx={cx} cy={cy} r={2.5} fill={fill} />;
}

export function DrawsSection({ summary, view, labels }: SectionProps): ReactNode {
  const [ref, width] = useWidth();
  const { firstValues, firstDone, draws } = summary;
  const points = Array.from(firstValues.subarray(0, PLOTTED), (value, i) => ({
    draw: i + 1,
    value: labels.notation.format === 'signed' ? value | 0 : value,
    fill: colourOfDraw(summary, i),
  }));
  const distinct = [...new Set(points.map(({ value }) => value))].sort((a, b) => a - b);
  const [low, high] = [distinct[0], distinct[distinct.length - 1]];
  const ticks =
    distinct.length <= MOST_NAMED
      ? distinct
      : [0, 1, 2, 3, 4].map((i) => Math.round(low + (i * (high - low)) / 4));
  const label = (value: number): string => labels.value(value >>> 0);
  const axisWidth = Math.min(140, 16 + 7 * Math.max(...ticks.map((tick) => label(tick).length)));

  return (
    <div className="plot-and-list">
      <div ref={ref}>
        <h3>Value against draw number</h3>
        {width > 0 && (
          <ScatterChart
            width={width}
            height={250}
            margin={{ top: 8, right: 14, bottom: 0, left: 0 }}
            aria-label={`The first ${points.length} draws of ${view.name}`}
          >
            <CartesianGrid vertical={false} />
            <XAxis
              dataKey="draw"
              type="number"
              domain={[0, 'dataMax']}
              allowDecimals={false}
              height={22}
            />
            <YAxis
              dataKey="value"
              type="number"
              width={axisWidth}
              domain={[low, high]}
              padding={{ top: 6, bottom: 10 }}
              ticks={ticks}
              tickFormatter={label}
              axisLine={false}
              tickLine={false}
            />
            <Scatter data={points} shape={dot} isAnimationActive={false} />
          </ScatterChart>
        )}
      </div>
      <div>
        <h3>
          {draws > firstValues.length
            ? `The first ${formatCount(firstValues.length)} draws`
            : 'All draws'}
        </h3>
        <LongTable
          label={`Draws of ${view.name}`}
          head={['Draw', 'Value', 'Cycle']}
          rows={firstValues.length}
          cells={(row) => [
            formatCount(row + 1),
            <code key="value">{label(firstValues[row])}</code>,
            firstDone[row] ? 'ends' : '',
          ]}
        />
      </div>
    </div>
  );
}
