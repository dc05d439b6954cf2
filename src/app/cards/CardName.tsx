import type { ReactNode } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { useServices } from '../state/services.js';

export function CardName({ variable }: { variable: SymbolInfo }): ReactNode {
  const { editor } = useServices();
  return (
    <h2 className="card-name">
      <button title="Go to its definition" onClick={() => editor.goTo(variable.place)}>
        {variable.name}
      </button>
    </h2>
  );
}
