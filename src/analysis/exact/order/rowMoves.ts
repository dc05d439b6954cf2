import type { Build } from '../../../model/build.js';
import { Rebuilder } from '../../../model/rebuilder.js';
import type { VariableState } from '../../../model/variableState.js';
import { walk } from '../../../model/walk.js';
import type { Meaning, TestQuestion } from '../../../program/question.js';
import { Binning } from '../../shares/binning.js';
import { canBeZero, Decline, type Budget } from '../../shares/budget.js';
import { Shares } from '../../shares/shares.js';
import type { Pausing } from '../../work.js';
import { OutOfLockstep } from '../chain/chance.js';
import { Explorer } from '../chain/explore.js';
import { checkDivisors } from '../chain/follow.js';
import { Machine } from '../chain/machine.js';
import { Plan, PlanTooSmall } from '../chain/plan.js';
import type { Purpose } from '../chain/task.js';
import { casesOf, type Case } from '../formulas/casesOf.js';
import { select } from '../formulas/conditions.js';
import {
  keyOf,
  operate,
  replaceParts,
  substitute,
  usesIn,
  valuesOf,
  type Formula,
  type Outcome,
  type Roll,
} from '../formulas/formula.js';
import { measure } from '../formulas/verdictOf.js';
import { holdsCopy, movedAtBuild } from '../movedAtBuild.js';
import { questionRow } from '../questionRow.js';
import { remember } from '../remember.js';
import { nextWords } from '../sharedSeed.js';
import { solverFor } from '../solver.js';
import { areIndependent, productChain, type Moves } from './moves.js';

/** A streak's marks. A row that does not count has 0, as for every total. */
export const ENDS = 1;
export const GOES_ON = 2;

type Asking = Pick<TestQuestion, keyof Meaning>;

/** A test's rows, as the chain of the program gives them from its first state. */
export interface RowMoves {
  /**
   * A mark is what the row adds to a count or a sum, ENDS or GOES_ON for a streak, and for `distinct`
   * and a cover a number from 1 for each combination of values.
   */
  readonly moves: Moves;
  /** How many moves the question asks about, and how many of those each test takes. */
  readonly rows: number;
  readonly testRows: number;
  readonly budget: Budget;
  /** Where rows are independent and all count: the one value that the question reads, which may be too wide for moves. */
  firstMeasure(): Outcome[] | undefined;
  /** The combinations of values that the moves so far have marked, from mark 1 on. */
  readonly combinations: readonly (readonly number[])[];
}

/** Runs `solve` on the moves of a test, or of a regression's tests one after another. Throws Decline. */
export function withRowMoves<T>(
  build: Build,
  question: Asking,
  solve: (rows: RowMoves) => Pausing<T>,
): Pausing<T> {
  const marker = new Marker(question);
  return inOrder(build, question, marker.observe, (explorer, budget) =>
    solve(asRegression({ ...marker.follow(explorer, budget), budget }, question.subject)),
  );
}

/** After each test of a regression, one move more ends every streak and leads back to the start. */
function asRegression(
  test: Omit<RowMoves, 'rows' | 'testRows'>,
  { rows, tests, totals }: Asking['subject'],
): RowMoves {
  const marks = totals.map(({ kind }) => (kind === 'streak' ? ENDS : 0));
  if (
    tests === undefined ||
    (!marks.includes(ENDS) && (test.firstMeasure() || areIndependent(test.moves)))
  ) {
    return { ...test, rows: rows * (tests ?? 1), testRows: rows };
  }
  const moves = productChain([0, 0], test.budget, ([state, drawn], add) => {
    if (drawn === rows) return add([0, 0], 1, marks);
    for (const move of test.moves(state))
      add([drawn + 1 < rows ? move.to : 0, drawn + 1], move.chance, move.marks);
  });
  return {
    ...test,
    moves,
    rows: (rows + 1) * tests,
    testRows: rows + 1,
    firstMeasure: () => undefined,
  };
}

