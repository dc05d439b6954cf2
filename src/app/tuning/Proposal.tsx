import type { ReactNode } from 'react';
import { formatCount, formatShare } from '../../formats/numbers.js';
import type { BeforeAndAfter, TunedList, Tuning } from '../../worker/results.js';
import { MARKS } from '../questions/inlineAnswers.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Table } from '../ui/Table.js';

const MOST_ENTRIES = 100;
/** More expectations than this that held all along would push the new weights out of sight. */
const FEW_HELD = 2;

function Moved({ before, after }: BeforeAndAfter<string>): ReactNode {
  if (before === after) return after;
  return (
    <>
      <span className="muted">{before} →</span> <b>{after}</b>
    </>
  );
}

function ListChange({ list: { name, of, entries } }: { list: TunedList }): ReactNode {
  const shown = entries.slice(0, MOST_ENTRIES);
  const most = Math.max(...shown.flatMap(({ share }) => [share.before, share.after]));
  const at = (share: number): string => `${(share / most) * 100}%`;
  const head = [<code key="name">{name}</code>, 'weight', `share of ${of}`];
  return (
    <Table label={`Weights of ${name}`} head={head}>
      {shown.map(({ label, weight, share }, i) => (
        <tr key={i}>
          <th scope="row">
            <code title={label}>{label}</code>
            <span className="tune-bar" aria-hidden>
              <i style={{ width: at(share.after) }} />
              <u style={{ left: at(share.before) }} />
            </span>
          </th>
          <td>
            <Moved before={formatCount(weight.before)} after={formatCount(weight.after)} />
          </td>
          <td>
            <Moved before={formatShare(share.before)} after={formatShare(share.after)} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

function Expectations({ label, rows }: { label: string; rows: Tuning['expectations'] }): ReactNode {
  const questions = useStore(useServices().evaluation, ({ answers }) => answers?.outline.questions);
  return (
    <Table label={label} head={['question', 'expected', 'answer']}>
      {rows.map(({ question, expected, before, after }, i) => {
        const name = questions?.find(
          ({ text, expectation }) => text === question && expectation?.text === expected,
        )?.name;
        return (
          <tr key={i}>
            <th scope="row" className="tune-question">
              {name && <span className="answer-name">{name} </span>}
              <code>{question}</code>
            </th>
            <td>{expected}</td>
            <td>
              <Moved before={before.text} after={after.text} />{' '}
              <span className={`tune-${after.judgement}`} role="img" aria-label={after.judgement}>
                {MARKS[after.judgement]}
              </span>
            </td>
          </tr>
        );
      })}
    </Table>
  );
}

/** Before and after: the answers, the shares, and on request the lines. `named` says their files. */
export function Proposal({ tuning, named }: { tuning: Tuning; named: boolean }): ReactNode {
  const { expectations, lists, lines } = tuning;
  const held = expectations.filter(
    ({ before, after }) => before.judgement === 'holds' && after.judgement === 'holds',
  );
  const folded = held.length > FEW_HELD ? held : [];
  return (
    <>
      <Expectations
        label="Expectations"
        rows={expectations.filter((row) => !folded.includes(row))}
      />
      {lists.map((list, i) => (
        <ListChange key={i} list={list} />
      ))}
      {folded.length > 0 && (
        <details>
          <summary>The {folded.length} expectations that still hold</summary>
          <Expectations label="Expectations that still hold" rows={folded} />
        </details>
      )}
      <details>
        <summary>
          {lines.length === 1 ? 'The line that changes' : `The ${lines.length} lines that change`}
        </summary>
        {lines.map(({ file, line, before, after }) => (
          <p key={`${file}:${line}`} className="tune-line">
            <small>{named ? `${file}:${line}` : `Line ${line}`}</small>
            <del>{before}</del>
            <ins>{after}</ins>
          </p>
        ))}
      </details>
    </>
  );
}
