import { zipSync } from 'fflate';
import { MANIFEST } from '../workspace/files.js';
import type { SourceFile, Workspace } from '../workspace/workspace.js';
import { FORMAT_VERSION } from './stored.js';

/** The first name is taken, and fflate loses the second. Such a file stands whole in the manifest. */
function canBeZipped({ path }: SourceFile): boolean {
  return path !== MANIFEST && path !== '__proto__';
}

export function toZip(workspace: Workspace): Uint8Array {
  const manifest = {
    version: FORMAT_VERSION,
    ...workspace,
    files: workspace.files.map((file) => (canBeZipped(file) ? file.path : file)),
  };
  const files = [
    ...workspace.files.filter(canBeZipped),
    { path: MANIFEST, text: `${JSON.stringify(manifest, null, 2)}\n` },
  ];
  return zipSync(
    Object.fromEntries(files.map(({ path, text }) => [path, new TextEncoder().encode(text)])),
  );
}
