import type { ReactNode } from 'react';
import type { ListReport } from '../../worker/results.js';

/** Names a list, and the variable that it stands in where that is not the card's own. */
export function ListTitle({ list, name }: { list: ListReport; name: string }): ReactNode {
  return (
    <h3>
      {list.kind === 'pool' ? 'Without replacement' : 'With replacement'}
      {list.owner !== name && `, in ${list.owner}`} <code>{list.text}</code>
    </h3>
  );
}
