import type { ReactNode } from 'react';
import type { ExportPanelProps } from './ExportActions.js';
import { Message } from '../ui/Message.js';
import { useJob } from '../state/useJob.js';
import { WrittenActions } from './WrittenActions.js';

const MOST_SHOWN = 20_000;

const TEXTS = {
  crate: {
    about: 'One file that the Rust crate rvs 0.5 accepts, and that means the same there.',
    label: "The crate's text",
    ending: '-crate.rvs',
  },
  sv: {
    about: 'The ranges and lists as the constraints of a class, with the same shares.',
    label: 'The constraints',
    ending: '.sv',
  },
};

/** An export that is one text, with notes on it. */
export default function TextPanel({
  kind,
  ...props
}: ExportPanelProps & { kind: keyof typeof TEXTS }): ReactNode {
  const { about, label, ending } = TEXTS[kind];
  const update = useJob(props.answers.program, kind, null);
  return (
    <>
      <p>{about}</p>
      {update.state === 'done' && <Preview label={label} {...update.value} />}
      <WrittenActions
        {...props}
        update={update}
        ending={ending}
        empty={update.state === 'done' && !update.value.text}
        blobOf={({ text }) => new Blob([text])}
      />
    </>
  );
}

interface PreviewProps {
  readonly label: string;
  readonly text: string;
  readonly notes: readonly string[];
}

function Preview({ label, text, notes }: PreviewProps): ReactNode {
  return (
    <>
      {text && (
        <pre className="export-text long" role="region" aria-label={label} tabIndex={0}>
          {text.slice(0, MOST_SHOWN)}
        </pre>
      )}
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
