import { lazy, useMemo, useRef, useState, type ReactNode } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { formatCount } from '../../formats/numbers.js';
import type { Answers } from '../state/answers.js';
import { Filter, matching } from '../ui/Filter.js';
import { Card } from './Card.js';
import { useFollowCursor } from './useFollowCursor.js';

/** Up to this many cards all exist. Past it, only those in view do. */
const FEW = 12;

const LongList = lazy(() => import('./LongList.js'));

export interface ListProps {
  readonly answers: Answers;
  readonly variables: readonly SymbolInfo[];
}

function ShortList({ answers, variables }: ListProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useFollowCursor(variables, (index) =>
    list.current?.children[index]?.scrollIntoView({ block: 'nearest' }),
  );
  return (
    <div ref={list} className="cards">
      {variables.map((variable) => (
        <Card key={variable.name} answers={answers} variable={variable} />
      ))}
    </div>
  );
}

export function Cards({ answers }: { answers: Answers }): ReactNode {
  const [filter, setFilter] = useState('');
  const all = useMemo(
    () => answers.outline.symbols.filter(({ kind }) => kind === 'variable'),
    [answers],
  );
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
  if (!many) return <ShortList answers={answers} variables={variables} />;
  return (
    <>
      <div className="filter-bar">
        <Filter value={filter} onChange={setFilter} />
        <span className="muted">
          {filter && `${formatCount(variables.length)} of `}
          {formatCount(all.length)} variables
        </span>
      </div>
      <LongList key={filter} answers={answers} variables={variables} />
    </>
  );
}
