import { variableNamed, type Build } from '../model/build.js';
import type { VariableState } from '../model/variableState.js';
import type { Pausing } from './check/pausing.js';
import {
  describeColumn,
  readingFindings,
  readingNotes,
  usedColumns,
  wordingFor,
} from './account.js';
import { DRAWINGS, RowPlan, type Drawing } from './check/rows/rowPlan.js';
import { QuestionCounts } from './check/rows/questionCounts.js';
import { Series } from './check/series.js';
import { Trial, type TrialResult } from './check/trial.js';
import { Covers } from './check/values/covers.js';
import type { VariableCheck } from './check/variableCheck.js';
import { counted, listed, type FindingWords } from './check/wording.js';
import type { Columns } from './read/columns.js';
import { LogReader, type Read } from './read/logReader.js';
import type { LogLayout } from './read/scanner.js';
import type { LogReport, VerifyOptions } from './report.js';
import { vocabularyOf } from './vocabulary.js';

const DRAWN_ALONE =
  'The log fits variables that are each drawn alone, as in an export. It does not fit variables that are drawn in turn.';
const CUT_SHORT = 'The last line of the log has no line end, so it may have been cut short.';

/** Holds a log against a program as its bytes come in. Throws LogError. */
export class Verifier {
  private readonly reader: LogReader;
  private readonly covers: Covers;
  private readonly all: Series[] = [];
  private readonly byIndex: (Series | undefined)[];
  /** The variables drawn in one row, and for what looks like an export also each drawn alone. */
  private readonly trials: Trial[];
  private readonly questions: QuestionCounts;

  constructor(
    private readonly build: Build,
    private readonly options: VerifyOptions,
    /** Sees each variable after every window. */
    private readonly watch?: (check: VariableCheck) => void,
  ) {
    this.covers = new Covers(build);
    this.reader = new LogReader(vocabularyOf(this.covers), options);
    this.questions = new QuestionCounts(build);
    this.byIndex = build.program.variables.map(() => undefined);
    this.trials = [new Trial(this.covers, 'together', options.replay ?? false)];
  }

  *write(chunk: Uint8Array): Pausing<void> {
    for (const layout of this.reader.write(chunk)) yield* this.takeWindow(layout);
  }

  *end(): Pausing<LogReport> {
    for (const layout of this.reader.end()) yield* this.takeWindow(layout);
    const read = this.reader.read();
    const wordings = new Map<VariableState, FindingWords>();
    for (const { variable } of this.all)
      wordings.set(variable, wordingFor(this.build, variable, read.columns));
    const wordingOf = (variable: VariableState): FindingWords =>
      wordings.get(variable) ?? wordingFor(this.build, variable, read.columns);
    const result = yield* this.trials[0].judge(wordingOf);
    for (const trial of result.findings.length > 0 ? this.trials.slice(1) : []) {
      const alone = yield* trial.judge(wordingOf);
      if (alone.findings.length === 0)
        return this.report(read, { ...alone, notes: [DRAWN_ALONE, ...alone.notes] });
    }
    return this.report(read, result);
  }

  private *takeWindow(layout: LogLayout): Pausing<void> {
    const { build, all, byIndex, trials } = this;
    const { batch, columns } = this.reader;
    const known = all.length;
    for (const { subject, settled, ignored } of columns.all) {
      if (!settled || ignored || byIndex[subject.index]) continue;
      const series = new Series(variableNamed(build, subject.name), byIndex.length);
      all.push((byIndex[subject.index] = series));
    }
    if (all.length > known) {
      for (const drawing of known === 0 ? this.otherDrawings(layout, columns) : []) {
        trials.push(new Trial(this.covers, drawing, this.options.replay ?? false));
      }
      for (const trial of trials) yield* trial.meet(all);
      this.questions.meet(all.map(({ variable }) => variable));
    }
    Series.deal(batch, byIndex, all);
    for (const trial of trials) trial.add(batch);
    this.questions.add(batch);
    if (this.watch) trials[0].checks.forEach((check) => this.watch?.(check));
    yield;
  }

  /** For a log that is written as an export is: the other drawings that would make a difference. */
  private otherDrawings(layout: LogLayout, { all }: Columns): Drawing[] {
    if (
      layout === 'pairs' ||
      all.some(({ label, subject }) => (label ?? subject.name) !== subject.name)
    )
      return [];
    const logged = this.all.map(({ variable }) => variable);
    const sizes = DRAWINGS.map((drawing) => {
      const plan = new RowPlan(this.build, logged, drawing);
      return logged.map((variable) => plan.kinOf(variable).length).join();
    });
    return DRAWINGS.filter((_, i) => i > 0 && sizes.indexOf(sizes[i]) === i);
  }

  private report(read: Read, result: TrialResult): LogReport {
    const { layout, lines, skipped, columns, unfinished } = read;
    const findings = [...readingFindings(columns), ...result.findings];
    const all = this.all.toSorted((a, b) => a.variable.symbol.index - b.variable.symbol.index);
    const variables = all.map(({ variable, draws }) => ({
      name: variable.name,
      draws,
      tooFew: draws === 0 || result.untested.has(variable),
    }));
    const varying = variables.filter(
      (_, i) => !this.trials[0].checks.get(all[i].variable)?.isConstant,
    );
    const tooFew = (varying.length > 0 ? varying : variables).every((variable) => variable.tooFew);
    const verdict = findings.length > 0 ? 'inconsistent' : tooFew ? 'too-few' : 'consistent';
    const short = varying.filter((variable) => variable.tooFew).map(({ name }) => name);
    const { seed, dialect } = this.build;
    const summaries = {
      inconsistent: `The log does not fit the definition: ${counted(findings.length, 'finding')}.`,
      'too-few': 'The log has too few draws to tell. Nothing wrong was found in them.',
      consistent: result.replays
        ? `The log is what seed ${seed} draws in ${dialect}, draw for draw.`
        : 'The log is consistent with the definition: no test found a difference.',
    };
    return {
      verdict,
      summary: summaries[verdict],
      variables,
      findings,
      questions: this.questions.results(),
      notes: [
        ...readingNotes(columns),
        ...(verdict === 'consistent' && short.length > 0
          ? [`There are too few draws to judge ${listed(short.slice(0, 20))}.`]
          : []),
        ...(unfinished && lines > 1 && findings.some(({ line }) => line === lines)
          ? [CUT_SHORT]
          : []),
        ...result.notes,
      ],
      read: {
        layout,
        lines,
        skipped,
        columns: usedColumns(columns).map((column) => describeColumn(column, columns)),
      },
    };
  }
}
