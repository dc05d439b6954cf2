import { useState, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { OrderChart } from '../charts/OrderChart.js';
import { LongTable } from '../ui/LongTable.js';
import { RunningShareChart } from './RunningShareChart.js';
import type { SectionProps } from './section.js';

export function DrawsSection(props: SectionProps): ReactNode {
  const { summary, view, labels } = props;
  const { values, ends, box } = summary.order;
  const [from, setFrom] = useState(0);
  const cycleEnds = new Set(box === 'cycle' ? ends : []);
  // A pool snaps back to its weights only if each of its draws is seen, and no other.
  const cycles =
    summary.entries?.kind !== 'choice' &&
    summary.lists.some(({ kind, tried }) => kind === 'pool' && !tried);
  const stops = ends.length > 1 ? [0, ...ends] : undefined;
  return (
    <>
      <div>
        <OrderChart
          name={view.name}
          summary={summary}
          labels={labels}
          own
          from={stops?.[from] ?? from}
        />
        <label className="move-along">
          Move along {summary.draws > values.length ? 'the first' : 'all'}{' '}
          {formatCount(values.length)} draws
          <input
            type="range"
            max={(stops ?? values).length - 1}
            value={from}
            aria-valuetext={`from draw ${formatCount((stops?.[from] ?? from) + 1)}`}
            onChange={({ target }) => setFrom(target.valueAsNumber)}
          />
        </label>
      </div>
      <div className="side-by-side">
        {cycles && <RunningShareChart {...props} />}
        <LongTable
          label={`Draws of ${view.name}`}
          head={['Draw', 'Value', ...(cycleEnds.size > 0 ? ['Cycle'] : [])]}
          rows={values.length}
          cells={(row) => [
            formatCount(row + 1),
            <code key="value">{labels.value(values[row])}</code>,
            ...(cycleEnds.size > 0 ? [cycleEnds.has(row + 1) ? 'ends' : ''] : []),
          ]}
        />
      </div>
    </>
  );
}
