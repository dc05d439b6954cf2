import type { ProgramSettings } from '../workspace/workspace.js';
import type { Kind, RequestOf, ResultOf } from './jobs.js';
import type { FromWorker, ToWorker, Update } from './protocol.js';
import { spawnWorker } from './spawn.js';

export { runWorkersFrom } from './spawn.js';

/** How long a worker may go on with a cancelled job that has no pause, such as a large compile. */
const GRACE_MS = 60;
const IDLE_GRACE_MS = 500;
const WATCH_MS = 1000;
/** Watches in a row without a word, after which a worker counts as stuck. */
const MOST_SILENT = 8;
const MOST_TRIES = 3;

const NO_EVALUATOR =
  'The evaluator could not be loaded. Check that the server is running, then reload the page.';

export const CANNOT_LOAD =
  'This part of the playground could not be loaded. Check that its server is running, then reload the page.';

/** Whether an error, or its message, is of an `import()` that failed. Only the words tell. */
export function isLoadFailure(cause: unknown): boolean {
  // Chromium and Firefox say the first, and Safari the second.
  return /^(TypeError: )?((Failed to fetch|error loading) dynamically imported module|Importing a module script failed)/.test(
    String(cause),
  );
}

export type Port = Pick<Worker, 'postMessage' | 'terminate' | 'onmessage' | 'onerror'>;

interface Waiting<T> {
  /** Cancels the job, and the promise then never settles. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (update: Extract<Update<T>, { state: 'running' }>) => void;
}

type Ended<T> = Exclude<Update<T>, { state: 'running' }>;

interface SentJob {
  readonly program: ProgramSettings;
  readonly kind: Kind;
  readonly request: RequestOf<Kind>;
  readonly listener: (update: Update<unknown>) => void;
  tries: number;
}

/** Runs jobs in a worker. One that is stuck or dead is replaced, and its jobs start again. */
export class WorkerClient {
  private readonly jobs = new Map<number, SentJob>();
  private lastId = 0;
  private port: Port | undefined;
  private sentProgram: ProgramSettings | undefined;
  /** Whether this worker has ever answered. Until then it is loading, not stuck. */
  private loaded = false;
  private silent = 0;
  private watch: ReturnType<typeof setInterval> | undefined;
  private grace: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly spawn: () => Port = spawnWorker) {}

  /** Starts the worker ahead of its first job. */
  warmUp(): void {
    this.send({ type: 'ping' });
  }

  /** Returns a way to cancel, after which the listener hears nothing more. */
  run<K extends Kind>(
    program: ProgramSettings,
    kind: K,
    request: RequestOf<K>,
    listener: (update: Update<ResultOf<K>>) => void,
  ): () => void {
    const id = ++this.lastId;
    const job: SentJob = {
      program,
      kind,
      request,
      listener: listener as SentJob['listener'],
      tries: 1,
    };
    if (this.jobs.size === 0) this.expectAnswer(IDLE_GRACE_MS);
    this.jobs.set(id, job);
    this.start(id, job);
    this.watch ??= setInterval(() => this.check(), WATCH_MS);
    return () => this.cancel(id);
  }

  /** Gives the job's last update. A job that fails does not reject it. */
  runToEnd<K extends Kind>(
    program: ProgramSettings,
    kind: K,
    request: RequestOf<K>,
    { signal, onProgress }: Waiting<ResultOf<K>> = {},
  ): Promise<Ended<ResultOf<K>>> {
    return new Promise((resolve) => {
      if (signal?.aborted) return;
      const cancel = this.run(program, kind, request, (update) =>
        update.state === 'running' ? onProgress?.(update) : resolve(update),
      );
      signal?.addEventListener('abort', cancel);
    });
  }

  private start(id: number, { program, kind, request }: SentJob): void {
    const known = this.port && program === this.sentProgram;
    this.send({ type: 'start', id, program: known ? undefined : program, kind, request });
    this.sentProgram = program;
  }

  private cancel(id: number): void {
    if (!this.jobs.delete(id)) return;
    this.send({ type: 'cancel', id });
    if (this.jobs.size === 0) this.expectAnswer(GRACE_MS);
  }

  /** For a worker that has nothing to do: it is replaced unless it answers in time. */
  private expectAnswer(ms: number): void {
    if (!this.loaded || this.grace !== undefined) return;
    this.send({ type: 'ping' });
    const sentAt = performance.now();
    this.grace = setTimeout(() => {
      // If this thread was itself held up, the answer may be waiting behind this timer.
      const late = performance.now() - sentAt > ms * 1.2;
      this.grace = setTimeout(() => this.replace(), late ? ms : 0);
    }, ms);
  }

  private send(message: ToWorker): void {
    if (!this.port) {
      const port = (this.port = this.spawn());
      port.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (port === this.port) this.receive(data);
      };
      port.onerror = (event) => {
        event.preventDefault();
        if (port !== this.port) return;
        this.replace(
          this.loaded ? 'The evaluator could not run. Reload the page to try again.' : NO_EVALUATOR,
        );
      };
    }
    this.port.postMessage(message);
  }

  private receive(message: FromWorker): void {
    this.loaded = true;
    this.silent = 0;
    if (message.type === 'pong') return this.endGrace();
    const { id, update } = message;
    const job = this.jobs.get(id);
    if (update.state !== 'running') this.jobs.delete(id);
    const unloaded = update.state === 'failed' && isLoadFailure(update.message);
    job?.listener(unloaded ? { ...update, message: CANNOT_LOAD } : update);
  }

  private check(): void {
    if (this.jobs.size === 0) {
      clearInterval(this.watch);
      this.watch = undefined;
      this.silent = 0;
    } else if (++this.silent > this.patience()) {
      this.replace('The evaluator stopped answering, several times over.');
    } else {
      this.send({ type: 'ping' });
    }
  }

  /** A slow network or a slow machine is given more time. */
  private patience(): number {
    const tries = Math.max(...Array.from(this.jobs.values(), (job) => job.tries));
    return MOST_SILENT * (this.loaded ? tries ** 2 : 4);
  }

  private endGrace(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
  }

  /** With a `fault`, the jobs may be to blame, and each is given up after a few tries. */
  private replace(fault?: string): void {
    this.port?.terminate();
    this.port = undefined;
    this.loaded = false;
    this.silent = 0;
    this.endGrace();
    for (const [id, job] of [...this.jobs]) {
      if (fault === undefined || ++job.tries <= MOST_TRIES) {
        this.start(id, job);
      } else {
        this.jobs.delete(id);
        job.listener({ state: 'failed', message: fault, diagnostics: [] });
      }
    }
  }
}
