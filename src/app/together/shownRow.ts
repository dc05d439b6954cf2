import type { Witness } from '../../worker/results.js';
import type { Services } from '../state/services.js';
import { Store } from '../state/store.js';

/** The row, from 1, that Together is to show under this seed. */
export const shownRow = new Store<{ readonly row: number; readonly seed: number } | undefined>(
  undefined,
);

/** Takes a witness's seed, and opens Together on its row. */
export function showWitness(
  { workspaces }: Services,
  { names, row = 1, ...witness }: Witness,
): void {
  const seed = witness.seed ?? workspaces.get().seed;
  shownRow.set({ row, seed });
  workspaces.update((workspace) => ({ ...workspace, seed }));
  workspaces.updateView({ tab: 'together', together: names });
}
