import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Draft } from '../../storage/drafts.js';
import { useServices } from '../state/services.js';
import { Dialog } from '../ui/Dialog.js';

/** The first lines of its entry file that are not comments. */
function excerpt({ workspace: { files, entries } }: Draft): string {
  const text = files.find(({ path }) => path === entries[0])?.text.slice(0, 2000) ?? '';
  return (
    (text.replace(/^\s*\/\/.*/gm, '').trim() || text).replace(/\s+/g, ' ').slice(0, 160) ||
    '(empty)'
  );
}

export function RecentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { workspaces } = useServices();
  const [drafts, setDrafts] = useState(() => workspaces.drafts.recent());
  return (
    <Dialog title="Recent work" onClose={onClose}>
      <p className="muted">
        {drafts.length === 0
          ? 'Nothing yet. Whatever you edit is kept here, in this browser, also when you open something else.'
          : 'Kept in this browser, latest first.'}
      </p>
      <ul className="recent">
        {drafts.map((draft) => {
          const { files, entries } = draft.workspace;
          const when = new Date(draft.savedAt).toLocaleString(undefined, {
            dateStyle: 'medium',
            timeStyle: 'short',
          });
          const open = (): void => {
            workspaces.open(draft.workspace, 'recent');
            onClose();
          };
          const forget = (): void => {
            workspaces.drafts.remove(draft.id);
            setDrafts(workspaces.drafts.recent());
          };
          return (
            <li key={draft.id}>
              <button className="quiet" onClick={open}>
                <code>{excerpt(draft)}</code>
                <small>
                  {entries[0]}
                  {files.length > 1 && ` and ${files.length - 1} more`} · {when}
                </small>
              </button>
              <button
                className="quiet"
                aria-label={`Forget the work of ${when}`}
                title="Forget"
                onClick={forget}
              >
                <Trash2 />
              </button>
            </li>
          );
        })}
      </ul>
    </Dialog>
  );
}
