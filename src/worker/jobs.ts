import type {
  Before,
  BeforeRequest,
  Meanings,
  Reply,
  RunningShare,
  RunningShareRequest,
  Summary,
  SummaryRequest,
  Together,
  TogetherRequest,
  Wording,
} from '../analysis/results.js';
import { LOAD, type KeptSummaries } from '../analysis/firstLoad.js';
import type { Work } from '../analysis/work.js';
import type { BenchNames } from '../model/benchRow.js';
import { printDefinitions, type Build } from '../model/build.js';
import type { LogRequest, LogResult } from '../logs/logJob.js';
import type { ExportRequest } from '../formats/exportFormats.js';
import type { Pin, ProgramSettings } from '../workspace/workspace.js';
import type { ConsoleRequest, ConsoleResult } from '../console/runConsole.js';
import type { Conversion, ConversionRequest } from '../systemverilog/convert.js';
import type { Reweighed, ReweighRequest } from '../tuning/reweigh.js';
import type { Tuning } from '../tuning/tuning.js';
import type { Review } from '../tuning/review.js';
import type { CrateText } from '../writers/crate/writeCrate.js';
import type { SystemVerilogText } from '../writers/sv/writeSystemVerilog.js';
import { outline, type Outline } from './outline.js';

const MOST_SHOWN = 100_000;

interface Definitions {
  /** As much of the text as a page can show. */
  readonly shown: string;
  readonly whole: Blob;
}

/** What the page can ask of the worker. */
export interface Queries {
  outline: { request: null; result: Outline };
  definitions: { request: null; result: Definitions };
  summary: { request: SummaryRequest; result: Summary };
  before: { request: BeforeRequest; result: Before };
  meanings: { request: null; result: Meanings };
  runningShare: { request: RunningShareRequest; result: RunningShare };
  together: { request: TogetherRequest; result: Together };
  questions: { request: readonly Wording[]; result: Reply[] };
  console: { request: ConsoleRequest; result: ConsoleResult };
  c: { request: null; result: Blob };
  crate: { request: null; result: CrateText };
  sv: { request: string | null; result: SystemVerilogText };
  benchRow: { request: null; result: BenchNames };
  convert: { request: ConversionRequest; result: Conversion };
  export: { request: ExportRequest; result: Blob };
  log: { request: LogRequest; result: LogResult };
  reweigh: { request: ReweighRequest; result: Reweighed };
  tune: { request: null; result: Tuning };
  review: { request: Pin | null; result: Review };
}

export type Kind = keyof Queries;
export type RequestOf<K extends Kind> = Queries[K]['request'];
export type ResultOf<K extends Kind> = Queries[K]['result'];

/** A job that the first chart does not need loads its code first, with `import()`. */
export type Begun<T> = Work<T> | Promise<Work<T>>;

export interface JobContext {
  readonly program: ProgramSettings;
  /** Compiles the program, unless that is done already. Throws RvsError. */
  build(): Build;
  /** They outlast the program. */
  readonly summaries: KeptSummaries;
}

// eslint-disable-next-line require-yield -- It has no pause, but must be run like work that has.
function* atOnce<T>(compute: () => T): Work<T> {
  return compute();
}

function definitions(build: Build): Definitions {
  const text = printDefinitions(build);
  return { shown: text.slice(0, MOST_SHOWN), whole: new Blob([text]) };
}

export const JOBS: {
  [K in Kind]: (context: JobContext, request: RequestOf<K>) => Begun<ResultOf<K>>;
} = {
  outline: (context) => atOnce(() => outline(context.build())),
  definitions: (context) => atOnce(() => definitions(context.build())),
  summary: (context, request) => context.summaries.summarise(context.build(), request),
  before: async (context, request) => {
    const { before } = await LOAD.before();
    return atOnce(() => before(context.build(), request));
  },
  meanings: async (context) => {
    const { meanings } = await LOAD.meanings();
    return atOnce(() => meanings(context.build()));
  },
  runningShare: async (context, request) =>
    (await LOAD.runningShare()).runningShare(context.build(), request),
  together: async (context, request) => (await LOAD.together()).together(context.build(), request),
  questions: async (context, request) => (await LOAD.replies()).replies(context.build(), request),
  console: async ({ program, build }, request) =>
    (await import('../console/runConsole.js')).runConsole(program, build(), request),
  c: async (context) => {
    const { zipC } = await import('../writers/c/zipC.js');
    return atOnce(() => zipC(context.build()));
  },
  crate: async (context) => {
    const { writeCrate } = await import('../writers/crate/writeCrate.js');
    return atOnce(() => writeCrate(context.build()));
  },
  sv: async (context, only) => {
    const { writeSystemVerilog } = await import('../writers/sv/writeSystemVerilog.js');
    return atOnce(() => writeSystemVerilog(context.build(), only ?? undefined));
  },
  benchRow: async (context) => {
    const { benchNames } = await import('../model/benchRow.js');
    return atOnce(() => benchNames(context.build()));
  },
  convert: async (_, request) => {
    const { convert } = await import('../systemverilog/convert.js');
    return atOnce(() => convert(request));
  },
  export: async (context, request) =>
    (await import('./exportBlob.js')).exportBlob(context.build(), request),
  log: async (context, request) =>
    (await import('../logs/logJob.js')).logJob(context.build(), request),
  reweigh: async ({ program, build }, request) => {
    const { reweigh } = await import('../tuning/reweigh.js');
    return atOnce(() => reweigh(program, build(), request));
  },
  tune: async ({ program }) => (await import('../tuning/tune.js')).tuneWorkspace(program),
  review: async ({ build }, pin) => (await import('../tuning/review.js')).review(build(), pin),
};
