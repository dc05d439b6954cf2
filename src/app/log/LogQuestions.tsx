import type { ReactNode } from 'react';
import { formatCount, formatShare } from '../../formats/numbers.js';
import type { LogReport } from '../../worker/results.js';
import { Table } from '../ui/Table.js';

export function LogQuestions({ questions }: Pick<LogReport, 'questions'>): ReactNode {
  if (questions.length === 0) return null;
  return (
    <Table label="Questions in the log" head={['Question', 'In the log', 'Rows', 'Exact answer']}>
      {questions.map(({ text, share, holds, rows, exact }, i) => (
        <tr key={i}>
          <th scope="row">
            <code>{text}</code>
          </th>
          <td>{share === undefined ? 'no rows' : holds === 0 ? 'not seen' : formatShare(share)}</td>
          <td className="muted">
            {formatCount(holds)} of {formatCount(rows)}
          </td>
          <td>{exact === undefined ? 'none' : formatShare(exact)}</td>
        </tr>
      ))}
    </Table>
  );
}
