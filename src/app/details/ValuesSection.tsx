import type { ReactNode } from 'react';
import type { Summary } from '../../worker/results.js';
import { formatCount, formatShare } from '../../formats/numbers.js';
import { entriesShown } from '../cards/CardBody.js';
import { Labels } from '../cards/labels.js';
import { colourBetween } from '../charts/colours.js';
import { isShifted } from '../charts/entryLines.js';
import { SpreadLine } from '../charts/SpreadLine.js';
import { Message } from '../ui/Message.js';
import { Table } from '../ui/Table.js';
import type { SectionProps } from './section.js';

function NeverDrawn({
  summary: { missing, bars, declined },
  labels,
}: {
  summary: Summary;
  labels: Labels;
}): ReactNode {
  if (declined !== undefined) return null;
  if (missing) {
    const { count, possible, first } = missing;
    if (count === 0)
      return (
        <Message tone="good" text={`Every possible value was drawn (${formatCount(possible)}).`} />
      );
    const some =
      first.map((value) => labels.value(value)).join(', ') + (count > first.length ? ', …' : '');
    return (
      <Message
        tone="warning"
        text={`Possible but not drawn: ${formatCount(count)} of ${formatCount(possible)} values (${some})`}
      />
    );
  }
  const empty = bars.filter(({ count, expected }) => count === 0 && expected).length;
  if (empty === 0) return <Message tone="info" text="Every row that can have draws has some." />;
  return <Message tone="warning" text={`Possible but not drawn: ${empty} of the rows below.`} />;
}

export function ValuesSection({ summary, shown, view, labels }: SectionProps): ReactNode {
  const { fit } = summary;
  const rowLabels = new Labels(shown.names, labels.notation);
  const shifted = shown.bars.some(isShifted);
  const banded = shown.bars.at(0)?.band !== undefined;
  return (
    <>
      {entriesShown(view, summary) && <SpreadLine summary={summary} labels={labels} />}
      <NeverDrawn summary={summary} labels={labels} />
      <Table
        label={`Values of ${view.name}`}
        head={[
          'Value',
          ...(shifted ? ['Written', 'After the rule'] : ['Expected']),
          'Drawn',
          'Draws',
          ...(banded ? ['Chance allows'] : []),
        ]}
      >
        {shown.bars
          .filter(({ count, expected, written }) => count > 0 || expected !== 0 || written)
          .map((bar) => (
            <tr key={bar.low}>
              <th scope="row" className="legend">
                <i style={{ background: colourBetween(shown.colours, bar) }} />
                <code>{rowLabels.full(bar)}</code>
              </th>
              {shifted && <td>{bar.written === undefined ? '–' : formatShare(bar.written)}</td>}
              <td>{bar.expected === undefined ? '–' : formatShare(bar.expected)}</td>
              <td>{formatShare(bar.count / shown.draws)}</td>
              <td>
                {bar.count === 0 && bar.expected ? <strong>none</strong> : formatCount(bar.count)}
              </td>
              {bar.band && <td>{bar.band.map(formatCount).join(' to ')}</td>}
            </tr>
          ))}
      </Table>
      {fit?.kind === 'tested' && (
        <p className="muted">Held against the expected shares, these draws give {fit.figures}.</p>
      )}
    </>
  );
}
