import type { ReactNode } from 'react';
import { marksOf } from '../../formats/answerText.js';
import { formatCount, formatShare } from '../../formats/numbers.js';
import { totalBars } from '../../formats/totalBars.js';
import type { TotalTally } from '../../worker/results.js';

/** How a total is spread over tests. */
export function TotalChart({ total }: { total: TotalTally }): ReactNode {
  if (total.values.length < 2) return null;
  const bars = totalBars(total);
  const low = bars[0].from;
  const tallest = Math.max(...bars.map(({ share }) => share));
  const marks = marksOf(total);
  const last = bars[bars.length - 1];
  return (
    <div className="total">
      <div
        className="total-chart"
        style={{ width: Math.max(96, Math.min(288, 24 * bars.length)) }}
        role="img"
        aria-label={`A histogram of the total, from ${formatCount(low)} to ${formatCount(last.to)}`}
      >
        <div className="total-bars">
          {bars.map(({ from, to, share }) => (
            <span
              key={from}
              className={
                marks.slice(0, 2).some(({ value }) => value >= from && value <= to)
                  ? 'marked'
                  : undefined
              }
              title={`${[...new Set([from, to])].map(formatCount).join(' to ')}: ${formatShare(share)} of tests`}
            >
              {share > 0 && <i style={{ height: `${(100 * share) / tallest}%` }} />}
            </span>
          ))}
        </div>
        <span>{formatCount(low)}</span>
        {bars.length > 1 && <span>{formatCount(last.to)}</span>}
      </div>
      <dl>
        {marks.map(({ name, value }, i) => (
          <div key={name} className={i < 2 ? 'marked' : undefined}>
            <dt>{name}</dt>
            <dd>{formatCount(value)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
