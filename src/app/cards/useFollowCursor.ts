import { useEffect } from 'react';
import type { SymbolInfo } from '../../worker/results.js';
import { useServices } from '../state/services.js';

/** Brings the cursor's card into view, except where the panes are stacked and the editor would leave it. */
export function useFollowCursor(
  variables: readonly SymbolInfo[],
  reveal: (index: number) => void,
): void {
  const { cursor } = useServices().editor;
  useEffect(
    () =>
      cursor.subscribe(() => {
        const index = variables.findIndex(({ name }) => name === cursor.get());
        if (index >= 0 && matchMedia('(width > 760px)').matches) reveal(index);
      }),
    [cursor, variables, reveal],
  );
}
