import { LEVEL } from '../analysis/checks/goodnessOfFit.js';
import type { Pausing } from '../analysis/work.js';
import type { Build } from '../model/build.js';
import { wordingsFor } from './account.js';
import { SourceCheck, type SourceResult, type Watch } from './check/sourceCheck.js';
import { Covers } from '../analysis/exact/covers.js';
import { Batch } from './read/batch.js';
import { LateHex } from './read/logError.js';
import { LogReader, type Read } from './read/logReader.js';
import type { LogLayout } from './read/scanner.js';
import type { FullLogReport, VerifyOptions } from './report.js';
import { asOneSource, explain, type Explanation } from './sources/explain.js';
import { splitsOf } from './sources/splits.js';
import { Splitter, type Split } from './sources/splitter.js';
import { vocabularyOf } from './vocabulary.js';
import { writeReport } from './writeReport.js';

/** Each split that is tried takes another reading, so a long log gets fewer. */
const MOST_SPLITS = { short: 12, long: 3 };
const LONG_LINES = 200_000;

/** Reads a log once, and checks it as a whole or source by source. */
class Pass {
  readonly reader: LogReader;
  /** By the splitter's numbers. */
  readonly results = new Map<number, SourceResult>();
  private readonly checks = new Map<number, SourceCheck>();
  private readonly selected = new Batch();

  constructor(
    private readonly covers: Covers,
    private readonly options: VerifyOptions,
    private readonly watch: Watch | undefined,
    readonly splitter?: Splitter,
  ) {
    this.reader = new LogReader(vocabularyOf(covers), options, splitter);
  }

  *take(windows: Iterable<LogLayout>): Pausing<void> {
    const { reader, splitter, checks, selected } = this;
    const { batch, columns } = reader;
    for (const layout of windows) {
      for (const number of splitter ? new Set(batch.source.subarray(0, batch.count)) : [0]) {
        const check =
          checks.get(number) ??
          new SourceCheck(this.covers, this.options.replay ?? false, this.watch);
        checks.set(number, check);
        if (splitter) selected.select(batch, number);
        yield* check.add(splitter ? selected : batch, layout, columns);
      }
      // A run that is over is judged at once, so that memory does not grow with the runs.
      if (splitter) yield* this.judge((number) => splitter.numbered[number].run < splitter.run);
    }
  }

  *judge(isOver: (number: number) => boolean): Pausing<void> {
    const { splitter } = this;
    const level =
      LEVEL / (splitter ? splitter.split.sources * (splitter.split.runs.length + 1) : 1);
    const runOf = (number: number): number => splitter?.numbered[number].run ?? 0;
    const over = [...this.checks].filter(([number]) => isOver(number));
    for (const [number, check] of over) {
      const given = over.flatMap(([n, other]) =>
        runOf(n) === runOf(number) ? other.printed() : [],
      );
      const printed = new Map(
        given.filter(([name, a]) => given.every(([n, b]) => n !== name || a === b)),
      );
      const wordingOf = wordingsFor(this.covers.build, this.reader.columns);
      this.results.set(number, yield* check.judge({ wordingOf, level, printed }));
      this.checks.delete(number);
    }
  }
}

/** What the first reading found, and the best account of the log since. */
interface Progress {
  readonly read: Read;
  readonly whole: SourceResult;
  readonly splits: Split[];
  best: Explanation;
}

/**
 * Holds a log against a program as its bytes come in. It may need them several times: to read a column
 * in another base, and to try the innocent explanations of a finding. Throws LogError.
 */
export class Verifier {
  /** The rest of this reading is not needed. */
  startsAgain = false;
  private readonly covers: Covers;
  private pass: Pass;
  private progress: Progress | undefined;

  constructor(
    build: Build,
    private options: VerifyOptions,
    private readonly watch?: Watch,
  ) {
    this.covers = new Covers(build);
    this.pass = new Pass(this.covers, options, watch);
  }

  /** The source, as `watch` is given it, that the cards should show. */
  get shown(): object | undefined {
    return this.progress?.best.shown.result.source;
  }

  *write(chunk: Uint8Array): Pausing<void> {
    if (!this.startsAgain) yield* this.take(this.pass.reader.write(chunk));
  }

  /** Returns nothing if it needs the log again, from its start. */
  *end(): Pausing<FullLogReport | undefined> {
    const { pass } = this;
    if (!this.startsAgain) yield* this.take(pass.reader.end());
    if (this.startsAgain) return this.readAgain();
    const read = pass.reader.read();
    yield* pass.judge(() => true);
    const progress = (this.progress ??= this.begin(read));
    if (pass.splitter) {
      const { numbered, split } = pass.splitter;
      const sources = pass.splitter.sources();
      const pieces = Array.from(pass.results, ([number, result]) => {
        const { source, run } = numbered[number];
        return { source: sources[source], run, result };
      });
      progress.best = explain(progress.best, progress.whole, pieces, split) ?? progress.best;
    }
    const split = progress.best.faults > 0 && progress.splits.shift();
    if (split) return this.readAgain(new Splitter(split));
    return writeReport(this.covers, progress.read, progress.whole, progress.best);
  }

  private begin(read: Read): Progress {
    const [whole] = this.pass.results.values();
    const splits = whole.findings.length > 0 ? splitsOf(this.pass.reader.survey) : [];
    const most = MOST_SPLITS[read.lines > LONG_LINES ? 'long' : 'short'];
    return { read, whole, splits: splits.slice(0, most), best: asOneSource(whole) };
  }

  private readAgain(splitter?: Splitter): undefined {
    this.startsAgain = false;
    this.pass = new Pass(this.covers, this.options, this.watch, splitter);
  }

  private *take(windows: Iterable<LogLayout>): Pausing<void> {
    try {
      yield* this.pass.take(windows);
    } catch (cause) {
      const { base } = this.options;
      if (!(cause instanceof LateHex) || typeof base === 'string') throw cause;
      this.options = { ...this.options, base: { ...base, [cause.label]: 'hex' } };
      this.startsAgain = true;
    }
  }
}
