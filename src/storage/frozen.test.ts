import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LiveModel } from '../model/liveModel.js';
import { memoryStore, workspaceOf } from '../testing/workspaces.js';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
import { Drafts } from './drafts.js';
import { fromLink } from './link.js';
import { openFiles } from '../reading/openFiles.js';

// Users hold copies of these. They are never edited or made again: a new format gets a new folder.
describe.each(['v1/standard', 'v1/rvs-0.5', 'v2/standard', 'v2/rvs-0.5'])('%s', (sample) => {
  const read = (ending) => readFileSync(new URL(`frozen/${sample}.${ending}`, import.meta.url));
  const { localStorage, sessionStorage } = JSON.parse(read('draft.json'));
  const restore = (shared, own) =>
    new Drafts({ shared: () => memoryStore(shared), own: () => memoryStore(own) }).restore(true);

  test.each([
    ['link', () => fromLink(String(read('link.txt')))],
    ['zip', () => openFiles([{ path: 'a.zip', bytes: read('zip') }], workspaceOf('')).workspace],
    ['draft', () => restore(localStorage, {})],
    ["tab's record", () => restore({}, sessionStorage)],
  ])('the %s opens whole, and draws the same values', (_, open) => {
    const { workspace, x } = JSON.parse(read('expected.json'));
    expect(open()).toMatchObject(workspace);
    expect(new LiveModel(buildWorkspace(open())).get('x').fill(new Uint32Array(40)).join(' ')).toBe(
      x,
    );
  });
});
