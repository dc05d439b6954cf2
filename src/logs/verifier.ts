import { Supports } from '../analysis/onDemand.js';
import type { Pausing } from '../analysis/work.js';
import type { Build } from '../model/build.js';
import { quote } from '../syntax/source.js';
import { wordingsFor } from './account.js';
import { SourceCheck, type Watch } from './check/sourceCheck.js';
import { listed } from './check/wording.js';
import { combine, type Combined } from './combine.js';
import { LogCheck } from './logCheck.js';
import { LateHex, LogError } from './read/logError.js';
import { LogReader } from './read/logReader.js';
import type { LogLayout } from './read/scanner.js';
import type { Vocabulary } from './read/inputs.js';
import type { FullLogReport, VerifyOptions } from './report.js';
import { findSources } from './sources/findSources.js';
import { strayEchoNotes } from './sources/strayEchoes.js';
import { Survey, type Source } from './sources/survey.js';
import { vocabularyOf } from './vocabulary.js';
import { writeReport } from './writeReport.js';

const MOST_LISTED = 12;

/**
 * Holds a log against a program as its bytes come in. It needs the log's start twice, first to find the
 * sources and then to judge them, and all of it again if something turns up later. Throws LogError.
 */
export class Verifier {
  /** The rest of this reading is not needed. */
  startsAgain = false;
  /** Once there is a report. */
  combined: Combined | undefined;
  private readonly supports: Supports;
  private readonly vocabulary: Vocabulary;
  private readonly lateHex = new Set<string>();
  private survey = new Survey();
  private reader: LogReader;
  private logCheck: LogCheck | undefined;

  constructor(
    build: Build,
    private readonly options: VerifyOptions,
    private readonly watch?: Watch,
  ) {
    this.supports = new Supports(build);
    this.vocabulary = vocabularyOf(this.supports);
    this.reader = new LogReader(this.vocabulary, options, this.survey);
  }

  *write(chunk: Uint8Array): Pausing<void> {
    if (!this.startsAgain) yield* this.take(this.reader.write(chunk));
  }

  /** Returns nothing if it needs the log again, from its start. */
  *end(): Pausing<FullLogReport | undefined> {
    const { reader, logCheck, supports } = this;
    if (!this.startsAgain) yield* this.take(reader.end());
    const { survey } = this;
    if (this.startsAgain) return this.readAgain();
    if (survey.settle() || survey.hasNews || !logCheck) {
      yield* this.arrange(reader.layout ?? reader.read().layout);
      return this.readAgain();
    }
    refuseUnknown(survey.sources ?? [], this.options);
    const read = reader.read();
    const judged = yield* logCheck.end(read.layout);
    this.combined = combine(judged, reader.sorter.talliesBySource(), survey.isCrowded);
    const report = writeReport(supports, read, this.combined);
    const strays = strayEchoNotes(survey.sources ?? [], this.vocabulary.loggables);
    return { ...report, notes: [...report.notes, ...strays] };
  }

  private *take(windows: Iterable<LogLayout>): Pausing<void> {
    const { survey, logCheck } = this;
    try {
      for (const layout of windows) {
        if (logCheck && !survey.hasNews) {
          this.startsAgain = !(yield* logCheck.add(layout));
        } else if (logCheck ? survey.isCrowded : survey.isFull) {
          survey.settle();
          yield* this.arrange(layout);
          this.startsAgain = true;
        }
        if (this.startsAgain) return;
        yield;
      }
    } catch (cause) {
      if (!(cause instanceof LateHex)) throw cause;
      this.lateHex.add(cause.key);
      this.survey = new Survey();
      this.startsAgain = true;
    }
  }

  private *arrange(layout: LogLayout): Pausing<void> {
    const { supports, survey, reader } = this;
    const wordingOf = wordingsFor(supports.build, reader.columns);
    yield* findSources(
      survey,
      reader.sorter.runs,
      this.vocabulary.loggables,
      function* (batch, level) {
        const check = new SourceCheck(supports, false, 1);
        yield* check.add(batch, layout, reader.columns);
        return yield* check.judge({ wordingOf, level, printed: new Map() });
      },
    );
  }

  private readAgain(): undefined {
    const { survey, options } = this;
    this.startsAgain = false;
    this.reader = new LogReader(this.vocabulary, options, survey, this.lateHex);
    if (survey.sources) choose(survey.sources, options);
    this.logCheck =
      survey.sources &&
      new LogCheck(this.supports, this.reader, survey, !!options.replay, this.watch);
  }
}

function refuseUnknown(sources: readonly Source[], { source, without = [] }: VerifyOptions): void {
  const names = sources.map(({ name }) => name);
  const unknown = [source ?? [], without].flat().find((name) => !names.includes(name));
  const has =
    names.length > 1
      ? `It has ${listed(names.slice(0, MOST_LISTED), ...(names.length > MOST_LISTED ? ['more'] : []))}.`
      : 'Its lines are read as one.';
  if (unknown !== undefined)
    throw new LogError(`The log has no source named ${quote(unknown)}. ${has}`);
  if (!sources.some(({ isRead }) => isRead))
    throw new LogError('Every source of the log is left out.');
}

/** Decides which sources are read. An echo takes the place of an original that is left out. */
function choose(sources: readonly Source[], { source: picked, without = [] }: VerifyOptions): void {
  const heard = new Set(sources.filter(({ name }) => !without.includes(name)));
  for (const source of sources) {
    const { name, original = source } = source;
    const isWanted = original === source || !heard.has(original);
    source.isRead = picked === undefined ? isWanted && !without.includes(name) : name === picked;
    if (source.isRead) heard.add(original);
  }
}
