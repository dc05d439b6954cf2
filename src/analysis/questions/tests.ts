import { variableNamed, type Build } from '../../model/build.js';
import { Rebuilder } from '../../model/rebuilder.js';
import { costOf } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import {
  comparisonsIn,
  rowsInAll,
  verdictAt,
  type Goal,
  type Total,
} from '../../program/condition.js';
import { asQuestionError, type TestQuestion } from '../../program/question.js';
import { RvsError, warning } from '../../syntax/diagnostic.js';
import { MOST_ROWS } from '../../syntax/questionLines.js';
import { formatCount } from '../../syntax/source.js';
import { binsOfTotals, type Bins } from '../coverage/bins.js';
import { BinTally } from '../coverage/binTally.js';
import { Census } from '../exact/census.js';
import { startsAlike } from '../exact/order/rowMoves.js';
import { questionRow } from '../exact/questionRow.js';
import type { Pausing } from '../work.js';
import { costOfQuestion, QuestionRows, type Witness } from './questionRows.js';

export const MOST_TESTS = 10_000;
const LEAST_TESTS = 5;
/** Node visits that starting a test is worth. */
const START_VISITS = 500;

/** One test or one regression, drawn to its end or until its goal is decided. */
export interface Test {
  readonly totals: readonly number[];
  /** One for each total that is a cover. */
  readonly covers: readonly BinTally[];
  /** Undefined for a total alone. */
  readonly met: boolean | undefined;
  readonly rows: number;
  /** Its last row. No one row tells how a regression ended. */
  witness(): Witness | undefined;
}

/** Draws a question's tests under the seeds 0, 1, 2 and so on. In a regression, many count as one. */
export class Tests {
  drawn = 0;
  /** Node visits so far. */
  visits = 0;
  /** Chance has no say, so one test tells all. */
  readonly alike: boolean;
  /** About so many, with a regression's starts spread over its rows. */
  readonly visitsPerRow: number;
  private readonly row: readonly VariableState[];
  private readonly rebuilder: Rebuilder;
  private readonly rowCost: number;
  private readonly bins: readonly (Bins | undefined)[];
  private seed = -1;
  private paused = 0;

  /** Throws RvsError for a cover with too many bins. */
  constructor(
    build: Build,
    private readonly question: TestQuestion,
  ) {
    const { readings, subject } = question;
    this.rebuilder = new Rebuilder(
      build,
      readings.map(({ variable }) => variable),
    );
    const row = (this.row = questionRow(build, question));
    this.rowCost = costOf(row);
    this.visitsPerRow =
      this.rowCost + costOfQuestion(question) + (subject.tests ? START_VISITS / subject.rows : 0);
    this.alike = new Census(row).random.size === 0 && startsAlike(build, row);
    this.bins = binsOfTotals(build, question);
  }

  /** Whether an estimate that may take so many visits needs another test. */
  wantsMore(visits: number): boolean {
    return this.drawn < MOST_TESTS && (this.visits < visits || this.drawn < LEAST_TESTS);
  }

  /** It may be given more rows than the question asks about. Throws RvsError, which names the seed. */
  *next(most = rowsInAll(this.question.subject)): Pausing<Test> {
    const test = yield* this.named(this.draw(Math.min(most, MOST_ROWS)));
    if (test.rows < most && test.rows === MOST_ROWS && !test.decided) {
      const message = `this regression has no exact answer, and is too long to estimate: ask about at most ${formatCount(MOST_ROWS)} rows in all`;
      throw asQuestionError(warning('question', this.question.span, message));
    }
    this.drawn++;
    return test;
  }

  private *named<T>(work: Pausing<T>): Pausing<T> {
    try {
      return yield* work;
    } catch (cause) {
      if (!(cause instanceof RvsError) || this.alike) throw cause;
      const [fault] = cause.diagnostics;
      throw new RvsError([{ ...fault, message: `with seed ${this.seed}, ${fault.message}` }]);
    }
  }

