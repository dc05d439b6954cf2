import { lazy, useMemo, useRef, useState, type ReactNode } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { formatCount } from '../../workspace/numbers.js';
import type { Run } from '../state/run.js';
import { Filter, matching } from '../ui/Filter.js';
import { Card } from './Card.js';
import { useFollowCursor } from './useFollowCursor.js';

/** Up to this many cards all exist. Past it, only those in view do. */
const FEW = 12;

const LongList = lazy(() => import('./LongList.js'));

export interface ListProps {
  readonly run: Run;
  readonly variables: readonly SymbolInfo[];
}

function ShortList({ run, variables }: ListProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useFollowCursor(variables, (index) =>
    list.current?.children[index]?.scrollIntoView({ block: 'nearest' }),
  );
  return (
    <div ref={list} className="cards">
      {variables.map((variable) => (
        <Card key={variable.name} run={run} variable={variable} />
      ))}
    </div>
  );
}

export function Cards({ run }: { run: Run }): ReactNode {
  const [filter, setFilter] = useState('');
  const all = useMemo(() => run.outline.symbols.filter(({ kind }) => kind === 'variable'), [run]);
  const many = all.length > FEW;
  const variables = useMemo(() => {
    const matches = matching(many ? filter : '');
    return all.filter(({ name }) => matches(name));
  }, [all, many, filter]);

  if (all.length === 0) {
    return (
      <p className="empty">
        No variables yet. Write one, such as <code>die = [1, 6];</code>, or start from Examples.
      </p>
    );
  }
  if (!many) return <ShortList run={run} variables={variables} />;
  return (
    <>
      <div className="filter-bar">
        <Filter value={filter} onChange={setFilter} />
        <span className="muted">
          {filter && `${formatCount(variables.length)} of `}
          {formatCount(all.length)} variables
        </span>
      </div>
      <LongList key={filter} run={run} variables={variables} />
    </>
  );
}
