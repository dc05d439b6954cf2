import type { Pausing } from '../../analysis/work.js';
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
import { Trial, type Terms, type TrialResult } from './trial.js';
import type { Covers } from '../../analysis/exact/supports.js';
import type { VariableCheck } from './variableCheck.js';

const DRAWN_ALONE =
  'The log fits variables that are each drawn alone, as in an export. It does not fit variables that are drawn in turn.';
const FIRST_KEPT = 128;

/** Sees each variable after every window. `source` is the same object for all of one source. */
export type Watch = (check: VariableCheck, source: object) => void;

/** What is kept of one variable once its source has been judged. */
export interface Held {
  readonly draws: number;
  readonly first: Uint32Array;
  readonly frozen: boolean;
  readonly independent: boolean;
  /** It has one value throughout. */
  readonly steady: boolean;
}

export interface SourceResult extends TrialResult {
  /** As `Watch` was given it. */
  readonly source: object;
  readonly variables: ReadonlyMap<string, Held>;
  readonly questions: LoggedQuestion[];
  /** Each `always` and `never` that its rows were held against, with a finding if one breaks it. */
  readonly expectations: ReadonlyMap<Question, Finding | undefined>;
}

/** Holds the values of one source, or of the whole log, against the program. */
export class SourceCheck {
  private readonly source = {};
  private readonly all: Series[] = [];
  private readonly byIndex: (Series | undefined)[];
  /** The variables drawn in one row, and for what looks like an export also each drawn alone. */
  private readonly trials: Trial[];
  private readonly questions: QuestionCounts;

  constructor(
    private readonly covers: Covers,
    private readonly replay: boolean,
    /** How many sources are checked side by side, which share the memory for first values. */
    private readonly sources: number,
    private readonly watch?: Watch,
  ) {
    this.questions = new QuestionCounts(covers.build);
    this.byIndex = covers.build.program.variables.map(() => undefined);
    this.trials = [new Trial(covers, 'together', replay)];
  }

  *add(batch: Batch, layout: LogLayout, columns: Columns): Pausing<void> {
    const { all, byIndex, trials, covers } = this;
    const known = all.length;
    for (let i = 0; i < batch.count && all.length < byIndex.length; i++) {
      const index = batch.variable[i] < 0 ? ~batch.variable[i] : batch.variable[i];
      if (byIndex[index]) continue;
      const variable = variableNamed(covers.build, covers.build.program.variables[index].name);
      all.push((byIndex[index] = new Series(variable, byIndex.length, this.sources)));
    }
    Series.deal(batch, byIndex, all);
    if (all.length > known) {
      for (const drawing of known === 0 ? this.otherDrawings(layout, columns) : []) {
        trials.push(new Trial(covers, drawing, this.replay));
      }
      for (const trial of trials) yield* trial.meet(all);
      this.questions.meet(all.map(({ variable }) => variable));
    }
    for (const trial of trials) trial.add(batch);
    this.questions.add(batch);
    if (this.watch) trials[0].checks.forEach((check) => this.watch?.(check, this.source));
    yield;
  }

  printed(): [name: string, value: number][] {
    return this.trials[0].printed();
  }

  *judge(terms: Terms): Pausing<SourceResult> {
    let result = yield* this.trials[0].judge(terms);
    for (const trial of this.trials.slice(1)) {
      if (result.findings.length === 0) break;
      const alone = yield* trial.judge(terms);
      if (alone.findings.length === 0) result = { ...alone, notes: [DRAWN_ALONE, ...alone.notes] };
    }
    const variables = new Map<string, Held>();
    for (const [{ name }, check] of this.trials[0].checks) {
      const { series, frozen, independent, steady } = check;
      variables.set(name, {
        draws: series.draws,
        first: series.first.slice(0, FIRST_KEPT),
        frozen,
        independent,
        steady,
      });
    }
    const isAlone = result.notes.includes(DRAWN_ALONE);
    const isApart = (name: string): boolean => isAlone || (result.late?.has(name) ?? false);
    return {
      ...result,
      source: this.source,
      variables,
      questions: this.questions.results(),
      expectations: this.questions.expectations(terms.wordingOf, isApart),
    };
  }

  /** For a log that is written as an export is: the other drawings that would make a difference. */
  private otherDrawings(layout: LogLayout, { all }: Columns): Drawing[] {
    if (
      layout === 'pairs' ||
      all.some(({ label, subject }) => (label ?? subject.name) !== subject.name)
    )
      return [];
    const logged: VariableState[] = this.all.map(({ variable }) => variable);
    const sizes = DRAWINGS.map((drawing) => {
      const plan = new RowPlan(this.covers.build, logged, drawing);
      return logged.map((variable) => plan.kinOf(variable).length).join();
    });
    return DRAWINGS.filter((_, i) => i > 0 && sizes.indexOf(sizes[i]) === i);
  }
}
