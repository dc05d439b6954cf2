import { useEffect, type ReactNode } from 'react';
import { formatCount, formatShare } from '../../formats/numbers.js';
import { useServices } from '../state/services.js';
import { Message } from '../ui/Message.js';
import { Table } from '../ui/Table.js';
import type { SectionProps } from './section.js';

const HEAD = ['Entry', 'Weight', 'Expected picks', 'Picks', 'Share of picks', 'Share of draws'];

function shareOf(part: number, whole: number): string {
  return whole > 0 ? formatShare(part / whole) : '–';
}

export function WeightsSection({ summary, view }: SectionProps): ReactNode {
  const { editor } = useServices();
  useEffect(() => () => editor.light(undefined), [editor]);
  return summary.lists.map((list, i) => (
    <div key={i}>
      <h3>
        {list.kind === 'pool' ? 'Without replacement' : 'With replacement'}
        {list.owner !== view.name && `, in ${list.owner}`} <code>{list.text}</code>
      </h3>
      <Table label={`Weights of ${list.text}`} head={HEAD}>
        {list.entries.map(({ text, place, entries, weight, declared, picks, draws }, row) => {
          const lit = (): void => editor.light(place);
          const unlit = (): void => editor.light(undefined);
          return (
            <tr key={row} onMouseEnter={lit} onMouseLeave={unlit} onFocus={lit} onBlur={unlit}>
              <th scope="row">
                <button
                  className="plain"
                  title="Go to this entry"
                  onClick={() => editor.goTo(place)}
                >
                  <code>{text}</code>
                </button>
              </th>
              <td>
                {entries > 1
                  ? `${formatCount(entries)} × ${formatCount(weight)}`
                  : formatCount(weight)}
              </td>
              <td>{formatShare(declared)}</td>
              <td>{formatCount(picks)}</td>
              <td>{shareOf(picks, list.picks)}</td>
              <td>{shareOf(draws, list.draws)}</td>
            </tr>
          );
        })}
      </Table>
      {list.omitted > 0 && (
        <p className="muted">
          {formatCount(list.omitted)} more entries are checked, but not listed.
        </p>
      )}
      {list.verdict && (
        <Message tone={list.verdict.kind} text={list.verdict.text}>
          {list.verdict.figures && <small> · picks: {list.verdict.figures}</small>}
        </Message>
      )}
      {list.tried && (
        <p className="muted">These count all tries, also those that a rule threw away.</p>
      )}
      {list.draws > list.picks + 1 && (
        <p className="muted">
          A weight counts picks. An entry with a longer burst gets a larger share of the draws.
        </p>
      )}
    </div>
  ));
}
