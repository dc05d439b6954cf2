import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { useChange } from './changes.js';

/** How a variable differs from the pinned one, if it does. */
export function Change({ variable }: { variable: SymbolInfo }): ReactNode {
  const change = useChange(variable.name);
  if (!change) return null;
  const [was, now] = [change.was, variable].map((each) => each?.longer ?? each?.text);
  return (
    <p className="message change">
      <Pin />
      <span>
        {!was && 'New since the pin.'}
        {was === now && 'Changed through what it uses. The dotted marks are as pinned.'}
        {was && was !== now && (
          <>
            Pinned as <code>{was}</code> (dotted).
          </>
        )}
      </span>
    </p>
  );
}
