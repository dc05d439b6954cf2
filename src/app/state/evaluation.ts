import { WorkerClient } from '../../worker/client.js';
import type { Diagnostic } from '../../worker/results.js';
import { programOf, type ProgramSettings, type Workspace } from '../../workspace/workspace.js';
import type { Answers } from './answers.js';
import { HeadStart } from './headStart.js';
import { Pinned } from './pinned.js';
import { QuerySet } from './querySet.js';
import { Store } from './store.js';
import type { WorkspaceStore } from './workspaceStore.js';

/** An edit of more characters than this was not typed. */
const MOST_TYPED = 100;

function sizeOf(program: ProgramSettings | undefined): number {
  return program?.files.reduce((sum, { text }) => sum + text.length, 0) ?? 0;
}

/** A small program compiles faster than anyone types. A large one lets a burst of keys pass first. */
function debounceMs(size: number, before: number): number {
  return size < 10_000 || Math.abs(size - before) > MOST_TYPED ? 0 : Math.min(300, size / 500);
}

function problemsOf({ queries, outline }: Answers): Diagnostic[] {
  return [...queries.failures.get(), ...outline.warnings];
}

export interface EvaluationState {
  /** Of the last text that compiled. */
  readonly answers: Answers | undefined;
  /** The last program that the compiler has answered for, and its errors and warnings. */
  readonly checked: ProgramSettings | undefined;
  readonly diagnostics: readonly Diagnostic[];
  /** That program did not compile, so `answers` is out of date. */
  readonly broken: boolean;
  /** A fault of the playground's own. */
  readonly fault?: string;
  /** The compiler has been at the current text for long enough to say so. */
  readonly slow?: boolean;
}

const NOTHING_YET: EvaluationState = {
  answers: undefined,
  checked: undefined,
  diagnostics: [],
  broken: false,
};
const PROGRAM_KEYS = ['files', 'entries', 'searchPath', 'seed', 'dialect'] as const;
const SLOW_MS = 400;

/** Compiles the workspace as it changes. */
export class Evaluation extends Store<EvaluationState> {
  readonly pinned: Pinned;
  private readonly client: Pick<WorkerClient, 'run'>;
  private program: ProgramSettings | undefined;
  private generation = -1;
  private cancel: (() => void) | undefined;
  private unwatchFailures: (() => void) | undefined;

  constructor(
    client: WorkerClient,
    private readonly workspaces: WorkspaceStore,
  ) {
    super(NOTHING_YET);
    this.client = withQuestionWorker(client);
    // In a worker of its own, which so keeps that program's build while the other's changes.
    this.pinned = new Pinned(new WorkerClient(), workspaces);
    workspaces.subscribe(() => this.follow(workspaces.get()));
    this.follow(workspaces.get());
  }

  private follow(workspace: Workspace): void {
    const state = this.get();
    const replaced = this.generation !== this.workspaces.generation;
    if (!replaced && PROGRAM_KEYS.every((key) => workspace[key] === this.program?.[key])) {
      const { answers } = state;
      if (answers && answers.draws !== workspace.draws) {
        const queries = new QuerySet(this.client, answers.program);
        this.set({
          ...state,
          answers: this.watched({ ...answers, draws: workspace.draws, queries }),
        });
      }
      return;
    }
    const wait = replaced ? 0 : debounceMs(sizeOf(workspace), sizeOf(this.program));
    const program = (this.program = programOf(workspace));
    this.generation = this.workspaces.generation;
    this.cancel?.();
    state.answers?.queries.stop();
    if (replaced) this.set(NOTHING_YET);
    // Even a timer of 0 would wait for the frame that shows the keystroke.
    if (wait === 0) return this.compile(program);
    const timer = setTimeout(() => this.compile(program), wait);
    this.cancel = () => clearTimeout(timer);
  }

  private compile(program: ProgramSettings): void {
    const timer = setTimeout(() => this.set({ ...this.get(), slow: true }), SLOW_MS);
    const cancel = this.client.run(program, 'outline', null, (update) => {
      clearTimeout(timer);
      if (update.state === 'done') {
        headStart.whenReady(() => {
          const { draws } = this.workspaces.get();
          const answers = this.watched({ program, outline: update.value, draws, queries });
          this.set({ answers, checked: program, diagnostics: problemsOf(answers), broken: false });
        });
      } else if (update.state === 'failed') {
        headStart.end();
        const { diagnostics, message } = update;
        const { answers } = this.get();
        const fault = diagnostics.length === 0 ? message : undefined;
        this.set({ answers, checked: program, diagnostics, broken: true, fault });
        answers?.queries.resume('empty');
      }
    });
    const queries = new QuerySet(this.client, program);
    const headStart = new HeadStart(queries, this.get().answers?.queries.watchedKeys() ?? []);
    this.cancel = () => {
      clearTimeout(timer);
      cancel();
      headStart.end();
    };
  }

  /** Errors met while drawing join the list, for as long as the run is of the text that was checked. */
  private watched(answers: Answers): Answers {
    this.unwatchFailures?.();
    this.unwatchFailures = answers.queries.failures.subscribe(() => {
      const state = this.get();
      if (state.checked !== answers.program) return;
      this.set({ ...state, diagnostics: problemsOf(answers) });
    });
    return answers;
  }
}

/**
 * Runs jobs through `client`, but questions in a worker of their own, which starts with the first.
 * The search for an exact answer has no pause, and would otherwise hold up the charts.
 */
function withQuestionWorker(client: WorkerClient): Pick<WorkerClient, 'run'> {
  const own = new WorkerClient();
  return {
    run: (program, kind, request, listener) =>
      (kind === 'questions' ? own : client).run(program, kind, request, listener),
  };
}
