import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { useChange } from './changes.js';

const AFFECTED = 'Not edited, but changed through what it uses. The dotted marks are as pinned.';

/** The mark beside the name of a variable that only changed with another. Many do, so it has no line. */
export function Affected({ name }: { name: string }): ReactNode {
  if (useChange(name)?.kind !== 'affected') return null;
  return (
    <span className="affected" role="img" aria-label={AFFECTED} title={AFFECTED}>
      <Pin />
    </span>
  );
}

/** What a variable that is edited or new was in the pinned program. */
export function Change({ variable }: { variable: SymbolInfo }): ReactNode {
  const change = useChange(variable.name);
  if (!change || change.kind === 'affected') return null;
  const { was } = change;
  return (
    <p className="message change">
      <Pin />
      {was ? (
        <span>
          Edited from <code>{was.longer ?? was.text}</code> (dotted).
        </span>
      ) : (
        <span>New since the pin.</span>
      )}
    </p>
  );
}
