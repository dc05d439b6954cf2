// The one way in which the commands write. A file that exists is written in place, since a new file
// renamed over it would lose its owner, group, access list and hard links. Its old bytes are first
// put in a backup, which outlasts a crash, and any failure puts all the files back as they were.

import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../workspace/inputError.js';

export interface FileToWrite {
  readonly path: string;
  readonly bytes: Uint8Array;
}

const CAUSES: Record<string, string> = {
  EISDIR: 'it is a folder',
  EEXIST: 'a file stands where its folder should be',
  ENOTDIR: 'a file stands where its folder should be',
  ENOENT: 'its folder does not exist',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is used up',
  EFBIG: 'the file would be larger than is allowed',
  EIO: 'the disk reports an error',
};

/** Says in plain words why writing a file threw `cause`. */
function cannotWrite(path: string, cause: unknown, outcome = 'Nothing was changed'): InputError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new InputError(`cannot write ${path}: ${CAUSES[code] ?? message}. ${outcome}`);
}

/** Writes all of the files or none, and makes their folders. Throws InputError. */
export function writeFiles(files: readonly FileToWrite[]): void {
  const targets = files.map((file) => new Target(file));
  try {
    for (const step of ['prepare', 'write'] as const) {
      for (const target of targets) {
        try {
          target[step]();
        } catch (cause) {
          const left = targets.toReversed().flatMap((each) => each.restore() ?? []);
          throw cannotWrite(target.file.path, cause, left.join('. ') || undefined);
        }
      }
    }
  } finally {
    for (const target of targets) target.close();
  }
}

class Target {
  private descriptor: number | undefined;
  /** Absent for a new file, and for a device or a pipe. */
  private old: Buffer | undefined;
  private backup: string | undefined;
  private isStream = false;
  /** The first folder that had to be made, or else the file if that had to be. */
  private made: string | undefined;

  constructor(readonly file: FileToWrite) {}

  /** Does all that can fail without touching an old byte. */
  prepare(): void {
    const { path } = this.file;
    this.made = fs.mkdirSync(dirname(path), { recursive: true });
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    this.isStream = stats !== undefined && !stats.isFile();
    this.descriptor = fs.openSync(path, stats?.isFile() ? 'r+' : 'w');
    if (!stats) this.made ??= fs.realpathSync(path);
    if (!stats?.isFile()) return;
    this.old = fs.readFileSync(this.descriptor);
    if (this.old.length > 0) this.backUp(this.old);
  }

  write(): void {
    const { descriptor, file, old } = this;
    if (descriptor === undefined) return;
    if (this.isStream) return fs.writeFileSync(descriptor, file.bytes);
    // The end first, so that a full disk shows while the old bytes still stand.
    const kept = Math.min(old?.length ?? 0, file.bytes.length);
    writeAt(descriptor, file.bytes.subarray(kept), kept);
    replace(descriptor, file.bytes, kept);
  }

  /** Returns a sentence if it could not be put back. */
  restore(): string | undefined {
    const { descriptor, old, made, backup, file } = this;
    try {
      if (made) fs.rmSync(made, { recursive: true, force: true });
      if (descriptor === undefined || !old) return undefined;
      if (fs.fstatSync(descriptor).size > old.length) fs.ftruncateSync(descriptor, old.length);
      if (!old.equals(fs.readFileSync(file.path))) replace(descriptor, old, old.length);
      return undefined;
    } catch {
      this.backup = undefined;
      return `${file.path} could not be put back${backup ? `: its old text is in ${backup}` : ''}`;
    }
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    if (this.backup) fs.rmSync(this.backup, { force: true });
  }

  /** Beside the file, unless only the file may be written and not its folder. */
  private backUp(old: Buffer): void {
    const { path } = this.file;
    const name = `${basename(path).slice(0, 40)}.${randomUUID().slice(0, 8)}.bak`;
    const openIn = (folder: string): number => {
      const descriptor = fs.openSync(join(folder, name), 'wx', 0o600);
      this.backup = join(folder, name);
      return descriptor;
    };
    let descriptor: number;
    try {
      descriptor = openIn(dirname(fs.realpathSync(path)));
    } catch {
      descriptor = openIn(tmpdir());
    }
    try {
      replace(descriptor, old, old.length);
    } finally {
      fs.closeSync(descriptor);
    }
  }
}

function writeAt(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  }
}

/** Makes `bytes` the whole file, of which those from `upTo` on are in place already. */
function replace(descriptor: number, bytes: Uint8Array, upTo: number): void {
  writeAt(descriptor, bytes.subarray(0, upTo), 0);
  fs.ftruncateSync(descriptor, bytes.length);
  fs.fsyncSync(descriptor);
}
