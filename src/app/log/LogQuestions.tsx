import type { ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { coverSummary, missedBy, missLine, questionFigures } from '../../logs/reportText.js';
import type { LoggedCover, LogReport } from '../../worker/results.js';
import { LongTable } from '../ui/LongTable.js';
import { Sentence } from '../ui/Message.js';
import { Table } from '../ui/Table.js';

/** The missed bins that stand below a cover's sentence. */
const SHOWN = 5;

type Named = Pick<LogReport['questions'][number], 'name' | 'text'>;

function Wording({ name, text }: Named): ReactNode {
  return (
    <span>
      {name && <b>{name} </b>}
      <code>{text}</code>
    </span>
  );
}

function CoverInLog({ name, text, cover }: Named & { cover: LoggedCover }): ReactNode {
  const { bins } = cover;
  const missed = bins.slice(0, SHOWN).filter(({ hits }) => hits === 0);
  return (
    <section className="log-cover" aria-label={text}>
      <Wording name={name} text={text} />
      <p>
        <Sentence text={coverSummary(cover)} />
      </p>
      {missed.map((bin, i) => (
        <small key={i}>{missLine(bin, cover)}</small>
      ))}
      <details>
        <summary>Every bin</summary>
        <LongTable
          label="Bins in the log"
          head={['Bin', 'Hits', 'Tests that miss it']}
          rows={bins.length}
          cells={(row) => [
            bins[row].name,
            formatCount(bins[row].hits),
            missedBy(bins[row], cover) ?? 'not known',
          ]}
        />
      </details>
    </section>
  );
}

export function LogQuestions({ questions }: Pick<LogReport, 'questions'>): ReactNode {
  const figures = questions.filter(({ cover }) => !cover);
  return (
    <>
      {figures.length > 0 && (
        <Table
          label="Questions in the log"
          head={['Question', 'In the log', 'From', 'Exact answer']}
        >
          {figures.map((question, i) => {
            const { seen, rows, exact = 'none' } = questionFigures(question);
            return (
              <tr key={i}>
                <th scope="row">
                  <Wording name={question.name} text={question.text} />
                </th>
                <td>{seen}</td>
                <td className="muted">{rows}</td>
                <td>{exact}</td>
              </tr>
            );
          })}
        </Table>
      )}
      {questions.map(
        ({ name, text, cover }, i) =>
          cover && <CoverInLog key={i} name={name} text={text} cover={cover} />,
      )}
    </>
  );
}
