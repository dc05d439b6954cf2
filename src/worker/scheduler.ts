import { KeptSummaries } from '../analysis/firstLoad.js';
import type { Progress, Work } from '../analysis/work.js';
import type { Build } from '../model/build.js';
import { RvsError } from '../syntax/diagnostic.js';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import { JOBS, type Begun, type Kind, type JobContext } from './jobs.js';
import type { FromWorker, Start, ToWorker, Update } from './protocol.js';

const SLICE_MS = 12;
const FIRST_REPORT_MS = 120;
const REPORT_MS = 300;
/** A result so far that is costly to send, as one of 65,536 bins is, waits so many times that cost. */
const WORK_PER_REPORT = 10;

export interface SchedulerHost {
  post(message: FromWorker): void;
  /** Calls back once the messages that are waiting have been handled. */
  later(callback: () => void): void;
  now(): number;
}

interface Job {
  begin: () => Begun<unknown>;
  work?: Work<unknown>;
  reportAt: number;
}

function contextOf(program: ProgramSettings, summaries: KeptSummaries): JobContext {
  let built: Build | RvsError | undefined;
  function build(): Build {
    try {
      built ??= buildWorkspace(program);
    } catch (cause) {
      if (!(cause instanceof RvsError)) throw cause;
      // Many jobs may be waiting on a text that does not compile.
      built = cause;
    }
    if (built instanceof RvsError) throw built;
    return built;
  }
  return { program, summaries, build };
}

function begin<K extends Kind>(context: JobContext, { kind, request }: Start<K>): Begun<unknown> {
  return JOBS[kind](context, request);
}

/** Runs jobs in turn, a slice at a time, so that a cancel is seen soon and no job starves. */
export class Scheduler {
  /** In the order of their turns. */
  private readonly jobs = new Map<number, Job>();
  /** Those whose code is on its way. */
  private readonly loading = new Set<number>();
  private context: JobContext | undefined;
  private readonly summaries = new KeptSummaries();
  private waiting = false;

  constructor(private readonly host: SchedulerHost) {}

  receive(message: ToWorker): void {
    if (message.type === 'ping') return this.host.post({ type: 'pong' });
    if (message.type === 'cancel') {
      this.loading.delete(message.id);
      return void this.jobs.delete(message.id);
    }
    const context = message.program ? contextOf(message.program, this.summaries) : this.context;
    if (!context) throw new TypeError('the first job must bring its program');
    this.context = context;
    const reportAt = this.host.now() + FIRST_REPORT_MS;
    this.jobs.set(message.id, { begin: () => begin(context, message), reportAt });
    this.wake();
  }

  private wake(): void {
    if (this.waiting || this.jobs.size === 0) return;
    this.waiting = true;
    this.host.later(() => {
      this.waiting = false;
      const [first] = this.jobs;
      if (first) this.turn(...first);
      this.wake();
    });
  }

  private turn(id: number, job: Job): void {
    this.jobs.delete(id);
    let update: Update<unknown> | undefined;
    let paused = 0;
    try {
      const work = job.work ?? job.begin();
      if (work instanceof Promise) return void this.load(id, job, work);
      const step = this.slice((job.work = work));
      if (step.done) {
        update = { state: 'done', value: step.value };
      } else {
        paused = this.host.now();
        if (paused >= job.reportAt) {
          update = {
            state: 'running',
            fraction: step.value.fraction,
            value: step.value.partial?.(),
          };
        }
        this.jobs.set(id, job);
      }
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : String(cause);
      update = {
        state: 'failed',
        message,
        diagnostics: cause instanceof RvsError ? cause.diagnostics : [],
      };
    }
    if (!update) return;
    this.host.post({ type: 'update', id, update });
    const now = this.host.now();
    job.reportAt = now + Math.max(REPORT_MS, WORK_PER_REPORT * (now - paused));
  }

  private async load(id: number, job: Job, work: Promise<Work<unknown>>): Promise<void> {
    this.loading.add(id);
    try {
      job.work = await work;
    } catch (cause) {
      job.begin = () => {
        throw cause;
      };
    }
    if (this.loading.delete(id)) this.jobs.set(id, job);
    this.wake();
  }

  private slice(work: Work<unknown>): IteratorResult<Progress<unknown>> {
    const end = this.host.now() + SLICE_MS;
    for (;;) {
      const step = work.next();
      if (step.done || this.host.now() >= end) return step;
    }
  }
}
