import type { ReactNode } from 'react';
import type { Update } from '../../worker/results.js';
import { baseName, download } from './download.js';
import { ExportActions, type ExportPanelProps } from './ExportActions.js';
import { Message } from '../ui/Message.js';
import './written.css';

interface WrittenActionsProps<T> extends ExportPanelProps {
  readonly update: Update<T>;
  /** What follows the entry file's name in that of the download. */
  readonly ending: string;
  /** There is nothing to download. */
  readonly empty?: boolean;
  readonly blobOf: (value: T) => Blob;
}

/** The end of a panel: why nothing could be written, or the way to download what was. */
export function WrittenActions<T>(props: WrittenActionsProps<T>): ReactNode {
  const { answers, onClose, update, ending, empty, blobOf } = props;
  const save = (): void => {
    if (update.state !== 'done') return;
    const stem = baseName(answers.program.entries[0]).replace(/\.rvs$/, '');
    download(stem + ending, blobOf(update.value));
    onClose();
  };
  return (
    <>
      {update.state === 'failed' && (
        <div className="export-remarks" role="alert">
          {update.message.split('\n').map((line, i) => (
            <Message key={i} tone="error" text={line} />
          ))}
        </div>
      )}
      <ExportActions
        onCancel={onClose}
        onDownload={save}
        disabled={empty || update.state === 'failed'}
        progress={update.state === 'running' ? update.fraction : undefined}
      />
    </>
  );
}