/**
 * Runs `solve` on the least chain that will do, and again whenever that proves too little. `observe`
 * turns the question's readings into a row's outcome. Throws Decline.
 */
export function* inOrder<T>(
  build: Build,
  question: Meaning,
  observe: (values: readonly Formula[], budget: Budget) => Formula[],
  solve: (explorer: Explorer, budget: Budget) => Pausing<T>,
): Pausing<T> {
  if (!startsAlike(build, questionRow(build, question))) throw differsAtBuild();
  const solver = solverFor(build, question, 'in-order');
  const { budget, task } = solver;
  // No test is long enough to count on drifting apart, so a shared seed is followed word by word.
  const sharers = solver.sharesSeed ? [...task.census.random] : [];
  if (new Set(sharers.map(nextWords)).size > 1) throw solver.sharedSeed();
  const lockstep = new Map(sharers.map(({ symbol }) => [symbol, 0]));
  const purpose: Purpose = { kind: 'in-order', observe: (values) => observe(values, budget) };

  for (let plan = new Plan(); ;) {
    try {
      const explorer = new Explorer(new Machine({ ...task, lockstep, purpose }, plan));
      const result = yield* solve(explorer, budget);
      checkDivisors(explorer.divisors.all, budget);
      return result;
    } catch (cause) {
      if (cause instanceof PlanTooSmall) plan = cause.larger;
      else throw cause instanceof OutOfLockstep ? solver.sharedSeed() : cause;
    }
  }
}

export function differsAtBuild(): Decline {
  return new Decline('what is drawn at build differs from seed to seed');
}

/** Whether these variables stand alike when drawing begins, under every seed. */
export function startsAlike(build: Build, row: readonly VariableState[]): boolean {
  const symbols = row.map(({ symbol }) => symbol);
  if (!new Rebuilder(build, symbols).takesChanceAtBuild) return true;
  // A pool in `rvs-0.5` is shuffled at build, which only a copy of it could tell.
  const moved = remember(build, 'moved', () => movedAtBuild(build));
  const variables = [...walk(row, 'all')];
  let fixed = false;
  walk(row, 'all', (stream) => {
    fixed ||= stream.kind === 'crate-sequence' && stream.args.some(({ traits }) => traits.varies);
  });
  return (
    !fixed && !variables.some((v) => v.stream.traits.frozen || moved.has(v.name) || holdsCopy(v))
  );
}

/** A largest part of a question that looks at a single row, such as `op == Op::Write` in `past(op == Op::Write)`. */
interface Sight {
  /** In terms of the rolls that stand for the question's readings. */
  readonly formula: Formula;
  /** How many rows back it looks, and the roll that stands for it in the question. */
  readonly back: number;
  readonly roll: Roll;
}

/**
 * Turns outcomes into marks. For `past` it remembers the sights of earlier rows, which have far fewer
 * values than the rows.
 */
class Marker {
  private readonly readings: Roll[];
  private readonly sights: Sight[] = [];
  /** Over the sights, for each total in turn: whether it divides by zero, and then its values. */
  private readonly results: Formula[];
  /** The nodes in all sights. */
  private readonly size: number;
  private readonly combinations: number[][] = [];
  private readonly marksByKey = new Map<string, number>();

  constructor(private readonly question: Asking) {
    const unknown = (label: string): Roll => ({ kind: 'roll', shares: Shares.of(0), label });
    this.readings = question.readings.map((_, i) => unknown(`${i}`));
    const results = question.subject.totals.flatMap((total) => {
      const subject = { ...question.subject, totals: [total] };
      const { counts, measures, fault } = measure({ ...question, subject }, this.readings);
      const { kind } = total;
      if (kind === 'count') return [fault, operate('&', counts, measures[0])];
      if (kind === 'streak') return [fault, operate('*', counts, operate('+', measures[0], ENDS))];
      const seen = measures.map((value, i) => {
        const bins = kind === 'cover' && total.axes[i].bins;
        return bins
          ? startOfStretch(value, new Binning(bins.map(({ intervals }) => intervals)).starts)
          : value;
      });
      return [
        fault,
        ...(kind === 'sum' ? [] : [counts]),
        ...seen.map((value) => operate('if', value, counts)),
      ];
    });
    const known = new Map<string, Roll>();
    this.results = replaceParts(
      results,
      (roll) => question.readings[this.readings.indexOf(roll)].back,
      (formula, back) => {
        const key = keyOf([formula]);
        const roll = known.get(key) ?? unknown(key);
        if (!known.has(key)) this.sights.push({ formula, back, roll });
        known.set(key, roll);
        return roll;
      },
    );
    this.size = 2 * usesIn(this.sights.map(({ formula }) => formula)).size;
  }

