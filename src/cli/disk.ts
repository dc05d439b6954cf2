import { createReadStream, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decodeFile, MOST_FILE_BYTES, TooLarge } from '../reading/decode.js';
import { tidyPath } from '../workspace/files.js';
import { InputError } from '../workspace/inputError.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied',
};

/** Says in plain words why reading a file threw `cause`. */
export function cannotRead(name: string, cause: unknown, hint = ''): InputError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new InputError(`cannot read ${name}: ${CAUSES[code] ?? message}${hint}`);
}

/** A file named on the command line, which may be a pipe, or `-`. Throws InputError. */
export async function readArgument(path: string): Promise<string> {
  const name = path === '-' ? 'standard input' : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      chunks.push(chunk as Buffer);
      if ((size += (chunk as Buffer).length) > MOST_FILE_BYTES) break;
    }
  } catch (cause) {
    const missing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    const hint = missing && /^[a-z]+$/.test(path) ? ' (--help lists the commands)' : '';
    throw cannotRead(name, cause, hint);
  }
  return decodeFile(name, Buffer.concat(chunks));
}

/** The file that an import means by `path`, which may have been saved as `.RVS`. */
function findImport(path: string): string | undefined {
  try {
    const name = basename(path);
    const names = statSync(path, { throwIfNoEntry: false }) ? [name] : readdirSync(dirname(path));
    const found = names.find((other) => tidyPath(other) === name);
    const file = found && join(dirname(path), found);
    return file && statSync(file).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

export function readImport(path: string): string | undefined {
  const file = findImport(path);
  if (file === undefined) return undefined;
  if (statSync(file).size > MOST_FILE_BYTES) throw new TooLarge(file);
  return decodeFile(file, readFileSync(file));
}

export function realPath(path: string): string {
  try {
    return realpathSync(findImport(path) ?? path);
  } catch {
    return resolve(path);
  }
}
