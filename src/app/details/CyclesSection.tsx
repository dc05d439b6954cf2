import type { ReactNode } from 'react';
import type { PoolReport } from '../../worker/results.js';
import { apart, colourBetween, PLAIN, type Colouring } from '../charts/colours.js';
import { Labels } from '../cards/labels.js';
import { Message } from '../ui/Message.js';
import { CycleRows } from './CycleRows.js';
import { ListTitle } from './ListTitle.js';
import { RunningShareChart } from './RunningShareChart.js';
import type { SectionProps } from './section.js';

const MOST_POOLS = 8;

/** The card's colours where they tell the pool's entries apart, and otherwise colours of its own. */
function poolColouring(pool: PoolReport, { summary }: SectionProps): Colouring {
  const values = [...new Set(pool.cycles.rows.flatMap((row) => [...row.values]))];
  const onCard: Colouring = (low) => colourBetween(summary.colours, { low, high: low });
  return !summary.entries?.through &&
    values.every((value) => onCard(value) !== PLAIN) &&
    new Set(values.map(onCard)).size > 1
    ? onCard
    : apart(values.sort((a, b) => a - b));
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
            labels={new Labels(pool.names, labels.notation)}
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
