import { toZip } from '../../storage/zip.js';
import type { Workspace } from '../../workspace/workspace.js';

/** Long enough for a large download to start. */
const KEEP_MS = 60_000;

export function download(name: string, data: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(data);
  link.download = name.replaceAll('::', '.');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** None of its code loads on demand, so that work can be saved after the server has gone. */
export function downloadZip(workspace: Workspace): void {
  const name = `${baseName(workspace.entries[0]).replace(/\.rvs$/, '')}.zip`;
  download(name, new Blob([toZip(workspace).slice()], { type: 'application/zip' }));
}
