import type { ReactNode } from 'react';
import type { Answers } from '../state/answers.js';

/** What the export dialog gives the panel of each kind of export. */
export interface ExportPanelProps {
  readonly answers: Answers;
  readonly onClose: () => void;
}

interface ExportActionsProps {
  readonly onCancel: () => void;
  readonly onDownload: () => void;
  readonly label?: string;
  readonly disabled?: boolean;
  /** From 0 to 1, while the export is being made. */
  readonly progress?: number;
}

/** The last row of every panel. */
export function ExportActions(props: ExportActionsProps): ReactNode {
  const { onCancel, onDownload, label = 'Download', disabled, progress } = props;
  return (
    <div className="actions">
      {progress !== undefined && <progress aria-label="Export" value={progress} />}
      <button onClick={onCancel}>Cancel</button>
      <button
        className="primary"
        disabled={disabled || progress !== undefined}
        onClick={onDownload}
      >
        {label}
      </button>
    </div>
  );
}