  private start(): QuestionRows {
    const { question, rebuilder } = this;
    const build = rebuilder.under(++this.seed);
    const row = rebuilder.takesChanceAtBuild
      ? questionRow(build, question)
      : this.row.map(({ name }) => variableNamed(build, name));
    this.visits += START_VISITS;
    return new QuestionRows(build, question, row, (variable) => variable, this.rowCost);
  }

  private *draw(most: number): Pausing<Test & { decided: boolean }> {
    const { subject, passedOver } = this.question;
    const totals = subject.totals.map(() => 0);
    const covers = this.bins.map((bins) => bins && new BinTally(bins));
    const adders = subject.totals.map((total, i) => adder(total, covers[i]));
    const verdict = (later: boolean): boolean | undefined =>
      subject.kind === 'tests' ? verdictAt(subject, totals, later) : undefined;
    // No comparison changes before some total is at its least limit.
    const limit = subject.kind === 'tests' ? leastLimit(subject.goal) : Infinity;
    /** The rows of the regression's earlier tests. */
    let before = 0;

    function drawTo(rows: QuestionRows, adds: readonly Add[], end: number): boolean | undefined {
      while (rows.drawn < end) {
        if (rows.next() === 'left-out') continue;
        let changed = false;
        for (let i = 0; i < adds.length; i++) {
          if (rows.drawn <= passedOver[i]) continue;
          const value = adds[i](totals[i], before + rows.drawn);
          changed ||= value !== totals[i] && value >= limit;
          totals[i] = value;
        }
        const met = changed ? verdict(true) : undefined;
        if (met !== undefined) return met;
      }
      return undefined;
    }

    for (const cover of covers) this.visits += cover?.hits.length ?? 0;
    for (let met: boolean | undefined; ;) {
      const rows = this.start();
      let at = 0;
      const adds = subject.totals.map(({ measures }, i) =>
        adders[i](rows.measures.subarray(at, (at += measures.length))),
      );
      const length = Math.min(most - before, subject.tests ? subject.rows : most);
      while (met === undefined && rows.drawn < length) {
        const from = rows.drawn;
        met = drawTo(rows, adds, Math.min(length, from + rows.blockSize));
        this.visits += (rows.drawn - from) * rows.cost;
        if (this.visits - this.paused < rows.blockSize * rows.cost) continue;
        this.paused = this.visits;
        yield;
      }
      before += rows.drawn;
      if (met === undefined && before < most) continue;
      const { seed } = this;
      return {
        totals,
        covers: covers.flatMap((cover) => cover ?? []),
        met: met ?? verdict(false),
        decided: met !== undefined,
        rows: before,
        witness: () => (subject.tests ? undefined : { ...rows.witness(), seed }),
      };
    }
  }
}

function leastLimit(goal: Goal): number {
  return Math.min(...comparisonsIn(goal).map(({ limit }) => limit));
}

/** Takes a total on by one row, which has this number from 1. */
type Add = (total: number, row: number) => number;

/** For each test of a regression, it makes the `Add` for rows whose measures stand in `measures`. */
function adder(
  { kind, signed }: Total,
  cover: BinTally | undefined,
): (measures: Int32Array) => Add {
  switch (kind) {
    case 'count':
    case 'sum':
      return (measures) =>
        signed ? (total) => total + measures[0] : (total) => total + (measures[0] >>> 0);
    case 'streak':
      return (measures) => {
        let streak = 0;
        return (total) => Math.max(total, (streak = measures[0] * (streak + 1)));
      };
    case 'distinct': {
      const seen = new Set<number | string>();
      return (measures) => () =>
        seen.add(measures.length === 1 ? measures[0] : measures.join()).size;
    }
    case 'cover':
      return (measures) => (_, row) => {
        cover?.add(measures, row);
        return Number(cover?.closed);
      };
  }
}
