import { toOneFile } from '../../writers/html/oneFile.js';
import { InputError } from '../../workspace/inputError.js';
import type { Workspace } from '../../workspace/workspace.js';
import { baseName, download } from './download.js';
import type { Services } from '../state/services.js';
import { packedPlayground } from '../start/fetchAhead.js';

function nameOf({ entries }: Workspace): string {
  return `${baseName(entries[0]).replace(/\.rvs$/i, '')}.html`;
}

export async function downloadOneFile({ workspaces, notices }: Services): Promise<void> {
  const workspace = workspaces.get();
  try {
    const html = await toOneFile(await packedPlayground(), workspace);
    download(nameOf(workspace), new Blob([html], { type: 'text/html' }));
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    notices.show({ topic: 'share', tone: 'bad', text: cause.message });
  }
}
