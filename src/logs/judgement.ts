// Each run of each source is a **piece**, and is judged alone. The **pool** of all pieces is judged too,
// since a weak fault shows only in many draws. They share the level of the whole report.

import { LEVEL } from '../analysis/checks/goodnessOfFit.js';
import type { Covers } from '../analysis/exact/supports.js';
import type { Pausing } from '../analysis/work.js';
import { wordingsFor } from './account.js';
import { SourceCheck, type SourceResult, type Watch } from './check/sourceCheck.js';
import { Batch } from './read/batch.js';
import type { LogReader } from './read/logReader.js';
import type { LogLayout } from './read/scanner.js';
import { MOST_SOURCES } from './sources/runStarts.js';
import type { Source, Survey } from './sources/survey.js';

/** What one source printed in one run. */
export interface Piece {
  readonly source: Source;
  readonly run: number;
  readonly result: SourceResult;
}

export interface Judged {
  readonly pieces: readonly Piece[];
  /** All of them together, which is the piece itself where there is one. */
  readonly pool: SourceResult;
}

/** Checks the values of one reading. */
export class Judgement {
  private readonly pool: SourceCheck;
  private readonly open = new Map<Source, { check: SourceCheck; batch: Batch }>();
  private readonly pieces: Piece[] = [];
  private readonly sources: number;
  /** The starts of runs that it has passed, and the runs before this one that had values. */
  private passed = 0;
  private run = 0;
  private hasValues = false;

  constructor(
    private readonly covers: Covers,
    private readonly reader: LogReader,
    private readonly survey: Survey,
    private readonly replay: boolean,
    private readonly watch: Watch | undefined,
  ) {
    this.pool = new SourceCheck(covers, replay, 1, watch);
    this.sources = survey.sources?.filter(({ isRead }) => isRead).length ?? 1;
  }

  /** While this is false, the pool is the only piece. */
  private get isSplit(): boolean {
    return !this.survey.isCrowded && (this.sources > 1 || this.survey.hasRuns);
  }

  /** Takes the reader's latest window. Returns false if the survey has changed, so that it is void. */
  *add(layout: LogLayout): Pausing<boolean> {
    const { survey, open, reader } = this;
    const { batch, columns, sorter } = reader;
    const starts = survey.blocksAreRuns ? sorter.runs.blocks : sorter.runs.sure;
    const { count, variable, value, line, strand } = batch;
    yield* this.pool.add(batch, layout, columns);
    for (let i = 0; !survey.isCrowded && i < count; i++) {
      for (; line[i] >= starts[this.passed]; this.passed++) {
        if (!this.hasValues) continue;
        if (!this.isSplit) return !(survey.hasRuns = true);
        yield* this.endRun(layout, false);
        if (this.pieces.length >= MOST_SOURCES) return !(survey.isCrowded = true);
      }
      this.hasValues = true;
      if (!this.isSplit) {
        if (this.passed === starts.length) break;
        continue;
      }
      const { source } = sorter.strands[strand[i]];
      if (source)
        (open.get(source) ?? this.begin(source)).batch.push(variable[i], value[i], line[i]);
    }
    yield* this.flush(layout);
    return true;
  }

  *end(layout: LogLayout): Pausing<Judged> {
    const { pieces, covers, reader } = this;
    const isOne = pieces.length + this.open.size < 2;
    if (!isOne) yield* this.endRun(layout, true);
    const pool = yield* this.pool.judge({
      wordingOf: wordingsFor(covers.build, reader.columns),
      level: isOne ? LEVEL : LEVEL / 2,
      printed: new Map(),
    });
    const source = this.survey.sources?.filter(({ isRead }) => isRead) ?? [];
    return { pool, pieces: isOne ? [{ source: source[0], run: 0, result: pool }] : pieces };
  }

  private begin(source: Source): { check: SourceCheck; batch: Batch } {
    const check = new SourceCheck(this.covers, this.replay, this.sources, this.watch);
    const piece = { check, batch: new Batch() };
    this.open.set(source, piece);
    return piece;
  }

  private *flush(layout: LogLayout): Pausing<void> {
    for (const { check, batch } of this.open.values()) {
      if (batch.count > 0) yield* check.add(batch, layout, this.reader.columns);
      batch.count = 0;
    }
  }

  /** A run is judged as soon as it is over, so that memory does not grow with the runs. */
  private *endRun(layout: LogLayout, isLast: boolean): Pausing<void> {
    const { open } = this;
    yield* this.flush(layout);
    const run = this.run++;
    // The runs to come are not known, so they get 1/2, 1/6, 1/12 and so on, and the last gets the rest.
    const level = LEVEL / 2 / open.size / (run + 1) / (isLast ? 1 : run + 2);
    const given = [...open.values()].flatMap(({ check }) => check.printed());
    const printed = new Map(given);
    for (const [name, value] of given) if (printed.get(name) !== value) printed.delete(name);
    const wordingOf = wordingsFor(this.covers.build, this.reader.columns);
    for (const [source, { check }] of open)
      this.pieces.push({ source, run, result: yield* check.judge({ wordingOf, level, printed }) });
    open.clear();
    this.hasValues = false;
  }
}
