import type { WorkerClient } from '../../worker/client.js';
import type { Diagnostic, Kind, RequestOf, ResultOf, Update } from '../../worker/results.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import { Store } from './store.js';

/** Finished answers that nothing shows now, kept for when a card scrolls back into view. */
const MOST_KEPT = 60;
/** The page rests this long between two results so far, however many cards are being drawn. */
const REST_MS = 40;

export interface Answer<T> {
  readonly state: 'waiting' | 'running' | 'stopped' | 'done' | 'failed';
  readonly fraction: number;
  readonly value?: T;
  readonly message?: string;
}

export const WAITING: Answer<never> = { state: 'waiting', fraction: 0 };

interface Query {
  readonly kind: Kind;
  readonly request: RequestOf<Kind>;
  readonly answer: Store<Answer<unknown>>;
  watchers: number;
  cancel?: () => void;
}

export interface Activity {
  readonly state: 'idle' | 'running' | 'stopped';
  readonly fraction: number;
}

/** The queries about one program. A query runs only while something watches it. */
export class QuerySet {
  readonly status = new Store<Activity>({ state: 'idle', fraction: 1 });
  /** Errors met while drawing, one for each place. */
  readonly failures = new Store<readonly Diagnostic[]>([]);
  private readonly queries = new Map<string, Query>();
  /** Once stopped, a query runs only until it has something to show. */
  private stopped = false;
  /** The latest result so far of each query that waits its turn to be shown. */
  private readonly unshown = new Map<Query, Update<unknown>>();
  private resting = false;

  constructor(
    private readonly client: Pick<WorkerClient, 'run'>,
    private readonly program: ProgramSettings,
  ) {}

  /** `key` is the kind and the request, as JSON. */
  answer<K extends Kind>(key: string): Answer<ResultOf<K>> {
    return (this.queries.get(key)?.answer.get() ?? WAITING) as Answer<ResultOf<K>>;
  }

  watchedKeys(): string[] {
    return [...this.queries].flatMap(([key, { watchers }]) => (watchers > 0 ? key : []));
  }

  watch(key: string, listener: () => void): () => void {
    let query = this.queries.get(key);
    if (!query) {
      const [kind, request] = JSON.parse(key) as [Kind, RequestOf<Kind>];
      query = { kind, request, answer: new Store<Answer<unknown>>(WAITING), watchers: 0 };
      this.queries.set(key, query);
      this.start(query);
    }
    const watched = query;
    const unsubscribe = watched.answer.subscribe(listener);
    watched.watchers++;
    return () => {
      unsubscribe();
      if (--watched.watchers > 0) return;
      watched.cancel?.();
      this.unshown.delete(watched);
      if (watched.answer.get().state !== 'done') this.queries.delete(key);
      const idle = [...this.queries].filter(([, { watchers }]) => watchers === 0);
      if (idle.length > MOST_KEPT) this.queries.delete(idle[0][0]);
      this.report();
    };
  }

  stop(): void {
    this.stopped = true;
    for (const query of this.queries.values()) this.halt(query);
    this.report();
  }

  /** Runs the stopped queries again: all, or only those that have nothing to show. */
  resume(which: 'all' | 'empty'): void {
    if (which === 'all') this.stopped = false;
    for (const query of this.queries.values()) {
      const { state, value } = query.answer.get();
      if (state === 'stopped' && (which === 'all' || value === undefined)) this.start(query);
    }
    this.report();
  }

  private halt(query: Query): void {
    if (!query.cancel) return;
    query.cancel();
    query.cancel = undefined;
    this.unshown.delete(query);
    query.answer.set({ ...query.answer.get(), state: 'stopped' });
  }

  private start(query: Query): void {
    query.answer.set({ ...query.answer.get(), state: 'waiting', fraction: 0 });
    query.cancel = this.client.run(this.program, query.kind, query.request, (update) => {
      if (update.state !== 'running' || this.stopped) return this.show(query, update);
      this.unshown.set(query, update);
      if (!this.resting) this.showNext();
    });
  }

  private showNext(): void {
    const [next] = this.unshown;
    this.resting = next !== undefined;
    if (!next) return;
    this.show(...next);
    // The rest begins after the rendering, which React does in a microtask of its own.
    queueMicrotask(() => setTimeout(() => this.showNext(), REST_MS));
  }

  private show(query: Query, update: Update<unknown>): void {
    this.unshown.delete(query);
    if (update.state !== 'running') query.cancel = undefined;
    query.answer.set(answerOf(update, query.answer.get()));
    if (update.state === 'running' && update.value && this.stopped) this.halt(query);
    if (update.state === 'done') {
      this.noteFailure((update.value as { failure?: Diagnostic }).failure);
    }
    this.report();
  }

  private noteFailure(failure: Diagnostic | undefined): void {
    const known = this.failures.get();
    if (!failure || known.some(({ file, from }) => file === failure.file && from === failure.from))
      return;
    this.failures.set([...known, failure]);
  }

  private report(): void {
    const answers = [...this.queries.values()]
      .filter((q) => q.watchers > 0)
      .map((q) => q.answer.get());
    const state =
      (['running', 'stopped'] as const).find((s) => answers.some((a) => a.state === s)) ?? 'idle';
    const going = answers.filter((answer) => answer.state === state);
    const fraction =
      state === 'idle' ? 1 : going.reduce((sum, a) => sum + a.fraction, 0) / going.length;
    const before = this.status.get();
    if (before.state !== state || before.fraction !== fraction)
      this.status.set({ state, fraction });
  }
}

function answerOf(update: Update<unknown>, before: Answer<unknown>): Answer<unknown> {
  if (update.state === 'failed') return { state: 'failed', fraction: 1, message: update.message };
  if (update.state === 'done') return { state: 'done', fraction: 1, value: update.value };
  return { state: 'running', fraction: update.fraction, value: update.value ?? before.value };
}
