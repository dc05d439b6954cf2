import { readFileSync } from 'node:fs';
import { decodeFile, utf16Order } from '../reading/decode.js';
import { applyEdits, type FileEdit } from '../tuning/edits.js';
import { InputError } from '../workspace/inputError.js';
import { cannotRead, realPath } from './disk.js';
import { writeFiles } from './writeFiles.js';

/** Makes edits in the files whose decoded `texts` they are to: in all of them or in none. Throws InputError. */
export function editInPlace(edits: readonly FileEdit[], texts: ReadonlyMap<string, string>): void {
  const files = [...new Set(edits.map(({ file }) => file))].map((name) => {
    const [path, text] = [realPath(name), texts.get(name) ?? ''];
    const own = edits.filter(({ file }) => file === name);
    const bytes = editBytes(readBytes(path), text, own);
    if (decodeFile(name, bytes) !== applyEdits(text, own)) {
      throw new InputError(`${name} has changed since it was read, so nothing was written`);
    }
    return { path, bytes };
  });
  writeFiles(files);
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    throw cannotRead(path, cause);
  }
}

/**
 * An edit starts and ends at visible ASCII characters. In every encoding that is read, those are
 * single units and come in the same order as in the text, so no other byte need be touched.
 */
function editBytes(bytes: Buffer, text: string, edits: readonly FileEdit[]): Buffer {
  const order = utf16Order(bytes);
  const encoding = order ? 'utf16le' : 'latin1';
  const whole = order ? bytes.length & ~1 : bytes.length;
  const turned = (some: Buffer): Buffer =>
    order === 'utf-16be' ? Buffer.from(some).swap16() : some;
  const units = turned(bytes.subarray(0, whole)).toString(encoding);
  const visible = (within: string): number[] =>
    Array.from(within.matchAll(/[!-~]/g), ({ index }) => index);
  const [inText, inUnits] = [visible(text), visible(units)];
  const moved = (offset: number): number => inUnits[inText.indexOf(offset)];
  const placed = edits.map(({ from, to, insert }) => ({
    from: moved(from),
    to: to > from ? moved(to - 1) + 1 : moved(from),
    insert,
  }));
  const edited = turned(Buffer.from(applyEdits(units, placed), encoding));
  return Buffer.concat([edited, bytes.subarray(whole)]);
}
