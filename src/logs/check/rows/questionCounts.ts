import {
  breachOf,
  evaluator,
  exactFigure,
  quantileOf,
  tallyOf,
} from '../../../analysis/onDemand.js';
import { expectationText, readingText } from '../../../formats/answerText.js';
import { counted, listInWords } from '../../../formats/words.js';
import { variableNamed, type Build } from '../../../model/build.js';
import { knownValue } from '../../../model/streams/knownValue.js';
import type { VariableState } from '../../../model/variableState.js';
import { coverIn, measuresOf, type Reading } from '../../../program/condition.js';
import type { Question } from '../../../program/question.js';
import type { WrittenQuestion } from '../../../program/readQuestions.js';
import { formatCount, quote } from '../../../syntax/source.js';
import type { Batch } from '../../read/batch.js';
import type { LoggedCover, LoggedQuestion } from '../../report.js';
import type { Finding } from '../finding.js';
import type { WordingOf } from '../wording.js';
import { CoverCount } from './loggedCover.js';
import { RowGatherer } from './rowGatherer.js';
import { RowPlan } from './rowPlan.js';

/** A percentile is taken from the rows up to where it has seen this many different values. */
const MOST_VALUES = 2 ** 16;

interface QuestionCount {
  /** The rows that count, and those of them in which the question holds. */
  rows: number;
  holds: number;
  /** Of a mean's value in those rows. */
  sum: number;
  /** How often a percentile's value was each number. */
  readonly seen: Map<number, number>;
  readonly cover: CoverCount | undefined;
  /** The first row that breaks an expected `always` or `never`, with a value for each reading. */
  breach?: { readonly line: number; readonly values: Uint32Array };
}

interface Group {
  readonly gatherer: RowGatherer;
  readonly counters: ((line: number, followsRow: boolean) => void)[];
}

/** Counts how often each question holds in the log. Those on the same variables share their rows. */
export class QuestionCounts {
  private readonly counts = new Map<WrittenQuestion, { count: QuestionCount; group: Group }>();
  private readonly groups = new Map<string, Group>();

  constructor(private readonly build: Build) {}

  /** Takes up the questions whose every reading the log gives, or is a constant. */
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
      if ('totals' in subject && !coverIn(subject)) continue;
      const constants = readings.map((reading) =>
        gives(reading) ? undefined : this.constantOf(reading),
      );
      const varying = readings.filter((_, i) => constants[i] === undefined);
      if (this.counts.has(question) || varying.length === 0 || !varying.every(gives)) continue;
      const cover = CoverCount.of(this.build, question);
      if ('totals' in subject && !cover) continue;
      const indices = [...new Set(varying.map(({ variable }) => variable.index))].sort(
        (a, b) => a - b,
      );
      const group = this.groupOf(indices);
      const slots = readings.map(({ variable }) => indices.indexOf(variable.index));
      const measures = new Int32Array(measuresOf(subject).length);
      let evaluate = evaluator(question, measures);
      const signed = 'signed' in subject && subject.signed;
      const row = new Uint32Array(slots.length);
      const count: QuestionCount = { rows: 0, holds: 0, sum: 0, seen: new Map(), cover };
      const breach = cover ? undefined : breachOf(question);
      group.counters.push((line, followsRow) => {
        // `past` does not reach across a row that is missing.
        if (!followsRow && question.lookBack > 0) evaluate = evaluator(question, measures);
        for (let i = 0; i < slots.length; i++)
          row[i] = constants[i] ?? group.gatherer.values[slots[i]];
        const found = evaluate(row);
        const counts = found === 'holds' || found === 'fails';
        cover?.add(counts ? measures : undefined);
        if (!counts || count.seen.size === MOST_VALUES) return;
        count.rows++;
        if (found === breach) count.breach ??= { line, values: row.slice() };
        const value = signed ? measures[0] : measures[0] >>> 0;
        if (subject.kind === 'mean') count.sum += value;
        else if (subject.kind === 'percentile')
          count.seen.set(value, (count.seen.get(value) ?? 0) + 1);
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
      const { rows, holds, sum, seen, cover } = known.count;
      if (cover) return coverResult(question, rows, cover);
      const { subject } = question;
      const exact = exactFigure(this.build, question);
      if (rows === 0 && subject.kind !== 'share') return [];
      return {
        text: question.text,
        rows,
        holds,
        ...(subject.kind === 'share' && rows > 0 && { share: holds / rows }),
        ...(subject.kind === 'mean' && { mean: sum / rows }),
        ...(subject.kind === 'percentile' && { value: quantileOf(tallyOf(seen), subject.share) }),
        ...(exact !== undefined && { exact }),
      };
    });
  }

  /**
   * Each `always` and `never` that could be held against the rows, with a finding if one breaks it.
   * `isApart` tells of a variable whose values do not belong with those that they stand beside.
   */
  expectations(
    wordingOf: WordingOf,
    isApart: (name: string) => boolean,
  ): Map<Question, Finding | undefined> {
    const held = new Map<Question, Finding | undefined>();
    for (const [question, { count, group }] of this.counts) {
      const varying = question.readings.filter((reading) => this.constantOf(reading) === undefined);
      const names = [...new Set(varying.map(({ variable }) => variable.name))];
      const inRows = group.gatherer.isSure && (names.length < 2 || !names.some(isApart));
      if (inRows && breachOf(question) && !count.cover)
        held.set(question, this.findingOn(question, count, names, wordingOf));
    }
    return held;
  }

  private findingOn(
    question: WrittenQuestion,
    { breach, rows, holds }: QuestionCount,
    names: string[],
    wordingOf: WordingOf,
  ): Finding | undefined {
    if (!breach) return undefined;
    const values = question.readings.map(({ kind, variable: { name }, back }, i) => {
      const value = wordingOf(variableNamed(this.build, name)).value(breach.values[i]);
      return `${quote(readingText({ name, prev: kind === 'prev', back }))} is ${value}`;
    });
    const broken = breachOf(question) === 'holds' ? holds : rows - holds;
    const text = `Line ${formatCount(breach.line)} breaks ${expectationText(question)}: ${listInWords(values)}. It is broken in ${formatCount(broken)} of ${counted(rows, 'row')}.`;
    return { kind: 'impossible', names, text, line: breach.line, question: question.text };
  }

  /** The value of a variable that has the same one under every seed, which a log need not print. */
  private constantOf({ variable }: Reading): number | undefined {
    const { stream } = variableNamed(this.build, variable.name);
    return stream.traits.frozen ? undefined : knownValue(stream);
  }

  private groupOf(indices: readonly number[]): Group {
    let group = this.groups.get(indices.join());
    if (!group) {
      const counters: Group['counters'] = [];
      const gatherer = new RowGatherer(indices, (line, followsRow) => {
        for (const counter of counters) counter(line, followsRow);
      });
      this.groups.set(indices.join(), (group = { gatherer, counters }));
    }
    return group;
  }
}

/** Only the source that is shown has its cover read, so the others cost no estimate. */
function coverResult({ text }: Question, rows: number, count: CoverCount): LoggedQuestion {
  let cover: LoggedCover | undefined;
  return {
    text,
    rows,
    holds: 0,
    get cover() {
      return (cover ??= count.result());
    },
  };
}
