import { variableNamed, type Build } from '../../model/build.js';
import { Rebuilder } from '../../model/rebuilder.js';
import { costOf } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { comparisonsIn, verdictAt, type Goal, type Total } from '../../program/condition.js';
import type { TestQuestion } from '../../program/question.js';
import { RvsError } from '../../syntax/diagnostic.js';
import { Census } from '../exact/census.js';
import { startsAlike } from '../exact/order/rowMoves.js';
import type { Pausing } from '../work.js';
import { QuestionRows, questionRow, type Witness } from './questionRows.js';

/** Node visits that starting a test is worth. */
const START_VISITS = 500;

/** One test, drawn to its end or until its goal is decided. */
export interface Test {
  readonly totals: readonly number[];
  /** Undefined for a total alone. */
  readonly met: boolean | undefined;
  readonly rows: number;
  /** Its last row. */
  witness(): Witness;
}

/** Draws a question's test under the seeds 0, 1, 2 and so on. */
export class Tests {
  drawn = 0;
  /** Node visits so far. */
  visits = 0;
  /** Chance has no say, so one test tells all. */
  readonly alike: boolean;
  private readonly rebuilder: Rebuilder;
  private readonly rowCost: number;
  private paused = 0;

  constructor(
    build: Build,
    private readonly row: readonly VariableState[],
    private readonly question: TestQuestion,
  ) {
    this.rebuilder = new Rebuilder(
      build,
      question.readings.map(({ variable }) => variable),
    );
    this.rowCost = costOf(row);
    this.alike = new Census(row).random.size === 0 && startsAlike(build, row);
  }

  /** Throws RvsError, which names the seed. */
  *next(): Pausing<Test> {
    const seed = this.drawn;
    try {
      const test = yield* this.draw(seed);
      this.drawn++;
      return test;
    } catch (cause) {
      if (!(cause instanceof RvsError) || this.alike) throw cause;
      const [fault] = cause.diagnostics;
      throw new RvsError([{ ...fault, message: `with seed ${seed}, ${fault.message}` }]);
    }
  }

  private *draw(seed: number): Pausing<Test> {
    const { question, rebuilder } = this;
    const { subject, passedOver } = question;
    const build = rebuilder.under(seed);
    const row = rebuilder.takesChanceAtBuild
      ? questionRow(build, question)
      : this.row.map(({ name }) => variableNamed(build, name));
    const rows = new QuestionRows(build, question, row, (variable) => variable, this.rowCost);
    const totals = subject.totals.map(() => 0);
    let at = 0;
    const adders = subject.totals.map((total) =>
      adder(total, rows.measures.subarray(at, (at += total.measures.length))),
    );
    const verdict = (later: boolean): boolean | undefined =>
      subject.kind === 'tests' ? verdictAt(subject, totals, later) : undefined;
    // No comparison changes before some total is at its least limit.
    const limit = subject.kind === 'tests' ? leastLimit(subject.goal) : Infinity;

    function drawTo(end: number): boolean | undefined {
      while (rows.drawn < end) {
        if (rows.next() === 'left-out') continue;
        let changed = false;
        for (let i = 0; i < adders.length; i++) {
          if (rows.drawn <= passedOver[i]) continue;
          const value = adders[i](totals[i]);
          changed ||= value !== totals[i] && value >= limit;
          totals[i] = value;
        }
        const met = changed ? verdict(true) : undefined;
        if (met !== undefined) return met;
      }
      return undefined;
    }

    this.visits += START_VISITS;
    let met: boolean | undefined;
    while (met === undefined && rows.drawn < subject.rows) {
      const before = rows.drawn;
      met = drawTo(Math.min(subject.rows, before + rows.blockSize));
      this.visits += (rows.drawn - before) * rows.cost;
      if (this.visits - this.paused < rows.blockSize * rows.cost) continue;
      this.paused = this.visits;
      yield;
    }
    return {
      totals,
      met: met ?? verdict(false),
      rows: rows.drawn,
      witness: () => ({ ...rows.witness(), seed }),
    };
  }
}

function leastLimit(goal: Goal): number {
  return Math.min(...comparisonsIn(goal).map(({ limit }) => limit));
}

/** Makes the function that takes a total on by one row, whose measures stand in `measures`. */
function adder({ kind, signed }: Total, measures: Int32Array): (total: number) => number {
  switch (kind) {
    case 'count':
    case 'sum':
      return signed ? (total) => total + measures[0] : (total) => total + (measures[0] >>> 0);
    case 'streak': {
      let streak = 0;
      return (total) => Math.max(total, (streak = measures[0] * (streak + 1)));
    }
    case 'distinct': {
      const seen = new Set<number | string>();
      return () => seen.add(measures.length === 1 ? measures[0] : measures.join()).size;
    }
  }
}
