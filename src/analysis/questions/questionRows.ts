import { variableNamed, type Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import { memberNames } from '../../model/memberNames.js';
import { costOf } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { measuresOf, type Reading } from '../../program/condition.js';
import { asQuestionError, type Question } from '../../program/question.js';
import { warning } from '../../syntax/diagnostic.js';
import { formatCount } from '../../syntax/source.js';
import { notationOf, type Notation } from '../written/notation.js';
import { evaluator, type RowResult, type RowValues } from './evaluate.js';

/** Node visits between two pauses, and for all the rows of one question: some seconds at most. */
const VISITS_PER_BLOCK = 2 ** 15;
const MOST_VISITS = 60_000_000;
/** Of a witness, beside those that the question names. */
const MOST_OTHER_VALUES = 8;

/** A row that shows that something can happen. */
export interface Witness {
  /** From 1, with the build's seed. It is absent for a row that was worked out, and not drawn. */
  readonly row: number | undefined;
  /** Present for a test, whose seed this is. */
  readonly seed?: number;
  /** The variables of its row. */
  readonly names: readonly string[];
  readonly values: readonly {
    readonly name: string;
    /** It is the variable's last value when the row ends, and not its own draw. */
    readonly prev: boolean;
    readonly back: number;
    readonly value: number;
    readonly member: string | undefined;
    readonly notation: Notation;
  }[];
}

/** Node visits for one row. A question has about one node for every four characters, but bins cost next to nothing. */
export function costOfQuestion({ text, subject }: Question): number {
  const covers =
    'totals' in subject ? subject.totals.filter((total) => total.kind === 'cover') : [];
  const inAxes = covers
    .flatMap(({ axes }) => axes)
    .reduce((sum, { operand }) => sum + operand.length + 16, 0);
  const inCovers = covers.reduce((sum, { span }) => sum + span.to - span.from, 0);
  return (Math.max(0, text.length - inCovers) + inAxes) / 4;
}

export function witnessOf(
  build: Build,
  values: Iterable<[Reading, number]>,
  variables: readonly VariableState[],
  row?: number,
): Witness {
  const sorted = [...values].sort(
    ([a], [b]) => b.back - a.back || a.variable.index - b.variable.index,
  );
  return {
    row,
    names: variables.map(({ name }) => name),
    values: sorted.map(([{ kind, variable, back }, word]) => {
      const value = word >>> 0;
      const state = variableNamed(build, variable.name);
      const member = memberNames(state.stream).get(value);
      const notation = notationOf(build, state);
      return { name: variable.name, prev: kind === 'prev', back, value, member, notation };
    }),
  };
}

/** Draws a question's rows from a fresh start, and holds each against it. */
export class QuestionRows {
  /** Rows finished so far. */
  drawn = 0;
  /** The rows to draw between two pauses, and the most that can be afforded. */
  readonly blockSize: number;
  readonly most: number;
  /** The question's measures in the last row that counted. */
  readonly measures: Int32Array;
  /** Node visits for one row. */
  readonly cost: number;
  private readonly live: readonly VariableState[];
  private readonly draws: Int32Array;
  /** For each reading, its place in the row, or the variable whose `.prev` it is. */
  private readonly sources: readonly (number | VariableState)[];
  private readonly values: Int32Array;
  private readonly evaluate: (values: RowValues) => RowResult;

  constructor(
    private readonly build: Build,
    private readonly question: Question,
    row: readonly VariableState[],
    /** Gives the variable to draw from. */
    own: (variable: VariableState) => VariableState = new Fork().variable,
    rowCost = costOf(row),
  ) {
    this.live = row.map(own);
    this.draws = new Int32Array(row.length);
    this.sources = question.readings.map(({ kind, variable }) => {
      const original = variableNamed(build, variable.name);
      return kind === 'draw' ? row.indexOf(original) : own(original);
    });
    this.values = new Int32Array(this.sources.length);
    this.measures = new Int32Array(measuresOf(question.subject).length);
    this.evaluate = evaluator(question, this.measures);
    const cost = (this.cost = rowCost + costOfQuestion(question));
    this.blockSize = Math.ceil(VISITS_PER_BLOCK / cost);
    this.most = Math.ceil(MOST_VISITS / cost);
  }

  /** Throws RvsError where a draw fails, or the question divides by zero. */
  next(): Exclude<RowResult, 'divides-by-zero'> {
    const { live, draws, sources, values } = this;
    for (let i = 0; i < live.length; i++) draws[i] = live[i].next();
    for (let i = 0; i < sources.length; i++) {
      const source = sources[i];
      values[i] = typeof source === 'number' ? draws[source] : source.prev;
    }
    this.drawn++;
    const result = this.evaluate(values);
    if (result !== 'divides-by-zero') return result;
    const message = `this question divides by zero in row ${formatCount(this.drawn)}; leave such rows out with \`given\``;
    throw asQuestionError(warning('question', this.question.span, message));
  }

  /** The last row. */
  witness(): Witness {
    const named = this.question.readings
      .map((r, i): [Reading, number] => [r, this.values[i]])
      .filter(([{ back }]) => back < this.drawn);
    const others = this.live
      .map(({ symbol }, i): [Reading, number] => [
        { kind: 'draw', variable: symbol, back: 0 },
        this.draws[i],
      ])
      .filter((_, i) => !this.sources.includes(i))
      .slice(0, MOST_OTHER_VALUES);
    return witnessOf(this.build, [...others, ...named], this.live, this.drawn);
  }
}
