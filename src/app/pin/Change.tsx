import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { useChange } from './changes.js';

/** How a variable differs from the pinned one, if it does. */
export function Change({ variable }: { variable: SymbolInfo }): ReactNode {
  const change = useChange(variable.name);
  if (!change) return null;
  const { was } = change;
  return (
    <p className="message change">
      <Pin />
      <span>
        {!was && 'New since the pin.'}
        {was?.text === variable.text &&
          'Changed through what it uses. The dotted marks are as pinned.'}
        {was && was.text !== variable.text && (
          <>
            Pinned as <code>{was.text}</code> (dotted).
          </>
        )}
      </span>
    </p>
  );
}
