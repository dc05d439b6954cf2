import type { ReactNode } from 'react';
import { formatCount, notationFor, type NumberFormat } from '../../formats/numbers.js';
import { Labels } from '../cards/labels.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { useAnswer } from '../state/useAnswer.js';
import { Choice } from '../ui/Choice.js';
import { LongTable } from '../ui/LongTable.js';
import { Message } from '../ui/Message.js';
import { VariablePicker } from '../ui/VariablePicker.js';
import { togetherChoice, variableNames } from './choice.js';
import { HeatMapTable } from './HeatMapTable.js';

export default function TogetherView({ answers }: { answers: Answers }): ReactNode {
  const { workspaces } = useServices();
  const view = useStore(workspaces, (workspace) => workspace.view);
  const { names, pair } = togetherChoice(answers.outline, view);
  const formatOf = (name: string): NumberFormat =>
    view.cards.find((card) => card.name === name)?.format ?? view.format;
  const signed = pair
    ?.map(formatOf)
    .map((format) => (format === 'auto' ? null : format === 'signed'));
  const { value, message } = useAnswer(
    answers,
    'together',
    names.length > 0 ? { names, pair, signed, draws: answers.draws } : undefined,
  );
  const shown = names.length > 0 ? value : undefined;
  const labels =
    shown?.columns.map(
      (column) => new Labels(column.names, notationFor(formatOf(column.name), column.notation)),
    ) ?? [];
  const rows = shown?.columns[0].values.length ?? 0;
  const choose = (axis: 0 | 1, name: string): void => {
    if (!pair) return;
    const other = pair[1 - axis] === name ? pair[axis] : pair[1 - axis];
    workspaces.updateView({ pair: axis === 0 ? [name, other] : [other, name] });
  };
  const problem = message ?? shown?.failure?.message;

  return (
    <div className="view">
      <div className="panel">
        <p className="muted">
          Each chosen variable is drawn once a row, in order, as a test bench would. A field brings
          its whole struct, and <code>x.prev</code> brings <code>x</code>.
        </p>
        <VariablePicker
          names={variableNames(answers.outline)}
          chosen={names}
          onChange={(together) => workspaces.updateView({ together })}
        />
        {problem && <Message tone="error" text={problem} />}
      </div>
      <div className="panel">
        <div className="panel-head">
          <h2>
            Pairs
            {shown?.heatMap && (
              <small>
                {' '}
                in {formatCount(shown.draws)} {shown.draws === 1 ? 'row' : 'rows'}
              </small>
            )}
          </h2>
          {pair && (
            <Choice
              label="Down"
              options={names}
              value={pair[0]}
              onChange={(name) => choose(0, name)}
            />
          )}
          {pair && (
            <Choice
              label="Across"
              options={names}
              value={pair[1]}
              onChange={(name) => choose(1, name)}
            />
          )}
        </div>
        {!pair && (
          <p className="muted">Choose two variables to see which pairs of their values come up.</p>
        )}
        {pair && shown?.heatMap && (
          <HeatMapTable
            heatMap={shown.heatMap}
            labels={shown.heatMap.pair.map(
              (name) => labels[shown.columns.findIndex((column) => column.name === name)],
            )}
          />
        )}
      </div>
      {shown && (
        <div className="panel">
          <h2>Rows{rows < answers.draws && <small> the first {formatCount(rows)}</small>}</h2>
          <LongTable
            label="Rows"
            head={['Row', ...shown.columns.map(({ name }) => name)]}
            rows={rows}
            cells={(row) => [
              formatCount(row + 1),
              ...shown.columns.map(({ values }, i) => (
                <code key={i}>{labels[i].value(values[row])}</code>
              )),
            ]}
          />
        </div>
      )}
    </div>
  );
}
