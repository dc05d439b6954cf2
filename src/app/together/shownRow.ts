import type { Witness } from '../../worker/results.js';
import type { Services } from '../state/services.js';
import { Store } from '../state/store.js';

/** The row, from 1, that Together is to show under this seed. */
export const shownRow = new Store<{ readonly row: number; readonly seed: number } | undefined>(
  undefined,
);

/** The user's own seed, while the workspace has a witness's. */
const ownSeeds = new WeakMap<Services, number>();

/** Takes a witness's seed, and opens Together on its row. */
export function showWitness(services: Services, { names, row = 1, ...witness }: Witness): void {
  const { workspaces } = services;
  const seed = witness.seed ?? workspaces.get().seed;
  shownRow.set({ row, seed });
  if (seed !== workspaces.get().seed) borrowSeed(services, seed);
  workspaces.updateView({ tab: 'together', together: names });
}

/** Offers the user's own seed back, however many witnesses have come since. */
function borrowSeed(services: Services, seed: number): void {
  const { workspaces, notices } = services;
  const setSeed = (to: number): void =>
    workspaces.update((workspace) => ({ ...workspace, seed: to }));
  const own = ownSeeds.get(services) ?? workspaces.get().seed;
  setSeed(seed);
  if (seed === own) return;
  ownSeeds.set(services, own);
  const { generation } = workspaces;
  const unwatch = workspaces.subscribe(() => {
    if (workspaces.get().seed === seed && workspaces.generation === generation) return;
    unwatch();
    ownSeeds.delete(services);
    notices.dismiss('seed');
  });
  notices.show({
    topic: 'seed',
    tone: 'info',
    text: `The seed is now ${seed}, which draws that row.`,
    actions: [{ label: `Back to seed ${own}`, run: () => setSeed(own) }],
  });
}
