import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeFile, utf16Order } from '../reading/decode.js';
import { applyEdits, type FileEdit } from '../tuning/edits.js';
import { InputError } from '../workspace/inputError.js';
import { realPath } from './disk.js';
import { cannotWrite } from './save.js';

/**
 * Makes edits in the files whose decoded `texts` they are to. Every file is written whole beside
 * its place before any is replaced, so a failure leaves none half written. Throws InputError.
 */
export function editInPlace(edits: readonly FileEdit[], texts: ReadonlyMap<string, string>): void {
  const files = [...new Set(edits.map(({ file }) => file))].map((name) => {
    const path = realPath(name);
    return { name, path, spare: join(dirname(path), `.rvs-${randomUUID()}.tmp`) };
  });
  const forEach = (act: (file: (typeof files)[number]) => void): void => {
    for (const file of files) {
      try {
        act(file);
      } catch (cause) {
        throw cause instanceof InputError ? cause : cannotWrite(file.name, cause);
      }
    }
  };
  try {
    forEach(({ name, path, spare }) => {
      fs.accessSync(path, fs.constants.W_OK);
      const [bytes, text] = [fs.readFileSync(path), texts.get(name) ?? ''];
      const own = edits.filter(({ file }) => file === name);
      const edited = editBytes(bytes, text, own);
      if (decodeFile(name, edited) !== applyEdits(text, own)) {
        throw new InputError(`${name} has changed since it was read, so nothing was written`);
      }
      writeLike(fs.statSync(path), spare, edited);
    });
    forEach(({ path, spare }) => fs.renameSync(spare, path));
  } finally {
    for (const { spare } of files) fs.rmSync(spare, { force: true });
  }
}

function writeLike({ mode, uid, gid }: fs.Stats, path: string, bytes: Buffer): void {
  const file = fs.openSync(path, 'wx', mode);
  try {
    fs.writeFileSync(file, bytes);
    fs.fchmodSync(file, mode);
    // Only root may give a file away. Anyone else's is theirs already, or becomes so.
    if (process.getuid?.() === 0) fs.fchownSync(file, uid, gid);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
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
