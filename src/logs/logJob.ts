import { GivenPicture, type Summary, type Verdict } from '../analysis/onDemand.js';
import type { Progress, Work, Pausing } from '../analysis/work.js';
import { counted } from '../formats/words.js';
import { variableNamed, type Build } from '../model/build.js';
import type { VariableCheck } from './check/variableCheck.js';
import type { Shown } from './combine.js';
import { LogError, type OpenChoice } from './read/logError.js';
import type { FullLogReport, LoggedVariable, VerifyOptions } from './report.js';
import { kindText } from './reportText.js';
import { Verifier } from './verifier.js';

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const CHUNK_BYTES = 2 ** 22;
/** Pictures take memory, so of very many sources only the merged lines and the first sources have their own. */
const MOST_DRAWN = 65;
const READING: Verdict = { kind: 'untested', text: 'Reading the log…' };
const OTHER_SEED = {
  exact: false,
  reason: "it rests on a value that is drawn once, which the log's seed may have drawn otherwise",
} as const;

export interface LogRequest {
  readonly log: Blob;
  readonly options: VerifyOptions;
}

export interface LogResult {
  /** The cards of the variables that the log holds. */
  readonly summaries: ReadonlyMap<string, Summary>;
  /** Absent until the whole log is in. */
  readonly report?: FullLogReport;
  /** Why the log cannot be read. */
  readonly problem?: {
    readonly message: string;
    readonly choice: OpenChoice | undefined;
    readonly names?: readonly string[];
  };
}

/** Streams a log through the checks and onto the cards. */
export function* logJob(build: Build, { log, options }: LogRequest): Work<LogResult> {
  const drawn = new Map<object, Map<string, GivenPicture>>();
  function draw({ variable: { name }, series, row, frozen }: VariableCheck, source: object): void {
    const values = series.values.subarray(0, series.count);
    const pictures = drawn.get(source) ?? new Map<string, GivenPicture>();
    if (values.length === 0 || (pictures.size === 0 && drawn.size >= MOST_DRAWN)) return;
    drawn.set(source, pictures);
    const analysis = frozen && !options.replay ? OTHER_SEED : undefined;
    const picture = pictures.get(name) ?? new GivenPicture(build, name, values, { row, analysis });
    pictures.set(name, picture);
    picture.add(values);
  }
  function soFar(): LogResult {
    const [merged = []] = drawn.values();
    return {
      summaries: new Map(Array.from(merged, ([name, one]) => [name, one.summary(READING)])),
    };
  }
  function* at<T>(fraction: number, work: Pausing<T>): Generator<Progress<LogResult>, T, void> {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      yield { fraction, partial: soFar };
    }
  }

  try {
    const verifier = new Verifier(build, options, draw);
    let report: FullLogReport | undefined;
    while (!report) {
      for (let from = 0; from < log.size && !verifier.startsAgain; from += CHUNK_BYTES) {
        yield* at(from / log.size, verifier.write(bytesOf(log.slice(from, from + CHUNK_BYTES))));
      }
      report = yield* at(1, verifier.end());
      if (!report) drawn.clear();
    }
    const summaries = new Map<string, Summary>();
    for (const variable of report.variables) {
      const { name } = variable;
      const sourceRun = verifier.combined?.shownFor(name, ({ source }) => drawn.has(source));
      const picture = sourceRun && drawn.get(sourceRun.result.source)?.get(name);
      if (picture)
        summaries.set(name, picture.summary(verdictOn(variable, sourceRun, report, build)));
    }
    return { report, summaries };
  } catch (cause) {
    if (!(cause instanceof LogError)) throw cause;
    const { message, choice, names } = cause;
    return { summaries: new Map(), problem: { message, choice, names } };
  }
}

function bytesOf(blob: Blob): Uint8Array {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
  } catch {
    throw new LogError('The log has changed or moved since it was opened. Open it again.');
  }
}

/** Of the very lines that the card's chart is of. */
function verdictOn(
  { name, tooFew }: LoggedVariable,
  { result, place, source }: Shown,
  report: FullLogReport,
  build: Build,
): Verdict {
  const values = `${counted(result.variables.get(name)?.draws ?? 0, 'value')} in ${place || 'the log'}`;
  const own = report.findings.filter((one) => !source || (one.source ?? source) === source);
  const kinds = new Set(own.filter(({ names }) => names.includes(name)).map(kindText));
  if (kinds.size > 0)
    return { kind: 'inconsistent', text: `Inconsistent (${[...kinds].join(', ')}): ${values}` };
  if (tooFew) return { kind: 'too-few', text: `Too few to judge: ${values}` };
  if (report.unchecked.some((other) => other.name === name))
    return { kind: 'untested', text: `Only partly checked: ${values}` };
  const trap = build.trapOf(variableNamed(build, name).symbol);
  return trap
    ? {
        kind: 'warning',
        text: `No test failed on ${values}, but the definition has a warning.`,
        trap,
      }
    : { kind: 'consistent', text: `Consistent: ${values}` };
}
