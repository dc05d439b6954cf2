import { reportMarkdown } from '../../logs/reportText.js';
import { DAMAGED_GZIP, isGzip } from '../../reading/decode.js';
import type { WorkerClient } from '../../worker/client.js';
import type { LogResult, VerifyOptions } from '../../worker/results.js';
import type { ProgramSettings } from '../../workspace/workspace.js';
import type { Evaluation } from '../state/evaluation.js';
import { Store } from '../state/store.js';
import type { WorkspaceStore } from '../state/workspaceStore.js';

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

interface Needs {
  readonly evaluation: Evaluation;
  readonly workspaces: WorkspaceStore;
  readonly sideClient: WorkerClient;
}

/** A gzipped log is unpacked once, as a stream, into a blob, which the browser may keep on disk. */
async function unpacked(file: File): Promise<Blob> {
  // The check says why a file cannot be read.
  const start = await file
    .slice(0, 2)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  if (!isGzip(new Uint8Array(start))) return file;
  return new Response(file.stream().pipeThrough(new DecompressionStream('gzip'))).blob();
}

function refusal(message: string): LogResult {
  return { summaries: new Map(), problem: { message, choice: undefined } };
}

/** A log, and its check against the program as that changes. It is no part of the workspace. */
export class OpenLog extends Store<LogState> {
  private checked: ProgramSettings | undefined;
  private text: Promise<Blob> | undefined;
  private job: AbortController | undefined;
  private readonly unsubscribe: () => void;

  constructor(
    readonly file: File,
    private readonly services: Needs,
    readonly isExample: boolean,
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
    this.job?.abort();
    this.update({ state: 'stopped' });
  }

  check(): void {
    this.job?.abort();
    const program = (this.checked = this.services.evaluation.get().answers?.program);
    if (!program) return;
    this.update({ state: 'running', fraction: 0, stale: true });
    const { signal } = (this.job = new AbortController());
    void this.resultOf(program, signal).then((result) => {
      if (!signal.aborted) this.update({ state: 'done', fraction: 1, result, stale: false });
    });
  }

  private async resultOf(program: ProgramSettings, signal: AbortSignal): Promise<LogResult> {
    const log = await (this.text ??= unpacked(this.file)).catch(() => undefined);
    if (!log) return refusal(DAMAGED_GZIP);
    const { options } = this.get();
    const end = await this.services.sideClient.runToEnd(
      program,
      'log',
      { log, options },
      {
        signal,
        onProgress: ({ fraction, value }) => {
          // A check that is nearly over is not worth taking the last findings away for.
          const fresh = value && fraction < 1 && fraction > 0;
          this.update({ fraction, ...(fresh && { result: value, stale: false }) });
        },
      },
    );
    return end.state === 'done' ? end.value : refusal(end.message);
  }

  /** What someone who shares the page should know. The example's log comes with its text. */
  get leftBehind(): string | undefined {
    if (!this.get().shown || this.isExample) return undefined;
    return 'The log stays here: the link shows the program’s own draws, not the findings.';
  }

  /** The verdict and the findings that the page shows, as Markdown, or else nothing. */
  get markdown(): string {
    const { shown, state, result } = this.get();
    const report = shown && state === 'done' && result?.report;
    return report ? reportMarkdown(this.file.name, report) : '';
  }

  close(): void {
    this.job?.abort();
    this.unsubscribe();
  }

  /** A log that is not shown waits, since it may take minutes to read. */
  private follow(): void {
    if (this.services.evaluation.get().answers?.program === this.checked) return;
    if (this.get().shown) return this.check();
    this.job?.abort();
    this.checked = undefined;
  }

  private update(change: Partial<LogState>): void {
    this.set({ ...this.get(), ...change });
  }
}
