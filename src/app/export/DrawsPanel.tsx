import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportRequest,
} from '../../formats/exportFormats.js';
import { formatCount } from '../../formats/numbers.js';
import type { ResultOf, Update } from '../../worker/results.js';
import { useServices } from '../state/services.js';
import { useJob } from '../state/useJob.js';
import { togetherChoice, variableNames } from '../together/choice.js';
import { Check } from '../ui/Check.js';
import { Choice } from '../ui/Choice.js';
import { Message } from '../ui/Message.js';
import { VariablePicker } from '../ui/VariablePicker.js';
import { download, downloadZip } from './download.js';
import { ExportActions, type ExportPanelProps } from './ExportActions.js';
import { sampleCommand } from './sampleCommand.js';
import { formatBytes, useExportSize } from './useExportSize.js';

/** Chromium fails at about twice this, and values that count up outgrow the estimate. */
const MOST_BYTES = 1e9;

const FORMATS: Record<ExportFormat, { label: string; help: string }> = {
  csv: { label: 'CSV', help: 'A header, then a row for each draw, in unsigned decimal.' },
  json: { label: 'JSON', help: 'An array with an object for each draw.' },
  hex: {
    label: '$readmemh',
    help: 'One 8-digit hex word a line. Several variables take turns, row by row.',
  },
};

/** A browser that runs out of room for a blob says so only to one who reads it. */
function isReadable(blob: Blob): Promise<boolean> {
  return blob
    .slice(-1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}

export function DrawsPanel(props: ExportPanelProps): ReactNode {
  const update = useJob(props.answers.program, 'benchRow', null);
  if (update.state === 'failed') return <Message tone="error" text={update.message} />;
  return update.state === 'done' && <DrawsForm {...props} benchRow={update.value} />;
}

interface DrawsFormProps extends ExportPanelProps {
  readonly benchRow: ResultOf<'benchRow'>;
}

function DrawsForm({ answers, onClose, benchRow }: DrawsFormProps): ReactNode {
  const { sideClient, workspaces } = useServices();
  const { program, outline, draws } = answers;
  const { members, drawnByOthers } = benchRow;
  const { view } = workspaces.get();
  const all = useMemo(() => variableNames(outline), [outline]);
  // From the Together view, it starts with the rows that are shown there.
  const asShown = view.tab === 'together';
  const [choices, setChoices] = useState({
    picked: asShown ? togetherChoice(outline, view).names : undefined,
    together: true,
    asBench: !asShown,
    format: 'csv' as ExportFormat,
  });
  const { picked, together, asBench, format } = choices;
  const names = picked ?? (together && asBench && members.length > 0 ? members : all);
  // Where no variable draws another, the row of the chosen ones gives the bench's values, and costs less.
  const mayDrawTwice = together && drawnByOthers.length > 0;
  const bench = mayDrawTwice && asBench;
  const request = useMemo(
    (): ExportRequest => ({ names, draws, together, row: true, bench, format }),
    [names, draws, together, bench, format],
  );
  const [update, setUpdate] = useState<Update<Blob> | { state: 'refused' }>();
  const job = useRef<AbortController>(undefined);
  useEffect(() => () => job.current?.abort(), []);
  const bytes = useExportSize(program, request);
  const tooLarge = update?.state === 'refused' || (bytes ?? 0) > MOST_BYTES;

  const change = (part: Partial<typeof choices>): void => {
    job.current?.abort();
    setUpdate(undefined);
    setChoices({ ...choices, ...part });
  };
  const start = async (): Promise<void> => {
    const { signal } = (job.current = new AbortController());
    setUpdate({ state: 'running', fraction: 0, value: undefined });
    const end = await sideClient.runToEnd(program, 'export', request, {
      signal,
      onProgress: setUpdate,
    });
    if (end.state === 'failed') return setUpdate(end);
    const readable = await isReadable(end.value);
    if (signal.aborted) return;
    if (!readable) return setUpdate({ state: 'refused' });
    download(`${names.length === 1 ? names[0] : 'draws'}.${format}`, end.value);
    onClose();
  };

  return (
    <>
      <VariablePicker
        names={all}
        chosen={names}
        onChange={(chosen) => change({ picked: chosen })}
      />
      <div>
        <Check checked={together} onChange={(on) => change({ together: on })}>
          Draw together, each variable once a row
        </Check>
        <p className="muted">
          {together
            ? 'Each row is one step, and its values belong together.'
            : 'Each column is what its card shows, whatever the others hold.'}
        </p>
      </div>
      {mayDrawTwice && (
        <div>
          <Check checked={asBench} onChange={(on) => change({ asBench: on })}>
            Draw as a test bench does
          </Check>
          <p className="muted">
            A variable that another draws, such as <code>{drawnByOthers[0]}</code>,{' '}
            {asBench
              ? 'gets no draw of its own. Its column has its last value.'
              : 'is drawn twice a row if you choose it.'}
          </p>
        </div>
      )}
      <div className="with-help">
        <Choice
          label="File type"
          options={EXPORT_FORMATS}
          value={format}
          onChange={(type) => change({ format: type })}
          show={(option) => FORMATS[option].label}
        />
        <p className="muted">{FORMATS[format].help}</p>
      </div>
      <p role="status">
        {names.length === 0
          ? 'Choose at least one variable.'
          : `${formatCount(draws)} ${draws === 1 ? 'draw' : 'draws'}${bytes ? `, about ${formatBytes(bytes)}` : ''}`}
      </p>
      {update?.state === 'failed' && (
        <Message tone="error" text={`Nothing was exported. ${update.message}`} />
      )}
      {tooLarge && (
        <div className="with-help" role="alert">
          <Message
            tone="warning"
            text="That is more than a browser holds. The command writes the same file at any size: unpack the zip of this work, and run this in its folder."
          />
          <textarea
            readOnly
            rows={3}
            aria-label="Command"
            value={sampleCommand(program, request, bench ? members : all)}
            onFocus={({ target }) => target.select()}
          />
        </div>
      )}
      <ExportActions
        label={tooLarge ? 'Download zip' : undefined}
        disabled={bytes === undefined}
        progress={update?.state === 'running' ? update.fraction : undefined}
        onCancel={onClose}
        onDownload={tooLarge ? () => downloadZip({ ...workspaces.get(), ...program }) : start}
      />
    </>
  );
}
