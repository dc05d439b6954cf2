import { lazy, useMemo, useRef, useState, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import type { Summary, SymbolInfo } from '../../worker/results.js';
import { Changes, useChanges } from '../pin/changes.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Boundary } from '../ui/Boundary.js';
import { Check } from '../ui/Check.js';
import { Filter, matching } from '../ui/Filter.js';
import { Card } from './Card.js';
import { CompactCard } from './CompactCard.js';
import { Constants } from './Constants.js';
import type { ListProps } from './LongList.js';
import { LogSummaries } from './useCard.js';
import { useFollowCursor } from './useFollowCursor.js';

/** Past this many variables there are a filter and a compact view. */
const FEW = 8;
/** Past this many cards, or this many draws for all of them, only those in view exist. */
const MOST_CARDS = 40;
const MOST_DRAWS = 4_000_000;

const PinLine = lazy(() => import('../pin/PinLine.js'));
const LongList = lazy(() => import('./LongList.js'));

function ShortList({ variables, compact, card, children }: ListProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useFollowCursor(variables, (index) =>
    list.current?.children[index]?.scrollIntoView({ block: 'nearest' }),
  );
  const layout = compact ? 'compact' : variables.length > 1 ? 'columns' : '';
  return (
    <div className="cards">
      {children}
      <div ref={list} className={`card-grid ${layout}`}>
        {variables.map(card)}
      </div>
      {!compact && variables.length > 0 && (
        <p className="keys">
          <small className="key key-bar">what came up</small>
          <small className="key key-mark">expected</small>
          <small className="key key-band">where chance puts 99.9% of bars</small>
          <small>
            <span className="cycle-end">|</span> a cycle ends
          </small>
        </p>
      )}
    </div>
  );
}

interface CardsProps {
  readonly answers: Answers;
  /** A log's summaries, to show in place of the program's own draws. */
  readonly log?: ReadonlyMap<string, Summary>;
  readonly children?: ReactNode;
}

export function Cards({ answers, log, children }: CardsProps): ReactNode {
  const { workspaces } = useServices();
  const compact = useStore(workspaces, ({ view }) => view.compact === true);
  const [filter, setFilter] = useState('');
  const [sought] = useState(() => workspaces.get().view.cards.findLast(({ open }) => open)?.name);
  const changes = useChanges(answers);
  const only = changes?.only;
  const all = useMemo(
    () =>
      answers.outline.symbols.filter(
        ({ kind, name }) => kind === 'variable' && (!log || log.has(name)),
      ),
    [answers, log],
  );
  const many = all.length > FEW;
  const [variables, constants] = useMemo(() => {
    const matches = matching(many ? filter : '');
    const shown = all.filter(({ name }) => matches(name) && (!only || changes.names.has(name)));
    const varies = ({ value }: SymbolInfo): boolean => value === undefined || log !== undefined;
    return [shown.filter(varies), shown.filter((variable) => !varies(variable))];
  }, [all, many, filter, log, only, changes]);

  const long =
    many && (variables.length > MOST_CARDS || variables.length * answers.draws > MOST_DRAWS);
  const List = long ? LongList : ShortList;
  const nameLength = all.reduce((most, { name }) => Math.max(most, name.length), 0);
  const card = (variable: SymbolInfo): ReactNode =>
    compact ? (
      <CompactCard key={variable.name} {...{ answers, variable, nameLength }} />
    ) : (
      <Card key={variable.name} {...{ answers, variable }} sought={variable.name === sought} />
    );
  return (
    <Changes value={changes}>
      {changes && (
        <Boundary>
          <PinLine changes={changes} outline={answers.outline} />
        </Boundary>
      )}
      {(many || compact) && (
        <div className="filter-bar">
          {many && <Filter value={filter} onChange={setFilter} />}
          <span className="muted">
            {(filter || only) && `${formatCount(variables.length + constants.length)} of `}
            {formatCount(all.length)} variables
          </span>
          <span className="spacer" />
          <Check checked={compact} onChange={(on) => workspaces.updateView({ compact: on })}>
            Compact
          </Check>
        </div>
      )}
      <LogSummaries value={log}>
        <List key={long ? `${compact} ${filter}` : ''} {...{ variables, compact, sought, card }}>
          {children}
          <Constants variables={constants} />
          {all.length === 0 && !log && (
            <p className="empty">
              No variables yet. Start from Examples, or write one: <code>die = [1, 6];</code>
            </p>
          )}
        </List>
      </LogSummaries>
    </Changes>
  );
}
