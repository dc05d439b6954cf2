import { isLoadFailure } from '../../worker/client.js';
import { InputError } from '../../workspace/inputError.js';
import type { Services } from '../state/services.js';
import type { PickedFile } from './pickFiles.js';
import type { OpenMode } from './routeFiles.js';

/** Gives each file to the part of the page that reads its kind. If one is bad, nothing changes. */
export async function openPicked(
  services: Services,
  picking: Promise<PickedFile[]>,
  how: OpenMode,
): Promise<void> {
  try {
    const picked = await picking;
    const { routeFiles } = await import('./routeFiles.js');
    await routeFiles(services, picked, how);
  } catch (cause) {
    // The page says that by itself, for any part that cannot load.
    if (isLoadFailure(cause)) throw cause;
    const reason =
      cause instanceof InputError
        ? cause.message
        : `The files could not be read: ${String(cause)}.`;
    services.notices.show({ topic: 'open', tone: 'bad', text: `${reason} Nothing was changed.` });
  }
}
