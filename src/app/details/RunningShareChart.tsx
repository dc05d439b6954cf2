import type { ReactNode } from 'react';
import { Line, LineChart, ReferenceLine, XAxis, YAxis } from 'recharts';
import { formatCount, formatShare } from '../../formats/numbers.js';
import { useAnswer } from '../state/useAnswer.js';
import { Sentence } from '../ui/Message.js';
import { useWidth } from '../ui/useWidth.js';
import type { SectionProps } from './section.js';

const MOST_CURVES = 8;
const CURVES_OF_MANY = 5;

export function RunningShareChart({
  answers,
  view,
  summary,
  settled,
  labels,
  colourOf,
}: SectionProps): ReactNode {
  const [ref, width] = useWidth();
  const drawn = summary.bars.filter(({ count }) => count > 0);
  const commonest = drawn.toSorted((a, b) => b.count - a.count).slice(0, CURVES_OF_MANY);
  const bars = drawn.length <= MOST_CURVES ? drawn : drawn.filter((bar) => commonest.includes(bar));
  const bins = bars.map(({ low, high }) => ({ low, high }));
  const request = { name: view.name, draws: summary.draws, bins };
  const { value } = useAnswer(answers, 'runningShare', settled ? request : undefined);
  const most = Math.max(
    ...bars.map(({ count, expected = 0 }) => Math.max(expected, count / summary.draws)),
  );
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
            ({ low, expected }) =>
              expected !== undefined && (
                <ReferenceLine
                  key={low}
                  y={expected}
                  stroke={colourOf(low)}
                  strokeDasharray="3 3"
                />
              ),
          )}
          {bars.map(({ low }, i) => (
            <Line
              key={low}
              dataKey={`shares.${i}`}
              stroke={colourOf(low)}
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
            <i style={{ background: colourOf(bar.low) }} />
            {labels.interval(bar)}
          </span>
        ))}
      </p>
      <p className="muted">
        {bars.length < drawn.length ? `The ${bars.length} commonest bars’` : 'Each value’s'} share
        of the draws so far
        {summary.declined === undefined && '; dashes mark the expected share'}.{' '}
        {summary.lists.length > 0 && (
          <Sentence text="A pool snaps back to its weights at the end of each cycle; `r{}` only drifts toward them." />
        )}
      </p>
    </div>
  );
}
