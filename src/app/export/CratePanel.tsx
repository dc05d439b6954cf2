import type { ReactNode } from 'react';
import type { ExportPanelProps } from './ExportActions.js';
import { Message } from '../ui/Message.js';
import { useWritten } from './useWritten.js';
import { WrittenActions } from './WrittenActions.js';

const MOST_SHOWN = 20_000;

export default function CratePanel(props: ExportPanelProps): ReactNode {
  const update = useWritten(props.answers.program, 'crate');
  return (
    <>
      <p>One file that the Rust crate rvs 0.5 accepts, and that means the same there.</p>
      {update.state === 'done' && <Preview {...update.value} />}
      <WrittenActions
        {...props}
        update={update}
        ending="-crate.rvs"
        blobOf={({ text }) => new Blob([text])}
      />
    </>
  );
}

function Preview({ text, notes }: { text: string; notes: readonly string[] }): ReactNode {
  return (
    <>
      <pre className="export-text long" role="region" aria-label="The crate's text" tabIndex={0}>
        {text.slice(0, MOST_SHOWN)}
      </pre>
      {text.length > MOST_SHOWN && (
        <p className="muted">This is only the start. The download has all of it.</p>
      )}
      {notes.length > 0 && (
        <div className="export-remarks">
          {notes.map((note, i) => (
            <Message key={i} tone="info" text={note} />
          ))}
        </div>
      )}
    </>
  );
}
