import { useState, type ReactNode } from 'react';
import { pickFiles } from '../files/pickFiles.js';
import { useServices } from '../state/services.js';
import { Dialog } from '../ui/Dialog.js';
import { checkLog, pastedLog } from './checkLog.js';
import './logs.css';

const MOST_IN_BOX = 100_000;

/** Takes a log as a file, or as pasted text. */
export default function LogDialog({ onClose }: { onClose: () => void }): ReactNode {
  const services = useServices();
  const [text, setText] = useState('');
  const check = (file: File): void => {
    checkLog(services, file);
    onClose();
  };
  const pick = async (): Promise<void> => {
    const [picked] = await pickFiles('file');
    if (picked) check(await picked.get());
  };
  return (
    <Dialog title="Check a log" onClose={onClose}>
      <p>
        See a simulation&rsquo;s draws on the cards, held against this program. Any log that prints{' '}
        <code>name=value</code> will do, and so will CSV, JSON or one column of values. It stays on
        this computer, and goes into no link.
      </p>
      <label className="stacked">
        Paste the log
        <textarea
          className="mono log-text"
          rows={7}
          wrap="off"
          spellCheck={false}
          placeholder={'op=READ len=12\nop=WRITE len=255'}
          value={text}
          onChange={({ target }) => setText(target.value)}
          onPaste={(event) => {
            // A text box takes seconds to lay out a long log, so that goes straight to the check.
            const pasted = event.clipboardData.getData('text');
            const file =
              event.clipboardData.files.item(0) ??
              (pasted.length > MOST_IN_BOX && pastedLog(pasted));
            if (!file) return;
            event.preventDefault();
            check(file);
          }}
        />
      </label>
      <div className="actions">
        <button onClick={() => void pick()}>Choose a file…</button>
        <span className="spacer" />
        <button
          className="primary"
          disabled={text.trim() === ''}
          onClick={() => check(pastedLog(text))}
        >
          Check
        </button>
      </div>
    </Dialog>
  );
}
