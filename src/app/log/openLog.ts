import type { LogResult, VerifyOptions } from '../../worker/results.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import type { Services } from '../state/services.js';
import { Store } from '../state/store.js';

export interface LogState {
  /** Whether the cards show the log, and not the program's own draws. */
  readonly shown: boolean;
  readonly options: VerifyOptions;
  readonly state: 'running' | 'stopped' | 'done';
  readonly fraction: number;
  /** While a check runs, the last one's result stands in, so that the cards do not blink. */
  readonly result: LogResult | undefined;
  /** `result` is not of this check. */
  readonly stale: boolean;
}

type Needs = Pick<Services, 'evaluation' | 'workspaces' | 'sideClient'>;

/** A log, and its check against the program as that changes. It is no part of the workspace. */
export class OpenLog extends Store<LogState> {
  private checked: ProgramSettings | undefined;
  private cancel: (() => void) | undefined;
  private readonly unsubscribe: () => void;

  constructor(
    readonly file: File,
    private readonly services: Needs,
  ) {
    super({
      shown: true,
      options: {},
      state: 'running',
      fraction: 0,
      result: undefined,
      stale: false,
    });
    const { evaluation, workspaces } = services;
    let { generation } = workspaces;
    this.unsubscribe = evaluation.subscribe(() => {
      // Other work has been opened, which the log may have nothing to do with.
      if (generation !== workspaces.generation) this.update({ shown: false, result: undefined });
      ({ generation } = workspaces);
      this.follow();
    });
    this.follow();
  }

  show(shown: boolean): void {
    this.update({ shown });
    this.follow();
  }

  choose(options: VerifyOptions): void {
    this.update({ options: { ...this.get().options, ...options } });
    this.check();
  }

  stop(): void {
    this.cancel?.();
    this.update({ state: 'stopped' });
  }

  check(): void {
    this.cancel?.();
    const { evaluation, sideClient } = this.services;
    const program = (this.checked = evaluation.get().answers?.program);
    if (!program) return;
    this.update({ state: 'running', fraction: 0, stale: true });
    const request = { log: this.file, options: this.get().options };
    this.cancel = sideClient.run(program, 'log', request, (update) => {
      if (update.state === 'running') {
        // A check that is nearly over is not worth taking the last findings away for.
        const fresh = update.value && update.fraction < 1 && update.fraction > 0;
        this.update({
          fraction: update.fraction,
          ...(fresh && { result: update.value, stale: false }),
        });
        return;
      }
      const problem = update.state === 'failed' && { message: update.message, choice: undefined };
      const result =
        update.state === 'done'
          ? update.value
          : { summaries: new Map(), ...(problem && { problem }) };
      this.update({ state: 'done', fraction: 1, result, stale: false });
    });
  }

  close(): void {
    this.cancel?.();
    this.unsubscribe();
  }

  /** A log that is not shown waits, since it may take minutes to read. */
  private follow(): void {
    if (this.services.evaluation.get().answers?.program === this.checked) return;
    if (this.get().shown) return this.check();
    this.cancel?.();
    this.checked = undefined;
  }

  private update(change: Partial<LogState>): void {
    this.set({ ...this.get(), ...change });
  }
}
