import { Pin } from 'lucide-react';
import { use, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { capitalise } from '../ui/Tabs.js';
import { Sentence } from '../ui/Message.js';
import { Changes, type ChangeList } from './changes.js';

const MOST_NAMED = 8;

function describe(changes: ChangeList): string {
  const parts = (['changed', 'new', 'removed'] as const).flatMap((kind) => {
    const names = [...changes].filter(([, change]) => change.kind === kind).map(([name]) => name);
    const named = names.slice(0, MOST_NAMED).map((name) => `\`${name}\``);
    const more = names.length - named.length;
    if (more > 0) named.push(`and ${formatCount(more)} more`);
    return names.length > 0 ? `${capitalise(kind)} since the pin: ${named.join(', ')}.` : [];
  });
  return parts.length > 0
    ? parts.join(' ')
    : 'Pinned, and no variable has changed since. An edit will show before and after.';
}

/** Says which variables differ from the pinned program's. */
export function PinLine(): ReactNode {
  const changes = use(Changes);
  if (!changes) return null;
  return (
    <p className="message pin-line" role="status">
      <Pin />
      <span>
        <Sentence text={describe(changes)} />
      </span>
    </p>
  );
}
