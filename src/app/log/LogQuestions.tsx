import type { ReactNode } from 'react';
import { questionFigures } from '../../logs/reportText.js';
import type { LogReport } from '../../worker/results.js';
import { Table } from '../ui/Table.js';

export function LogQuestions({ questions }: Pick<LogReport, 'questions'>): ReactNode {
  if (questions.length === 0) return null;
  return (
    <Table label="Questions in the log" head={['Question', 'In the log', 'From', 'Exact answer']}>
      {questions.map((question, i) => {
        const { seen, rows, exact = 'none' } = questionFigures(question);
        return (
          <tr key={i}>
            <th scope="row">
              <code>{question.text}</code>
            </th>
            <td>{seen}</td>
            <td className="muted">{rows}</td>
            <td>{exact}</td>
          </tr>
        );
      })}
    </Table>
  );
}
