import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Draft } from '../../storage/draftRecords.js';
import { textIn } from '../../workspace/files.js';
import { titleOf } from '../../workspace/titleOf.js';
import { useServices } from '../state/services.js';
import { Dialog } from '../ui/Dialog.js';
import { Filter, matching } from '../ui/Filter.js';

/** Past this many, the list can be searched, and shows only the first that match. */
const MANY = 12;
const MOST_SHOWN = 100;

/** The first lines of its entry file that are not comments. */
function excerpt({ workspace: { files, entries } }: Draft): string {
  const text = textIn(files, entries[0])?.slice(0, 2000) ?? '';
  return (
    (text.replace(/^\s*\/\/.*/gm, '').trim() || text).replace(/\s+/g, ' ').slice(0, 160) ||
    '(empty)'
  );
}

function RecentRow({ draft, onClose }: { draft: Draft; onClose: () => void }): ReactNode {
  const { workspaces } = useServices();
  const [forgotten, setForgotten] = useState(false);
  const { workspace, savedAt } = draft;
  const { files, entries, seed, pin } = workspace;
  const title = titleOf(workspace);
  const when = new Date(savedAt).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  const facts = [
    files.length > 1 ? `${entries[0]} and ${files.length - 1} more` : entries[0],
    seed !== 0 && `seed ${seed}`,
    pin && 'pinned',
    when,
  ];
  const open = (): void => {
    workspaces.open(workspace, 'recent');
    onClose();
  };
  const toggle = (): void => {
    if (forgotten) workspaces.bringBack(draft);
    else workspaces.forget(workspace);
    setForgotten(!forgotten);
  };
  return (
    <li>
      <button className="quiet" disabled={forgotten} onClick={open}>
        {title && <strong>{title}</strong>}
        <code>{excerpt(draft)}</code>
        <small>{forgotten ? 'Forgotten' : facts.filter(Boolean).join(' · ')}</small>
      </button>
      <button
        className={forgotten ? undefined : 'quiet'}
        aria-label={forgotten ? undefined : `Forget the work of ${when}`}
        title={forgotten ? undefined : 'Forget'}
        onClick={toggle}
      >
        {forgotten ? 'Undo' : <Trash2 />}
      </button>
    </li>
  );
}

export default function RecentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { workspaces } = useServices();
  const [filter, setFilter] = useState('');
  const [drafts, setDrafts] = useState(() => workspaces.drafts.recent());
  const matches = matching(filter);
  const found = drafts.filter(({ workspace }) =>
    workspace.files.some(({ path, text }) => matches(path) || matches(text)),
  );
  const search = (text: string): void => {
    setFilter(text);
    setDrafts(workspaces.drafts.recent());
  };
  return (
    <Dialog title="Recent work" onClose={onClose}>
      <p className="muted">
        {drafts.length === 0
          ? 'Nothing yet. Whatever you edit is kept here, in this browser, also when you open something else.'
          : 'Kept in this browser until you forget it, latest first.'}
      </p>
      {(drafts.length > MANY || filter !== '') && <Filter value={filter} onChange={search} />}
      <ul className="recent">
        {found.slice(0, MOST_SHOWN).map((draft) => (
          <RecentRow key={draft.id} draft={draft} onClose={onClose} />
        ))}
      </ul>
      {found.length > MOST_SHOWN && (
        <p className="muted">Filter by name to find the {found.length - MOST_SHOWN} older ones.</p>
      )}
    </Dialog>
  );
}
