import { CANNOT_LOAD, isLoadFailure } from '../../worker/client.js';
import { downloadZip } from '../export/download.js';
import type { Services } from '../state/services.js';
import { idle } from './idle.js';

/** After the first answer, this long is left to the first charts. */
const QUIET_MS = 1500;

async function fetchWhenIdle(): Promise<void> {
  await idle();
  await (await import('./fetchAhead.js')).fetchAhead();
}

/** Fetches the other parts once the page is idle, and says so when one is wanted and cannot load. */
export function outliveServer({ evaluation, notices, workspaces }: Services): void {
  const stop = evaluation.subscribe(() => {
    if (!evaluation.get().checked) return;
    stop();
    // Nobody has asked for these yet. Whoever later wants one that failed is told then.
    setTimeout(() => void fetchWhenIdle().catch(() => {}), QUIET_MS);
  });

  addEventListener('unhandledrejection', (event) => {
    if (!isLoadFailure(event.reason)) return;
    event.preventDefault();
    const zip = { label: 'Download zip', run: () => downloadZip(workspaces.get()) };
    notices.show({ topic: 'load', tone: 'bad', text: CANNOT_LOAD, actions: [zip] });
  });
}
