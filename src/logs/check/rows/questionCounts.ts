import { conditionShare } from '../../../analysis/exact/conditionShare.js';
import { evaluator } from '../../../analysis/questions/evaluate.js';
import { variableNamed, type Build } from '../../../model/build.js';
import { rowOf } from '../../../model/rows.js';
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
}

interface Group {
  readonly gatherer: RowGatherer;
  readonly counters: (() => void)[];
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
      const { readings } = question;
      if (this.counts.has(question) || readings.length === 0 || !readings.every(gives)) continue;
      const indices = [...new Set(readings.map(({ variable }) => variable.index))].sort(
        (a, b) => a - b,
      );
      const group = this.groupOf(indices);
      const slots = readings.map(({ variable }) => indices.indexOf(variable.index));
      const evaluate = evaluator(question);
      const row = new Uint32Array(slots.length);
      const count = { rows: 0, holds: 0 };
      group.counters.push(() => {
        for (let i = 0; i < slots.length; i++) row[i] = group.gatherer.values[slots[i]];
        const found = evaluate(row);
        if (found === 'holds') count.holds++;
        if (found === 'holds' || found === 'fails') count.rows++;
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
      const { rows, holds } = known.count;
      const exact = this.exactShare(question);
      return {
        text: question.text,
        rows,
        holds,
        ...(rows > 0 && { share: holds / rows }),
        ...(exact >= 0 && { exact }),
      };
    });
  }

  /** NaN where there is none. */
  private exactShare({ event, given, readings }: Question): number {
    const { build } = this;
    const named = (wanted: Reading['kind']): VariableState[] =>
      readings
        .filter(({ kind }) => kind === wanted)
        .map(({ variable }) => variableNamed(build, variable.name));
    const answer = conditionShare(build, rowOf(build, named('draw'), named('prev')), event, given);
    return answer.exact ? answer.share : NaN;
  }

  private groupOf(indices: readonly number[]): Group {
    let group = this.groups.get(indices.join());
    if (!group) {
      const counters: Group['counters'] = [];
      const gatherer = new RowGatherer(indices, () => {
        for (const counter of counters) counter();
      });
      this.groups.set(indices.join(), (group = { gatherer, counters }));
    }
    return group;
  }
}
