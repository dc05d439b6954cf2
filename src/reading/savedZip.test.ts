import crc32 from 'crc-32';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { toZip } from '../storage/zip.js';
import { toFragment } from '../storage/link.js';
import { runs } from '../testing/programs.js';
import { encode, FULL_WORKSPACE, workspaceOf } from '../testing/workspaces.js';
import { newWorkspace } from '../workspace/workspace.js';
import { openFiles } from './openFiles.js';

const { files, entries, searchPath, dialect } = FULL_WORKSPACE;
const PINNED = workspaceOf('x = 2;', { seed: 5 });
PINNED.pin = { files, entries, searchPath, dialect };

const open = (bytes, path = 'a.zip') => openFiles([{ path, bytes }], PINNED).workspace;
const paths = (zip) => open(zip).files.map(({ path }) => path);

test('whatever our own zip lists comes back', () => {
  const path = fc.constantFrom(
    ...['main.rvs', 'notes.txt', 'Makefile', 'lib/a.rvs', 'lib/data.csv', 'B.RVS', '._a.rvs'],
    ...[' spaced.rvs ', 'größe.rvs', 'gro\u0308ße.rvs', 'inner.zip', '7', '__proto__', 'lib'],
    ...['rvs-playground.json', 'lib/rvs-playground.json', 'constructor'],
  );
  const text = fc.constantFrom('', 'x = 1;\n', '// pasted \x01\x1c é 😀\n', 'PK\x03\x04', '#v1=a');
  const someFiles = fc.uniqueArray(fc.record({ path, text }), {
    selector: (file) => file.path,
    minLength: 1,
  });
  fc.assert(
    fc.property(someFiles, (chosen) => {
      const workspace = newWorkspace(chosen);
      expect(open(toZip(workspace))).toEqual(workspace);
    }),
    runs(200),
  );
});

test('so does work past the limit, which the compiler then reports', () => {
  const workspace = workspaceOf(' '.repeat(9 * 2 ** 20));
  expect(open(toZip(workspace)).files[0].text).toHaveLength(9 * 2 ** 20);
});

test('it comes back zipped again in a folder, as macOS spells it, and with a file added', () => {
  const workspace = newWorkspace([{ path: 'größe.txt', text: 'x = 1;' }]);
  const again = Object.entries(unzipSync(toZip(workspace))).map(([path, bytes]) => [
    `work/${path.normalize('NFD')}`,
    bytes,
  ]);
  const more = { 'work/new.rvs': encode(''), 'work/other.txt': encode('') };
  expect(paths(zipSync({ ...more, ...Object.fromEntries(again) }))).toEqual([
    'größe.txt',
    'new.rvs',
  ]);
});

test('the pin travels in a zip and in a saved link, and plain files drop it', () => {
  expect(open(toZip(PINNED))).toEqual(PINNED);
  expect(open(encode(`${toFragment(PINNED)}\n`), 'link.txt')).toEqual(PINNED);
  expect(open(encode('x = 3;'), 'main.rvs')).toEqual(workspaceOf('x = 3;', { seed: 5 }));
});

/** A zip of one file whose name is these bytes, with no UTF-8 flag. */
function zipNamed(name, extra) {
  const standIn = '#'.repeat(name.length);
  const zip = Buffer.from(zipSync({ [standIn]: [encode('x = 1;'), { extra }] }));
  for (let at; (at = zip.indexOf(standIn)) >= 0;) zip.set(name, at);
  return zip;
}

test('a name is read as the zip program wrote it', () => {
  const local = Buffer.from('\x8f\xe0\xa8.rvs', 'latin1');
  const unicode = Buffer.concat([Buffer.alloc(5, 1), encode('При.rvs')]);
  unicode.writeInt32LE(crc32.buf(local), 1);
  expect([
    paths(zipNamed(encode('größe/寄存器.rvs'))),
    paths(zipNamed(Buffer.from('gr\x94\xe1e.rvs', 'latin1'))),
    paths(zipNamed(local, { 0x7075: unicode })),
    paths(zipSync({ 'Ã©.rvs': encode('') })),
  ]).toEqual([['寄存器.rvs'], ['größe.rvs'], ['При.rvs'], ['Ã©.rvs']]);
});
