import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { tune } from '../index.js';
import { decodeFile } from '../reading/decode.js';
import { editInPlace } from './editInPlace.js';

const textWith = (weights) => `// é\r\nx = r{${weights}}; /* ü */\r//? x == 0 expect 75%\n`;
const [BEFORE, AFTER] = ['0, /* ß */ 10: 1', '3: 0, /* ß */ 1: 1'].map(textWith);

let folder;
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), 'rvs-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

function plan(name) {
  const path = join(folder, name);
  const text = decodeFile(path, fs.readFileSync(path));
  return { edits: tune([{ path, text }]).edits, texts: new Map([[path, text]]) };
}

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['Windows-1252 with a Ctrl-Z', (text) => Buffer.from(`${text}\x1a`, 'latin1')],
  ['UTF-16', (text) => Buffer.from(`\ufeff/*😀*/${text}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
])('%s keeps every other byte', (_, encode) => {
  const path = join(folder, 'a.rvs');
  fs.writeFileSync(path, encode(BEFORE));
  const { edits, texts } = plan('a.rvs');
  editInPlace(edits, texts);
  expect(fs.readFileSync(path)).toEqual(encode(AFTER));
  expect(fs.readdirSync(folder)).toEqual(['a.rvs']);
});

test.skipIf(process.platform === 'win32')(
  'a link stays a link, and its file keeps its mode',
  () => {
    const [path, link] = ['a.rvs', 'link.rvs'].map((name) => join(folder, name));
    fs.writeFileSync(path, BEFORE, { mode: 0o640 });
    fs.symlinkSync(path, link);
    const { edits, texts } = plan('link.rvs');
    editInPlace(edits, texts);
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect([fs.readFileSync(path, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual([AFTER, 0o640]);
  },
);

test('if one file has changed since it was read, none is written', () => {
  const [a, b] = ['a.rvs', 'b.rvs'].map((name) => {
    fs.writeFileSync(join(folder, name), BEFORE);
    return plan(name);
  });
  fs.appendFileSync(join(folder, 'b.rvs'), 'y = 1;');
  const write = () => editInPlace([...a.edits, ...b.edits], new Map([...a.texts, ...b.texts]));
  expect(write).toThrow(/b.rvs has changed since it was read/);
  expect(fs.readFileSync(join(folder, 'a.rvs'), 'utf8')).toBe(BEFORE);
  expect(fs.readdirSync(folder)).toEqual(['a.rvs', 'b.rvs']);
});
