import { Pin } from 'lucide-react';
import { Fragment, use, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { capitalise } from '../../formats/words.js';
import { useServices } from '../state/services.js';
import { Check } from '../ui/Check.js';
import { Changes, useOnlyChanged, type ChangeList, type VariableChange } from './changes.js';
import './pinLine.css';

const MOST_NAMED = 8;

function NameLink({ name }: { name: string }): ReactNode {
  const { cursor } = useServices().editor;
  const go = (): void => {
    // The cards follow the cursor, which also brings one into a list that has only those in view.
    cursor.set(undefined);
    cursor.set(name);
    requestAnimationFrame(() =>
      document
        .querySelector(`.cards [aria-label="${CSS.escape(name)}"]`)
        ?.scrollIntoView({ block: 'start' }),
    );
  };
  return (
    <button className="link" onClick={go}>
      <code>{name}</code>
    </button>
  );
}

function Names({
  changes,
  kind,
}: {
  changes: ChangeList;
  kind: VariableChange['kind'];
}): ReactNode {
  const names = [...changes].filter(([, change]) => change.kind === kind).map(([name]) => name);
  if (names.length === 0) return null;
  return (
    <>
      {capitalise(kind)} since the pin:{' '}
      {names.slice(0, MOST_NAMED).map((name, i) => (
        <Fragment key={name}>
          {i > 0 && ', '}
          {kind === 'removed' ? <code>{name}</code> : <NameLink name={name} />}
        </Fragment>
      ))}
      {names.length > MOST_NAMED && `, and ${formatCount(names.length - MOST_NAMED)} more`}.{' '}
    </>
  );
}

/** Says which variables differ from the pinned program's, and offers to show only those. */
export function PinLine(): ReactNode {
  const { workspaces } = useServices();
  const changes = use(Changes);
  const only = useOnlyChanged(changes);
  if (!changes) return null;
  return (
    <div className="pin-bar">
      <p className="message pin-line" role="status">
        <Pin />
        <span>
          {changes.size === 0 &&
            'Pinned, and no variable has changed since. An edit will show before and after.'}
          {(['changed', 'new', 'removed'] as const).map((kind) => (
            <Names key={kind} changes={changes} kind={kind} />
          ))}
        </span>
      </p>
      {changes.size > 0 && (
        <Check checked={only} onChange={(on) => workspaces.updateView({ onlyChanged: on })}>
          Only what changed
        </Check>
      )}
    </div>
  );
}
