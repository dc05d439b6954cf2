import type { ReactNode } from 'react';
import { Tooltip } from 'recharts';
import { formatCount, formatShare } from '../../formats/numbers.js';
import type { PlacedBar } from './placeBars.js';
import type { Plot } from './plot.js';

function BarFigures({ bar, plot }: { bar: PlacedBar | undefined; plot: Plot }): ReactNode {
  if (!bar) return null;
  return (
    <div className="tooltip" role="status">
      <code>
        {plot.cumulative && 'up to '}
        {bar.title}
      </code>
      <dl>
        <dt>Expected</dt>
        <dd>{bar.expected === undefined ? 'not known' : formatShare(bar.expected)}</dd>
        <dt>Drawn</dt>
        <dd>{formatShare(bar.count / plot.draws)}</dd>
        <dt>Draws</dt>
        <dd>{formatCount(bar.count)}</dd>
      </dl>
    </div>
  );
}

/** The figures of the bar that the pointer or the arrow keys are on. */
export default function BarTooltip({ bars, plot }: { bars: PlacedBar[]; plot: Plot }): ReactNode {
  return (
    <Tooltip
      isAnimationActive={false}
      cursor={false}
      content={({ active, label }) =>
        active && <BarFigures bar={bars.find(({ middle }) => middle === label)} plot={plot} />
      }
    />
  );
}
