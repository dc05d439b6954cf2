import type { ReactNode } from 'react';
import type { PoolReport } from '../../worker/results.js';
import { colouring, type Colouring } from '../cards/colours.js';
import { Labels } from '../cards/labels.js';
import { Message } from '../ui/Message.js';
import { CycleRows } from './CycleRows.js';
import { ListTitle } from './ListTitle.js';
import { RunningShareChart } from './RunningShareChart.js';
import type { SectionProps } from './section.js';

const MOST_POOLS = 8;
const MOST_COLOURS = 64;

/** A pool has colours of its own where the variable's would not tell its values apart. */
function poolColouring(pool: PoolReport, { summary, colourOf }: SectionProps): Colouring {
  const values = [...new Set(pool.cycles.rows.flatMap((row) => [...row.values]))].sort(
    (a, b) => a - b,
  );
  const inBars = values.every((value) =>
    summary.bars.some(({ low, high }) => low <= value && value <= high),
  );
  const apart = new Set(values.map(colourOf)).size >= Math.min(values.length, 8);
  const distinct = summary.bars.length <= 8 || values.length > 8;
  if (inBars && apart && distinct) return colourOf;
  const stride = Math.ceil(values.length / MOST_COLOURS);
  const lows = values.filter((_, i) => i % stride === 0);
  return colouring(lows.map((low, i) => ({ low, high: (lows[i + 1] ?? Infinity) - 1 })));
}

export function CyclesSection(props: SectionProps): ReactNode {
  const { summary, view, labels } = props;
  const pools = summary.lists.filter((list) => list.kind === 'pool');
  return (
    <div className="side-by-side">
      {pools.slice(0, MOST_POOLS).map((pool, i) => (
        <div key={i}>
          <ListTitle list={pool} name={view.name} />
          <CycleRows
            rows={pool.cycles.rows}
            labels={new Labels(pool.names, labels.format)}
            colourOf={poolColouring(pool, props)}
          />
          {pool.verdict && <Message tone={pool.verdict.kind} text={pool.verdict.text} />}
        </div>
      ))}
      <RunningShareChart {...props} />
      {pools.length > MOST_POOLS && (
        <p className="muted">
          {pools.length - MOST_POOLS} more pools are counted in the verdict, but not shown.
        </p>
      )}
    </div>
  );
}
