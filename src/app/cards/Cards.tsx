import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { formatCount } from '../../workspace/numbers.js';
import type { Run } from '../state/run.js';
import { useServices } from '../state/services.js';
import { Filter, matching } from '../ui/Filter.js';
import { Card } from './Card.js';

/** Up to this many cards all exist. Past it, only those in view do. */
const FEW = 12;
const CARD_HEIGHT = 218;
const CONSTANT_HEIGHT = 50;

interface ListProps {
  readonly run: Run;
  readonly variables: readonly SymbolInfo[];
}

/** Brings the cursor's card into view, except where the panes are stacked and the editor would leave it. */
function useFollowCursor(variables: readonly SymbolInfo[], reveal: (index: number) => void): void {
  const { cursor } = useServices().editor;
  useEffect(
    () =>
      cursor.subscribe(() => {
        const index = variables.findIndex(({ name }) => name === cursor.get());
        if (index >= 0 && matchMedia('(width > 760px)').matches) reveal(index);
      }),
    [cursor, variables, reveal],
  );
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

function LongList({ run, variables }: ListProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: variables.length,
    getScrollElement: () => list.current,
    getItemKey: useCallback((index: number) => variables[index].name, [variables]),
    estimateSize: (index) => (variables[index].value === undefined ? CARD_HEIGHT : CONSTANT_HEIGHT),
    overscan: 1,
  });
  useFollowCursor(variables, (index) => virtualizer.scrollToIndex(index));
  return (
    <div ref={list} className="cards many">
      <div style={{ height: virtualizer.getTotalSize() }}>
        {virtualizer.getVirtualItems().map(({ key, index, start }) => (
          <div key={key} ref={virtualizer.measureElement} data-index={index} style={{ top: start }}>
            <Card run={run} variable={variables[index]} />
          </div>
        ))}
      </div>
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
