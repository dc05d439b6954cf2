import type { Pausing } from '../../analysis/work.js';
import { drawnTwice } from '../../model/benchRow.js';
import { variableNamed } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { Question } from '../../program/question.js';
import type { Batch } from '../read/batch.js';
import type { Columns } from '../read/columns.js';
import type { LogLayout } from '../read/scanner.js';
import type { LoggedQuestion } from '../report.js';
import type { Finding } from './finding.js';
import { QuestionCounts } from './rows/questionCounts.js';
import { DRAWINGS, RowPlan, type Drawing } from './rows/rowPlan.js';
import { Series } from './series.js';
import { DrawingCheck, type JudgeOptions, type DrawingResult } from './drawingCheck.js';
import type { Supports } from '../../analysis/onDemand.js';
import type { VariableCheck } from './variableCheck.js';

const DRAWN_ALONE =
  'The log fits variables that are each drawn alone, as in an export. It does not fit variables that are drawn in turn.';
const BENCH_ROW =
  'The log fits a bench’s row, in which a variable that another draws has no draw of its own.';
const FIRST_KEPT = 128;

/** Sees each variable after every window. `source` is the same object for all of one source. */
export type Watch = (check: VariableCheck, source: object) => void;

/** What is kept of one variable once its source has been judged. */
export interface VariableResult {
  readonly draws: number;
  readonly first: Uint32Array;
  readonly frozen: boolean;
  readonly independent: boolean;
  /** It has one value throughout. */
  readonly steady: boolean;
}

export interface SourceResult extends DrawingResult {
  /** As `Watch` was given it. */
  readonly source: object;
  readonly variables: ReadonlyMap<string, VariableResult>;
  readonly questions: LoggedQuestion[];
  /** Each `always` and `never` that its rows were held against, with a finding if one breaks it. */
  readonly expectations: ReadonlyMap<Question, Finding | undefined>;
}

/** Checks the values of one source run, or of all lines together. This is where `check/` is entered. */
export class SourceCheck {
  private readonly source = {};
  private readonly all: Series[] = [];
  private readonly byIndex: (Series | undefined)[];
  /** The variables drawn in one row, and for what looks like an export also each drawn alone. */
  private readonly drawings: DrawingCheck[];
  /** What is said of a log that fits only one of the later drawings. */
  private otherNote = DRAWN_ALONE;
  private readonly questions: QuestionCounts;

  constructor(
    private readonly supports: Supports,
    private readonly replay: boolean,
    /** How many sources are checked side by side, which share the memory for first values. */
    private readonly sources: number,
    private readonly watch?: Watch,
  ) {
    this.questions = new QuestionCounts(supports.build);
    this.byIndex = supports.build.program.variables.map(() => undefined);
    this.drawings = [new DrawingCheck(supports, 'together', replay)];
  }

  *add(batch: Batch, layout: LogLayout, columns: Columns): Pausing<void> {
    const { all, byIndex, drawings, supports } = this;
    const known = all.length;
    for (let i = 0; i < batch.count && all.length < byIndex.length; i++) {
      const index = batch.variable[i] < 0 ? ~batch.variable[i] : batch.variable[i];
      if (byIndex[index]) continue;
      const variable = variableNamed(supports.build, supports.build.program.variables[index].name);
      all.push((byIndex[index] = new Series(variable, byIndex.length, this.sources)));
    }
    Series.deal(batch, byIndex, all);
    if (all.length > known) {
      for (const other of known === 0 ? this.otherDrawings(layout, columns) : []) {
        drawings.push(new DrawingCheck(supports, other, this.replay));
      }
      for (const drawing of drawings) yield* drawing.meet(all);
      this.questions.meet(all.map(({ variable }) => variable));
    }
    for (const drawing of drawings) drawing.add(batch);
    this.questions.add(batch);
    if (this.watch) drawings[0].checks.forEach((check) => this.watch?.(check, this.source));
    yield;
  }

  printed(): [name: string, value: number][] {
    return this.drawings[0].printed();
  }

  /** A log that fails as one row still passes if it fits another way of drawing. */
  *judge(options: JudgeOptions): Pausing<SourceResult> {
    let result = yield* this.drawings[0].judge(options);
    for (const drawing of this.drawings.slice(1)) {
      if (result.findings.length === 0) break;
      const alone = yield* drawing.judge(options);
      if (alone.findings.length === 0)
        result = { ...alone, notes: [this.otherNote, ...alone.notes] };
    }
    const variables = new Map<string, VariableResult>();
    for (const [{ name }, check] of this.drawings[0].checks) {
      const { series, frozen, independent, steady } = check;
      variables.set(name, {
        draws: series.draws,
        first: series.first.slice(0, FIRST_KEPT),
        frozen,
        independent,
        steady,
      });
    }
    const isAlone = result.notes.includes(this.otherNote);
    const isApart = (name: string): boolean => isAlone || (result.late?.has(name) ?? false);
    return {
      ...result,
      source: this.source,
      variables,
      questions: this.questions.results(),
      expectations: this.questions.expectations(options.wordingOf, isApart),
    };
  }

  /** The other drawings that the log's form allows, and that would make a difference. */
  private otherDrawings(layout: LogLayout, { all }: Columns): Drawing[] {
    const logged: VariableState[] = this.all.map(({ variable }) => variable);
    const isExport =
      layout !== 'pairs' &&
      all.every(({ label, loggable }) => (label ?? loggable.name) === loggable.name);
    if (!isExport) {
      // A bench may print the last value of `bank` beside `addr = bank << 8`, and draw only `addr`.
      this.otherNote = BENCH_ROW;
      return drawnTwice(logged).length > 0 ? ['own row'] : [];
    }
    const sizes = DRAWINGS.map((other) => {
      const plan = new RowPlan(this.supports.build, logged, other);
      return logged.map((variable) => plan.kinOf(variable).length).join();
    });
    return DRAWINGS.filter((_, i) => i > 0 && sizes.indexOf(sizes[i]) === i);
  }
}
