import type { ReactNode } from 'react';
import type { Fix } from '../../worker/results.js';

/** The second click of a double click does nothing, since it would land on the next fix. */
export function FixButton({ fix, onApply }: { fix: Fix; onApply: () => void }): ReactNode {
  return (
    <button
      type="button"
      className="fix"
      title={fix.label}
      onClick={({ detail }) => detail > 1 || onApply()}
    >
      {fix.label}
    </button>
  );
}
