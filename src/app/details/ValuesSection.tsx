import type { ReactNode } from 'react';
import type { Summary } from '../../worker/results.js';
import { formatCount, formatShare, formatValue } from '../../formats/numbers.js';
import { Labels } from '../cards/labels.js';
import { inOrder } from '../cards/order.js';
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
        text={`Possible but never drawn: ${formatCount(count)} of ${formatCount(possible)} values (${some})`}
      />
    );
  }
  const empty = bars.filter(({ count, expected }) => count === 0 && expected).length;
  if (empty === 0) return <Message tone="info" text="Every row that can have draws has some." />;
  return <Message tone="warning" text={`Possible but never drawn: ${empty} of the rows below.`} />;
}

export function ValuesSection({ summary, shown, view, labels, colourOf }: SectionProps): ReactNode {
  const { fit } = summary;
  const spread = summary.spread?.[labels.format === 'signed' ? 'signed' : 'unsigned'];
  const rowLabels = new Labels(shown.names, labels.format);
  const banded = shown.bars.at(0)?.band !== undefined;
  return (
    <>
      {spread && (
        <dl className="figures">
          <div>
            <dt>Min</dt>
            <dd>{formatValue(spread.min, labels.format)}</dd>
          </div>
          <div>
            <dt>Max</dt>
            <dd>{formatValue(spread.max, labels.format)}</dd>
          </div>
          <div>
            <dt>Mean</dt>
            <dd>
              {spread.mean.toLocaleString('en-US', {
                maximumFractionDigits: Math.abs(spread.mean) < 1000 ? 3 : 1,
              })}
            </dd>
          </div>
          {fit?.kind === 'tested' && (
            <div>
              <dt>χ² of the values, {fit.degrees} df</dt>
              <dd>
                {fit.statistic.toFixed(2)}, p = {fit.p.toPrecision(2)}
              </dd>
            </div>
          )}
        </dl>
      )}
      <NeverDrawn summary={summary} labels={labels} />
      <Table
        label={`Values of ${view.name}`}
        head={['Value', 'Count', 'Observed', 'Expected', ...(banded ? ['Noise allows'] : [])]}
      >
        {inOrder(shown.bars, labels.format).map((bar) => (
          <tr key={bar.low}>
            <th scope="row" className="legend">
              <i style={{ background: colourOf(bar.low) }} />
              <code>{rowLabels.full(bar)}</code>
            </th>
            <td>
              {bar.count === 0 && bar.expected ? (
                <strong>never drawn</strong>
              ) : (
                formatCount(bar.count)
              )}
            </td>
            <td>{formatShare(bar.count / shown.draws)}</td>
            <td>{bar.expected === undefined ? '–' : formatShare(bar.expected)}</td>
            {bar.band && <td>{bar.band.map(formatCount).join(' to ')}</td>}
          </tr>
        ))}
      </Table>
    </>
  );
}
