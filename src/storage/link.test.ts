import fc from 'fast-check';
import crc32 from 'crc-32';
import { deflateSync } from 'fflate';
import { expect, test } from 'vitest';
import { runs } from '../testing/programs.js';
import { damaged, encode, FULL_WORKSPACE, workspaceOf } from '../testing/workspaces.js';
import { toBase62 } from './base62.js';
import { fromLink, toFragment } from './link.js';
import { InputError } from '../workspace/inputError.js';

const fragment = toFragment(FULL_WORKSPACE);

/** A link with a sound header around any bytes. */
function forged(bytes) {
  const packed = deflateSync(bytes);
  const header = Buffer.alloc(8);
  header.writeUInt32BE(packed.length);
  header.writeInt32BE(crc32.buf(packed), 4);
  return `#v1=${toBase62(Buffer.concat([header, packed]))}`;
}

test('any text comes back, from letters and digits alone', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const workspace = workspaceOf(text.replaceAll('\r', ''));
      expect(toFragment(workspace)).toMatch(/^#v\d+=[0-9A-Za-z]+$/);
      expect(fromLink(`https://example.org/a/${toFragment(workspace)}`)).toEqual(workspace);
    }),
    runs(200),
  );
});

test.each(['.', ').', ',', '>', '%3E', '%22', '…', '!?', '_', '|label', "'s"])(
  '%j on the end does no harm',
  (end) => {
    expect(fromLink(fragment + end)).toEqual(FULL_WORKSPACE);
  },
);

test.each([
  ['Markdown', `\`\`\`rvs\nx = 1; // #3\n\`\`\`\n[Open](http://127.0.0.1:5173/${fragment})`],
  [
    'a mail filter',
    `https://filter.example/?url=${encodeURIComponent(`http://a/${fragment}`)}&id=4`,
  ],
])('a link is found within %s', (_, text) => {
  expect(fromLink(text)).toEqual(FULL_WORKSPACE);
});

test('a link that is cut anywhere says so', () => {
  for (let length = 1; length < fragment.length; length++) {
    expect(() => fromLink(`${fragment.slice(0, length)}`)).toThrow(/cut off/);
  }
  expect(() => fromLink(`${fragment.slice(0, 90)}%E2%80%A6`)).toThrow(/cut off/);
});

test.each([
  ['newer version', fragment.replace(/v\d+/, 'v99')],
  ['damaged', fragment.slice(0, 40) + (fragment[40] === 'a' ? 'b' : 'a') + fragment.slice(41)],
  ['damaged', '#section-2'],
  ['not a link to shared work', 'https://example.org/rvs/'],
  ['too large', forged(new Uint8Array(40 * 2 ** 20))],
  ['does not unpack', forged(encode('{'))],
  ['seed', forged(encode(JSON.stringify({ ...FULL_WORKSPACE, seed: -1 })))],
  ['draws', forged(encode(JSON.stringify({ ...FULL_WORKSPACE, draws: 1e9 })))],
  [
    'bad name',
    forged(encode(JSON.stringify({ ...FULL_WORKSPACE, files: [{ path: '../x', text: '' }] }))),
  ],
])('%s', (reason, link) => {
  expect(() => fromLink(link)).toThrow(reason);
});

test('a damaged link gives the same work or an InputError, never other work', () => {
  fc.assert(
    fc.property(damaged(encode(fragment), fc.integer({ min: 32, max: 126 })), (bytes) => {
      let workspace;
      try {
        workspace = fromLink(new TextDecoder().decode(bytes));
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(workspace).toEqual(FULL_WORKSPACE);
    }),
    runs(500),
  );
});

test('whatever stands in place of the view, the program opens', () => {
  const view = fc.dictionary(fc.constantFrom(...Object.keys(FULL_WORKSPACE.view)), fc.jsonValue());
  fc.assert(
    fc.property(fc.oneof(view, fc.jsonValue()), (value) => {
      const opened = fromLink(forged(encode(JSON.stringify({ ...FULL_WORKSPACE, view: value }))));
      expect(opened).toMatchObject({
        files: FULL_WORKSPACE.files,
        view: { file: 'top.rvs', tab: 'variables' },
      });
    }),
    runs(200),
  );
});
