import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { runs } from '../testing/programs.js';
import { damaged, encode, FULL_WORKSPACE, workspaceOf } from '../testing/workspaces.js';
import { decodeFile } from './decode.js';
import { openFiles } from './openFiles.js';
import { InputError } from '../workspace/inputError.js';
import { toZip } from '../storage/zip.js';

const open = (files) =>
  openFiles(
    Object.entries(files).map(([path, bytes]) => ({ path, bytes })),
    workspaceOf('', { seed: 5 }),
  ).workspace;

const TEXT = '// café – “x”\na = 1;\n';

test.each([
  ['UTF-8', encode(TEXT)],
  ['UTF-8 with a mark', encode(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE with no mark', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('// caf\xe9 \x96 \x93x\x94\na = 1;\n', 'latin1')],
  ['CRLF and Ctrl-Z', encode(`${TEXT.replaceAll('\n', '\r\n')}\x1a`)],
  ['CR', encode(TEXT.replaceAll('\n', '\r'))],
])('%s reads like a clean file', (_, bytes) => {
  expect(decodeFile('a.rvs', bytes)).toBe(TEXT);
});

test.each([
  [
    'a.rvs is a binary file',
    { 'a.rvs': Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13) },
  ],
  ['a.rvs is too large', { 'a.rvs': new Uint8Array(9 * 2 ** 20).fill(32) }],
  ['a.zip is too large', { 'a.zip': zipSync({ 'a.rvs': new Uint8Array(40 * 2 ** 20) }) }],
  ['no .rvs file', { 'a.zip': zipSync({ 'readme.txt': encode('hello') }) }],
  ['damaged', { 'a.zip': toZip(FULL_WORKSPACE).slice(0, 300) }],
  ['inside the workspace', { 'a.zip': zipSync({ '../a.rvs': encode('') }) }],
  ['newer version', { 'a.rvs': encode(''), 'rvs-playground.json': encode('{"version": 99}') }],
])('%s', (reason, files) => {
  expect(() => open(files)).toThrow(reason);
});

test("a zip's top folder, its clutter and the case of .RVS are dropped, and the entry is found", () => {
  const zip = zipSync({
    'tb/a.RVS': encode('a = 1;'),
    'tb/test.rvs': encode('import a; import lib::b;'),
    'tb\\lib\\b.rvs': encode(''),
    '__MACOSX/tb/._a.rvs': new Uint8Array(9),
    'tb/wave.bin': new Uint8Array(9),
  });
  const { files, entries, seed } = open({ 'tb.zip': zip });
  expect([files.map(({ path }) => path), entries, seed]).toEqual([
    ['test.rvs', 'a.rvs', 'lib/b.rvs'],
    ['test.rvs'],
    5,
  ]);
});

test('a saved zip opens with its settings, and a damaged one never as other work', () => {
  const zip = toZip(FULL_WORKSPACE);
  expect(open({ 'a.zip': zip })).toEqual(FULL_WORKSPACE);
  fc.assert(
    fc.property(damaged(zip), (bytes) => {
      let workspace;
      try {
        workspace = open({ 'a.zip': bytes });
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(workspace).toEqual(FULL_WORKSPACE);
    }),
    runs(500),
  );
});
