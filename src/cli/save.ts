import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceFile } from '../index.js';
import { InputError } from '../workspace/inputError.js';
import { realPath } from './disk.js';
import type { Inputs } from './inputs.js';
import { note, printable } from './output.js';
import { writeFiles } from './writeFiles.js';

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
  const read = new Set(Array.from(texts.keys(), identityOf));
  const source = files.find(({ path }) => read.has(identityOf(path)));
  if (source) {
    throw new InputError(`${source.path} is one of the program's own files: choose another --out`);
  }
  writeFiles(files.map(({ path, text }) => ({ path, bytes: Buffer.from(text) })));
}

/** It is the same for all the names of one file, hard links included. */
function identityOf(name: string): string {
  const path = realPath(name);
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some file systems number no files.
    return ino === 0n ? path : `${dev} ${ino}`;
  } catch {
    return path;
  }
}
