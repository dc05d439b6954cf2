import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';
import { Message } from '../ui/Message.js';

export function NoticeList(): ReactNode {
  const { notices } = useServices();
  return (
    <div className="notices" aria-live="polite">
      {useWhole(notices).map(({ topic, tone, text, actions = [], copy }) => (
        <div key={topic} className="notice" role={tone === 'bad' ? 'alert' : 'status'}>
          <div>
            <Message tone={tone} text={text} />
            {copy && (
              <textarea
                readOnly
                rows={2}
                aria-label="Text to copy"
                value={copy}
                onFocus={({ target }) => target.select()}
              />
            )}
          </div>
          {actions.map(({ label, run }) => (
            <button key={label} onClick={run}>
              {label}
            </button>
          ))}
          <button className="quiet" aria-label="Dismiss" onClick={() => notices.dismiss(topic)}>
            <X />
          </button>
        </div>
      ))}
    </div>
  );
}
