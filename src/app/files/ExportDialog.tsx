import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Update } from '../../worker/results.js';
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/exportFormats.js';
import { formatCount } from '../../formats/numbers.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { togetherChoice, variableNames } from '../together/choice.js';
import { Check } from '../ui/Check.js';
import { Choice } from '../ui/Choice.js';
import { Dialog } from '../ui/Dialog.js';
import { Message } from '../ui/Message.js';
import { VariablePicker } from '../ui/VariablePicker.js';
import { download } from './download.js';

const FORMATS: Record<ExportFormat, { label: string; help: string }> = {
  csv: { label: 'CSV', help: 'A header, then a row for each draw, in unsigned decimal.' },
  json: { label: 'JSON', help: 'An array with an object for each draw.' },
  hex: {
    label: '$readmemh',
    help: 'One 8-digit hex word a line. Several variables take turns, row by row.',
  },
};

export default function ExportDialog({
  answers,
  onClose,
}: {
  answers: Answers;
  onClose: () => void;
}): ReactNode {
  const { sideClient, workspaces, evaluation } = useServices();
  const { view } = workspaces.get();
  const all = variableNames(answers.outline);
  const [together, setTogether] = useState(view.tab === 'together');
  const [names, setNames] = useState(together ? togetherChoice(answers.outline, view).names : all);
  const [format, setFormat] = useState<ExportFormat>('csv');
  const [update, setUpdate] = useState<Update<Blob>>();
  const cancel = useRef<() => void>(undefined);
  useEffect(() => () => cancel.current?.(), []);

  const start = (): void => {
    setUpdate({ state: 'running', fraction: 0, value: undefined });
    cancel.current = sideClient.run(
      answers.program,
      'export',
      { names, draws: answers.draws, together, format },
      (next) => {
        if (next.state !== 'done') return setUpdate(next);
        download(`${names.length === 1 ? names[0] : 'draws'}.${format}`, next.value);
        onClose();
      },
    );
  };

  return (
    <Dialog title={`Export ${formatCount(answers.draws)} draws`} onClose={onClose}>
      {evaluation.get().broken && (
        <Message tone="warning" text="These are the draws of the last text that compiled." />
      )}
      <VariablePicker names={all} chosen={names} onChange={setNames} />
      <Check checked={together} onChange={setTogether}>
        Draw together, each variable once a row
      </Check>
      <Choice
        label="File type"
        options={EXPORT_FORMATS}
        value={format}
        onChange={setFormat}
        show={(option) => FORMATS[option].label}
      />
      <p className="muted">{FORMATS[format].help}</p>
      {update?.state === 'failed' && (
        <Message tone="error" text={`Nothing was exported. ${update.message}`} />
      )}
      <div className="actions">
        {update?.state === 'running' && <progress aria-label="Export" value={update.fraction} />}
        <button onClick={onClose}>Cancel</button>
        <button
          className="primary"
          disabled={names.length === 0 || update?.state === 'running'}
          onClick={start}
        >
          Download
        </button>
      </div>
    </Dialog>
  );
}
