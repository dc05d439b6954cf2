import type { Build } from '../../../model/build.js';
import { Rebuilder } from '../../../model/rebuilder.js';
import type { VariableState } from '../../../model/variableState.js';
import { walk } from '../../../model/walk.js';
import type { Meaning, TestQuestion } from '../../../program/question.js';
import { canBeZero, Decline, type Budget } from '../../shares/budget.js';
import { Shares } from '../../shares/shares.js';
import type { Pausing } from '../../work.js';
import { OutOfLockstep } from '../chain/chance.js';
import { Explorer } from '../chain/explore.js';
import { checkDivisors } from '../chain/follow.js';
import { Machine } from '../chain/machine.js';
import { Plan, Replan } from '../chain/plan.js';
import { casesOf, type Case } from '../formulas/casesOf.js';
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
import { remember } from '../remember.js';
import { nextWords } from '../sharedSeed.js';
import { solverFor } from '../solver.js';
import { remembering, type Moves } from './moves.js';

/** A streak's marks. A row that does not count has 0, as for every total. */
export const ENDS = 1;
export const GOES_ON = 2;

type Asking = Pick<TestQuestion, keyof Meaning>;

/** A test's rows, as the chain of the program gives them from its first state. */
export interface RowMoves {
  /**
   * A mark is what the row adds to a count or a sum, ENDS or GOES_ON for a streak, and for `distinct`
   * a number from 1 for each combination of values.
   */
  readonly moves: Moves;
  readonly budget: Budget;
  /** Where rows are independent and all count, the first measure as formulas, however wide it is. */
  firstMeasure(): Outcome[] | undefined;
  /** How many combinations of values the moves so far have marked. */
  combinations(): number;
}

/** Runs `solve` on the least chain that will do, and again whenever that proves too little. Throws Decline. */
export function* withRowMoves<T>(
  build: Build,
  row: readonly VariableState[],
  question: Asking,
  solve: (rows: RowMoves) => Pausing<T>,
): Pausing<T> {
  if (!startsAlike(build, row))
    throw new Decline('what is drawn at build differs from seed to seed');
  const solver = solverFor(build, row, question, 'in-order');
  const { budget, task } = solver;
  // No test is long enough to count on drifting apart, so a shared seed is followed word by word.
  const sharers = solver.sharesSeed ? [...task.census.random] : [];
  if (new Set(sharers.map(nextWords)).size > 1) throw solver.sharedSeed();
  const lockstep = new Map(sharers.map(({ symbol }) => [symbol, 0]));
  const marker = new Marker(question, budget);

  for (const plan = new Plan(); ;) {
    try {
      const explorer = new Explorer(
        new Machine({ ...task, lockstep, observe: marker.observe }, plan),
      );
      const result = yield* solve({ ...marker.follow(explorer), budget });
      checkDivisors(explorer.divisors.all, budget);
      return result;
    } catch (cause) {
      if (!(cause instanceof Replan))
        throw cause instanceof OutOfLockstep ? solver.sharedSeed() : cause;
    }
  }
}

/** Whether these variables stand alike when drawing begins, under every seed. */
export function startsAlike(build: Build, row: readonly VariableState[]): boolean {
  if (
    !new Rebuilder(
      build,
      row.map(({ symbol }) => symbol),
    ).takesChanceAtBuild
  )
    return true;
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

/** A part of a question that looks at one row alone, such as `op == Op::Write` in its `past`. */
interface Sight {
  /** Over the readings. */
  readonly formula: Formula;
  readonly back: number;
  readonly roll: Roll;
}

/** Turns outcomes into marks. For `past` it remembers only what the question saw of earlier rows. */
class Marker {
  private readonly readings: Roll[];
  private readonly sights: Sight[] = [];
  /** Over the sights, for each total in turn: whether it divides by zero, and then its values. */
  private readonly results: Formula[];
  /** The nodes in all sights. */
  private readonly size: number;
  private readonly combinations = new Map<string, number>();

  constructor(
    private readonly question: Asking,
    private readonly budget: Budget,
  ) {
    const unknown = (label: string): Roll => ({ kind: 'roll', shares: Shares.of(0), label });
    this.readings = question.readings.map((_, i) => unknown(`${i}`));
    const results = question.subject.totals.flatMap((total) => {
      const subject = { ...question.subject, totals: [total] };
      const { counts, measures, fault } = measure({ ...question, subject }, this.readings);
      const { kind } = total;
      if (kind === 'count') return [fault, operate('&', counts, measures[0])];
      if (kind === 'streak') return [fault, operate('*', counts, operate('+', measures[0], ENDS))];
      return [
        fault,
        ...(kind === 'distinct' ? [counts] : []),
        ...measures.map((value) => operate('if', value, counts)),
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

  readonly observe = (values: readonly Formula[]): Formula[] => {
    this.budget.spend(5 + this.size);
    const sights = this.sights.map(({ formula }) => formula);
    return substitute(sights, new Map(this.readings.map((roll, i) => [roll, values[i]])));
  };

  /** A memory is the chain's state, the rows so far up to `lookBack`, and then each sight on its way back. */
  follow(explorer: Explorer): Omit<RowMoves, 'budget'> {
    const { sights, budget, question } = this;
    const cases: (Case[] | undefined)[] = [];
    const ways: (ReturnType<Explorer['waysFrom']> | undefined)[] = [];
    const waysFrom = (state: number): ReturnType<Explorer['waysFrom']> =>
      (ways[state] ??= explorer.waysFrom(state));
    const start = [0, 0, ...sights.flatMap(({ back }) => new Array<number>(back).fill(0))];

    const moves = remembering(start, budget, ([state, passed, ...lines], add) => {
      for (const { to, chance, outcome } of waysFrom(state)) {
        for (const each of (cases[outcome] ??= casesOf(explorer.values.all[outcome], budget))) {
          const memory = [to, Math.min(passed + 1, question.lookBack)];
          let at = 0;
          const seen = sights.map(({ back }, i) => {
            const line = [...lines.slice(at, (at += back)), each.values[i]];
            memory.push(...line.slice(1));
            return line[0];
          });
          add(memory, chance * each.chance, this.marks(seen, passed));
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
    return { moves, firstMeasure, combinations: () => this.combinations.size };
  }

  private marks(seen: readonly number[], rowsBefore: number): number[] {
    this.budget.spend(4 + 2 * seen.length);
    const values = valuesOf(
      this.results,
      new Map(this.sights.map(({ roll }, i) => [roll, seen[i]])),
    );
    return this.question.subject.totals.map(({ kind, measures, signed }, i) => {
      const length = kind === 'distinct' ? 2 + measures.length : 2;
      const [fault, first, ...rest] = values.splice(0, length);
      if (rowsBefore < this.question.passedOver[i]) return 0;
      if (fault !== 0) throw canBeZero("the question's divisor");
      if (kind !== 'distinct' || first === 0) return signed ? first : first >>> 0;
      const { combinations } = this;
      const mark = combinations.get(rest.join()) ?? combinations.size + 1;
      combinations.set(rest.join(), mark);
      return mark;
    });
  }
}