  readonly observe = (values: readonly Formula[], budget: Budget): Formula[] => {
    budget.spend(5 + this.size);
    const sights = this.sights.map(({ formula }) => formula);
    return substitute(sights, new Map(this.readings.map((roll, i) => [roll, values[i]])));
  };

  /** A tuple is the chain's state, the rows so far up to `lookBack`, and then a shift register for each sight. */
  follow(
    explorer: Explorer,
    budget: Budget,
  ): Pick<RowMoves, 'moves' | 'firstMeasure' | 'combinations'> {
    const { sights, question } = this;
    const cases: (Case[] | undefined)[] = [];
    const ways: (ReturnType<Explorer['waysFrom']> | undefined)[] = [];
    const waysFrom = (state: number): ReturnType<Explorer['waysFrom']> =>
      (ways[state] ??= explorer.waysFrom(state));
    const start = [0, 0, ...sights.flatMap(({ back }) => new Array<number>(back).fill(0))];

    const moves = productChain(start, budget, ([state, passed, ...lines], add) => {
      for (const { to, chance, outcome } of waysFrom(state)) {
        for (const each of (cases[outcome] ??= casesOf(explorer.values.all[outcome], budget))) {
          const tuple = [to, Math.min(passed + 1, question.lookBack)];
          let at = 0;
          const seen = sights.map(({ back }, i) => {
            const line = [...lines.slice(at, (at += back)), each.values[i]];
            tuple.push(...line.slice(1));
            return line[0];
          });
          budget.spend(4 + 2 * seen.length);
          add(tuple, chance * each.chance, this.marks(seen, passed));
        }
      }
    });
    const firstMeasure = (): Outcome[] | undefined =>
      question.lookBack === 0 &&
      !question.given &&
      this.results[0] === 0 &&
      sights.length === 1 &&
      waysFrom(0).every(({ to }) => to === 0)
        ? waysFrom(0).map(({ chance, outcome }) => ({
            share: chance,
            values: explorer.values.all[outcome],
          }))
        : undefined;
    return { moves, firstMeasure, combinations: this.combinations };
  }

  private marks(seen: readonly number[], rowsBefore: number): number[] {
    const values = valuesOf(
      this.results,
      new Map(this.sights.map(({ roll }, i) => [roll, seen[i]])),
    );
    return this.question.subject.totals.map(({ kind, measures, signed }, i) => {
      const combines = kind === 'distinct' || kind === 'cover';
      const [fault, first, ...rest] = values.splice(0, combines ? 2 + measures.length : 2);
      if (rowsBefore < this.question.passedOver[i]) return 0;
      if (fault !== 0) throw canBeZero("the question's divisor");
      if (!combines || first === 0) return signed ? first : first >>> 0;
      const mark = this.marksByKey.get(rest.join()) ?? this.combinations.push(rest);
      this.marksByKey.set(rest.join(), mark);
      return mark;
    });
  }
}

/** The greatest of `starts` that the value reaches, so that values in the same bins look alike. */
function startOfStretch(value: Formula, starts: readonly number[]): Formula {
  if (starts.length === 1) return starts[0] | 0;
  const half = starts.length >> 1;
  const [below, above] = [starts.slice(0, half), starts.slice(half)].map((part) =>
    startOfStretch(value, part),
  );
  return select(operate('<', value, starts[half] | 0), below, above);
}
