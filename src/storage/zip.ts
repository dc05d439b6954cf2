import { zipSync } from 'fflate';
import { MANIFEST } from '../workspace/files.js';
import type { Workspace } from '../workspace/workspace.js';
import { FORMAT_VERSION } from './stored.js';

export function toZip(workspace: Workspace): Uint8Array {
  const manifest = {
    version: FORMAT_VERSION,
    ...workspace,
    files: workspace.files.map(({ path }) => path),
  };
  const files = [
    ...workspace.files,
    { path: MANIFEST, text: `${JSON.stringify(manifest, null, 2)}\n` },
  ];
  return zipSync(
    Object.fromEntries(files.map(({ path, text }) => [path, new TextEncoder().encode(text)])),
  );
}
