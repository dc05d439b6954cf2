import { exactFigure } from '../../../analysis/questions/answer.js';
import { evaluator } from '../../../analysis/questions/evaluate.js';
import type { Build } from '../../../model/build.js';
import type { VariableState } from '../../../model/variableState.js';
import type { Reading } from '../../../program/condition.js';
import type { Question } from '../../../program/question.js';
import type { Batch } from '../../read/batch.js';
import type { LoggedQuestion } from '../../report.js';
import { RowGatherer } from './rowGatherer.js';
import { RowPlan } from './rowPlan.js';

interface QuestionCount {
  /** The rows that count, and those of them in which the question holds. */
  rows: number;
  holds: number;
  /** Of a mean's value in those rows. */
  sum: number;
}

interface Group {
  readonly gatherer: RowGatherer;
  readonly counters: ((followsRow: boolean) => void)[];
}

/** Counts how often each question holds in the log. Those on the same variables share their rows. */
export class QuestionCounts {
  private readonly counts = new Map<Question, { count: QuestionCount; group: Group }>();
  private readonly groups = new Map<string, Group>();

  constructor(private readonly build: Build) {}

  /** Takes up the questions whose every reading the log gives. */
  meet(logged: readonly VariableState[]): void {
    const { questions } = this.build.program;
    const names = new Set(logged.map(({ name }) => name));
    const sites = RowPlan.sitesIn(questions.length > 0 ? logged : []);
    // The `.prev` of a variable that others draw too is not its logged value.
    const gives = ({ kind, variable: { name } }: Reading): boolean =>
      names.has(name) && (kind === 'draw' || sites.get(name) === 1);
    for (const question of questions) {
      const { readings, subject } = question;
      // A log is one test, which tells nothing of a share of tests.
      if (subject.kind !== 'share' && subject.kind !== 'mean') continue;
      if (this.counts.has(question) || readings.length === 0 || !readings.every(gives)) continue;
      const indices = [...new Set(readings.map(({ variable }) => variable.index))].sort(
        (a, b) => a - b,
      );
      const group = this.groupOf(indices);
      const slots = readings.map(({ variable }) => indices.indexOf(variable.index));
      const measures = new Int32Array(1);
      let evaluate = evaluator(question, measures);
      const signed = subject.kind === 'mean' && subject.signed;
      const row = new Uint32Array(slots.length);
      const count = { rows: 0, holds: 0, sum: 0 };
      group.counters.push((followsRow) => {
        // `past` does not reach across a row that is missing.
        if (!followsRow && question.lookBack > 0) evaluate = evaluator(question, measures);
        for (let i = 0; i < slots.length; i++) row[i] = group.gatherer.values[slots[i]];
        const found = evaluate(row);
        if (found !== 'holds' && found !== 'fails') return;
        count.rows++;
        if (subject.kind === 'mean') count.sum += signed ? measures[0] : measures[0] >>> 0;
        else if (found === 'holds') count.holds++;
      });
      this.counts.set(question, { count, group });
    }
  }

  add(batch: Batch): void {
    for (const { gatherer } of this.groups.values()) gatherer.add(batch);
  }

  /** Of the questions whose variables the log has side by side. */
  results(): LoggedQuestion[] {
    return this.build.program.questions.flatMap((question) => {
      const known = this.counts.get(question);
      if (!known?.group.gatherer.isSure) return [];
      const { rows, holds, sum } = known.count;
      const exact = exactFigure(this.build, question);
      if (rows === 0 && question.subject.kind === 'mean') return [];
      return {
        text: question.text,
        rows,
        holds,
        ...(rows > 0 &&
          (question.subject.kind === 'mean' ? { mean: sum / rows } : { share: holds / rows })),
        ...(exact !== undefined && { exact }),
      };
    });
  }

  private groupOf(indices: readonly number[]): Group {
    let group = this.groups.get(indices.join());
    if (!group) {
      const counters: Group['counters'] = [];
      const gatherer = new RowGatherer(indices, (_, followsRow) => {
        for (const counter of counters) counter(followsRow);
      });
      this.groups.set(indices.join(), (group = { gatherer, counters }));
    }
    return group;
  }
}
