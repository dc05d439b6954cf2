import {
  closeSync,
  createReadStream,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { DAMAGED_GZIP, isGzip } from '../reading/decode.js';
import { InputError } from '../workspace/inputError.js';
import { cannotRead } from './disk.js';

const MOST_IN_MEMORY = 2 ** 22;
const CHUNK_BYTES = 2 ** 16;

/** What a pipe has given so far: its start in memory, and the rest in a temporary file. */
class Spool {
  private readonly start: Uint8Array[] = [];
  private size = 0;
  private file: { readonly folder: string; readonly descriptor: number } | undefined;
  private failed = false;

  add(chunk: Uint8Array): void {
    if ((this.size += chunk.length) <= MOST_IN_MEMORY) return void this.start.push(chunk);
    if (this.failed) return;
    try {
      if (!this.file) {
        const folder = mkdtempSync(join(tmpdir(), 'rvs-log-'));
        this.file = { folder, descriptor: openSync(join(folder, 'log'), 'w+') };
        // Where an open file can be removed, nothing is left even if the process is killed.
        if (process.platform !== 'win32') rmSync(folder, { recursive: true });
      }
      writeFileSync(this.file.descriptor, chunk);
    } catch {
      // Most logs are read only once.
      this.failed = true;
      this.close();
    }
  }

  *chunks(): Generator<Uint8Array> {
    if (this.failed) {
      throw new InputError(
        `The log must be read again, and ${tmpdir()} could not take a copy of the pipe. Save the log as a file, or set TMPDIR.`,
      );
    }
    yield* this.start;
    for (let at = 0, count = 1; this.file && count > 0; at += count) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      count = readSync(this.file.descriptor, chunk, 0, CHUNK_BYTES, at);
      yield chunk.subarray(0, count);
    }
  }

  close(): void {
    if (!this.file) return;
    closeSync(this.file.descriptor);
    rmSync(this.file.folder, { recursive: true, force: true });
    this.file = undefined;
  }
}

/** A file or a pipe, gzipped or not, which can be read any number of times. */
export class LogInput {
  private pipe: AsyncIterator<Uint8Array> | undefined;
  private readonly spool = new Spool();

  constructor(private readonly path: string) {}

  /** Lets go of a pipe that has more to give, so that the process can end. */
  close(): void {
    void this.pipe?.return?.();
    this.spool.close();
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    const raw = this.raw();
    const first = await raw.next();
    if (first.done) return;
    async function* all(start: Uint8Array): AsyncGenerator<Uint8Array> {
      yield start;
      yield* raw;
    }
    if (!isGzip(first.value)) return yield* all(first.value);
    try {
      yield* pipeline(
        Readable.from(all(first.value)),
        createGunzip({ chunkSize: CHUNK_BYTES }),
        () => {},
      );
    } catch (cause) {
      throw cause instanceof InputError ? cause : new InputError(DAMAGED_GZIP);
    }
  }

  private async *raw(): AsyncGenerator<Uint8Array, void> {
    const { path, spool } = this;
    try {
      if (path !== '-' && statSync(path).isFile()) return yield* createReadStream(path);
      const stream = (): AsyncIterable<Uint8Array> =>
        path === '-' ? process.stdin : createReadStream(path);
      const pipe = (this.pipe ??= stream()[Symbol.asyncIterator]());
      yield* spool.chunks();
      for (let next = await pipe.next(); !next.done; next = await pipe.next()) {
        spool.add(next.value);
        yield next.value;
      }
    } catch (cause) {
      if (cause instanceof InputError) throw cause;
      throw cannotRead(path === '-' ? 'standard input' : path, cause);
    }
  }
}
