// What one source printed in one run is a **source run**, and is checked alone. All lines are also checked
// **merged**, since a weak fault shows only in many draws.

import type { Supports } from '../analysis/onDemand.js';
import type { Pausing } from '../analysis/work.js';
import { wordingsFor } from './account.js';
import { levelOfMerged, levelOfSourceRun } from './check/levels.js';
import { SourceCheck, type SourceResult, type Watch } from './check/sourceCheck.js';
import { Batch } from './read/batch.js';
import type { LogReader } from './read/logReader.js';
import type { LogLayout } from './read/scanner.js';
import { MOST_SOURCES } from './sources/runStarts.js';
import type { Source, Survey } from './sources/survey.js';

/** What one source printed in one run. */
export interface SourceRun {
  readonly source: Source;
  readonly run: number;
  readonly result: SourceResult;
}

export interface Judged {
  readonly sourceRuns: readonly SourceRun[];
  /** All of them together, which is the source run itself where there is one. */
  readonly merged: SourceResult;
}

/** Checks the values of one reading. */
export class LogCheck {
  private readonly merged: SourceCheck;
  private readonly open = new Map<Source, { check: SourceCheck; batch: Batch }>();
  private readonly sourceRuns: SourceRun[] = [];
  private readonly sources: number;
  /** The starts of runs that it has passed, and the runs before this one that had values. */
  private passed = 0;
  private run = 0;
  private hasValues = false;

  constructor(
    private readonly supports: Supports,
    private readonly reader: LogReader,
    private readonly survey: Survey,
    private readonly replay: boolean,
    private readonly watch: Watch | undefined,
  ) {
    this.merged = new SourceCheck(supports, replay, 1, watch);
    this.sources = survey.sources?.filter(({ isRead }) => isRead).length ?? 1;
  }

  /** While this is false, there is one source run, and `merged` checks it. */
  private get isSplit(): boolean {
    return !this.survey.isCrowded && (this.sources > 1 || this.survey.hasRuns);
  }

  /** Takes the reader's latest window. Returns false if the survey has changed, so that the log must be read again. */
  *add(layout: LogLayout): Pausing<boolean> {
    const { survey, open, reader } = this;
    const { batch, columns, sorter } = reader;
    const starts = survey.blocksAreRuns ? sorter.runs.blocks : sorter.runs.sure;
    const { count, variable, value, line, strand } = batch;
    yield* this.merged.add(batch, layout, columns);
    for (let i = 0; !survey.isCrowded && i < count; i++) {
      for (; line[i] >= starts[this.passed]; this.passed++) {
        if (!this.hasValues) continue;
        if (!this.isSplit) {
          survey.hasRuns = true;
          return false;
        }
        yield* this.endRun(layout, false);
        survey.isCrowded = this.sourceRuns.length >= MOST_SOURCES;
        if (survey.isCrowded) return false;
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
    const { sourceRuns, supports, reader } = this;
    const isOne = sourceRuns.length + this.open.size < 2;
    if (!isOne) yield* this.endRun(layout, true);
    const merged = yield* this.merged.judge({
      wordingOf: wordingsFor(supports.build, reader.columns),
      level: levelOfMerged(isOne),
      printed: new Map(),
    });
    const source = this.survey.sources?.filter(({ isRead }) => isRead) ?? [];
    return {
      merged,
      sourceRuns: isOne ? [{ source: source[0], run: 0, result: merged }] : sourceRuns,
    };
  }

  private begin(source: Source): { check: SourceCheck; batch: Batch } {
    const check = new SourceCheck(this.supports, this.replay, this.sources, this.watch);
    const sourceRun = { check, batch: new Batch() };
    this.open.set(source, sourceRun);
    return sourceRun;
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
    const level = levelOfSourceRun(open.size, run, isLast);
    const given = [...open.values()].flatMap(({ check }) => check.printed());
    const printed = new Map(given);
    for (const [name, value] of given) if (printed.get(name) !== value) printed.delete(name);
    const wordingOf = wordingsFor(this.supports.build, this.reader.columns);
    for (const [source, { check }] of open)
      this.sourceRuns.push({
        source,
        run,
        result: yield* check.judge({ wordingOf, level, printed }),
      });
    open.clear();
    this.hasValues = false;
  }
}
