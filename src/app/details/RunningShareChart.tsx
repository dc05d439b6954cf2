import type { ReactNode } from 'react';
import { Line, LineChart, ReferenceLine, XAxis, YAxis } from 'recharts';
import { formatCount, formatShare } from '../../formats/numbers.js';
import type { Interval, Summary } from '../../worker/results.js';
import { colourAt, colourBetween, PLAIN } from '../charts/colours.js';
import { useAnswer } from '../state/useAnswer.js';
import { useWidth } from '../ui/useWidth.js';
import type { SectionProps } from './section.js';

const MOST_CURVES = 8;

/** A curve for each of a few entries that share no value, or else for each of a few values. */
function curvesOf({
  entries,
  colours,
  bars,
}: Summary): (Interval & { expected?: number; colour: string })[] {
  const shares = (low: number, high: number): number | undefined =>
    bars
      .filter((bar) => low <= bar.low && bar.high <= high)
      .reduce<number | undefined>(
        (sum = 0, { expected }) => (expected === undefined ? undefined : sum + expected),
        0,
      );
  const spans =
    entries && colours.every((span) => colourBetween(colours, span) !== PLAIN) ? colours : [];
  const pieces = spans.length > 0 ? spans : bars.filter(({ count }) => count > 0);
  const distinct = [...new Map(pieces.map((piece) => [piece.low, piece])).values()];
  if (distinct.length < 2 || distinct.length > MOST_CURVES) return [];
  return distinct.map(({ low, high }, i) => ({
    low,
    high,
    expected: shares(low, high),
    colour: spans.length > 0 ? colourBetween(colours, { low, high }) : colourAt(i),
  }));
}

/** It shows how a pool snaps back to its weights, and so is left out where the curves would be too many. */
export function RunningShareChart({
  answers,
  view,
  summary,
  settled,
  labels,
}: SectionProps): ReactNode {
  const [ref, width] = useWidth();
  const bars = curvesOf(summary);
  const bins = bars.map(({ low, high }) => ({ low, high }));
  const request = { name: view.name, draws: summary.draws, bins };
  const { value } = useAnswer(
    answers,
    'runningShare',
    settled && bars.length > 0 ? request : undefined,
  );
  const most = Math.max(...bars.map(({ expected = 1 }) => expected));
  if (bars.length === 0) return null;
  const ends =
    value && value.cycleEnds.length > 1 && value.cycleEnds.length <= 12 ? value.cycleEnds : [];

  return (
    <div ref={ref}>
      <h3>Running share</h3>
      {width > 0 && value && (
        <LineChart
          width={width}
          height={190}
          data={value.points}
          margin={{ top: 8, right: 14, bottom: 0, left: 0 }}
          aria-label={`Running share of each value of ${view.name}`}
        >
          <XAxis
            dataKey="draw"
            type="number"
            domain={[0, 'dataMax']}
            ticks={ends.length > 0 ? [...ends] : undefined}
            tickFormatter={formatCount}
            height={22}
          />
          <YAxis
            width={48}
            domain={[0, Math.min(1, Math.ceil(most * 50) / 25)]}
            allowDataOverflow
            tickFormatter={formatShare}
            axisLine={false}
            tickLine={false}
          />
          {ends.map((draw) => (
            <ReferenceLine key={draw} x={draw} className="cycle-line" />
          ))}
          {bars.map(
            ({ low, expected, colour }) =>
              expected !== undefined && (
                <ReferenceLine key={low} y={expected} stroke={colour} strokeDasharray="3 3" />
              ),
          )}
          {bars.map(({ low, colour }, i) => (
            <Line
              key={low}
              dataKey={`shares.${i}`}
              stroke={colour}
              strokeWidth={1.75}
              dot={false}
              activeDot={false}
              isAnimationActive={false}
            />
          ))}
        </LineChart>
      )}
      <p className="legend">
        {bars.map((bar) => (
          <span key={bar.low}>
            <i style={{ background: bar.colour }} />
            {labels.interval(bar)}
          </span>
        ))}
      </p>
      <p className="muted">
        Each curve is a share of the draws so far. A pool snaps back to its weights at the end of
        each cycle{summary.declined === undefined && ', where the curves meet the dashes'}.
      </p>
    </div>
  );
}
