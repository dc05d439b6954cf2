import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SourceFile } from '../index.js';
import { InputError } from '../workspace/inputError.js';
import { realPath } from './disk.js';
import type { Inputs } from './inputs.js';
import { note, printable } from './output.js';

const CAUSES: Record<string, string> = {
  EISDIR: 'it is a folder',
  EEXIST: 'a file stands where its folder should be',
  ENOTDIR: 'a file stands where its folder should be',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Says in plain words why writing a file threw `cause`. */
export function cannotWrite(path: string, cause: unknown): InputError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new InputError(`cannot write ${path}: ${CAUSES[code] ?? message}`);
}

/** Throws InputError. */
export function saveFile(path: string, text: string, inputs: Inputs): void {
  save([{ path, text }], inputs);
}

/** Other files in the folder are left alone. Throws InputError. */
export function saveFolder(folder: string, files: readonly SourceFile[], inputs: Inputs): void {
  save(
    files.map(({ path, text }) => ({ path: join(folder, path), text })),
    inputs,
  );
  note(printable(`wrote ${files.length} files to ${folder}`));
}

function save(files: readonly SourceFile[], { texts }: Inputs): void {
  const read = new Set(Array.from(texts.keys(), realPath));
  const source = files.find(({ path }) => read.has(realPath(path)));
  if (source) {
    throw new InputError(`${source.path} is one of the program's own files: choose another --out`);
  }
  for (const { path, text } of files) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (cause) {
      throw cannotWrite(path, cause);
    }
  }
}
