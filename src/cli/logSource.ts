import { createReadStream, statSync } from 'node:fs';
import { cannotRead } from './disk.js';

/** How much of a pipe is kept, in case its reading has to start again. */
const MOST_KEPT_BYTES = 2 ** 22;

/** A file or a pipe. A file can be read any number of times, and a pipe only while it is short. */
export class LogSource {
  private pipe: AsyncIterator<Uint8Array> | undefined;
  private kept: Uint8Array[] | undefined = [];
  private size = 0;

  constructor(private readonly path: string) {}

  get canStartAgain(): boolean {
    return this.kept !== undefined;
  }

  /** Lets go of a pipe that has more to give, so that the process can end. */
  close(): void {
    void this.pipe?.return?.();
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    const { path } = this;
    try {
      if (path !== '-' && statSync(path).isFile()) return yield* createReadStream(path);
      const stream = (): AsyncIterable<Uint8Array> =>
        path === '-' ? process.stdin : createReadStream(path);
      const pipe = (this.pipe ??= stream()[Symbol.asyncIterator]());
      yield* [...(this.kept ?? [])];
      for (let next = await pipe.next(); !next.done; next = await pipe.next()) {
        this.kept?.push(next.value);
        if ((this.size += next.value.length) > MOST_KEPT_BYTES) this.kept = undefined;
        yield next.value;
      }
    } catch (cause) {
      throw cannotRead(path === '-' ? 'standard input' : path, cause);
    }
  }
}
