// The answers about a test, each by the cheapest method that reaches it.

import { variableNamed, type Build } from '../../../model/build.js';
import type { VariableState } from '../../../model/variableState.js';
import {
  comparisonsIn,
  holdsOver,
  meets,
  type Goal,
  type Total,
} from '../../../program/condition.js';
import type { TestQuestion } from '../../../program/question.js';
import { binsOfTotals, type Bins } from '../../coverage/bins.js';
import { collector } from './collector.js';
import { ticketsOfOnePool } from '../../coverage/onePool.js';
import { TooMuchWork } from '../../shares/budget.js';
import type { Pausing } from '../../work.js';
import { analyse } from '../analyse.js';
import { markingClosure } from './closure.js';
import {
  countingEquals,
  equalsIn,
  markingNew,
  sharesBySets,
  statesFor,
  valuesIn,
  type Equals,
} from './distinct.js';
import { GoalChain, type Chances } from './goalChain.js';
import { tableOf, type Moves, type Table } from './moves.js';
import { startsAlike, withRowMoves, type RowMoves } from './rowMoves.js';
import { Effort, orLeast, TINY } from './stepping.js';
import { longestStreak, Streaks } from './streaks.js';
import { extremeSums, rareSums, sumsOf, type Distribution, type ShareBetween } from './sums.js';

export interface TestShare {
  readonly share: number;
  /** Whether some test meets the goal, and whether some misses it: undefined if not known. */
  readonly canHold: boolean | undefined;
  readonly canFail: boolean | undefined;
}

export interface TotalShares extends Distribution {
  /** Present where it is proved. */
  readonly greatest: number | undefined;
  /** Its tails were dropped, so that a share under LEAST_ROUGH may lack digits, or be missing. */
  readonly rough?: true;
}

/** Up to this limit, a memory of the total is the quickest way. */
const SMALL_LIMIT = 40;
/** A share that is known to this much, and not to its own last digits, must be this large. */
const ROUGH = 1e-22;
export const LEAST_ROUGH = 1e-4;

/** The share of tests that meet the goal. Throws Decline or RvsError. */
export function* testShare(
  build: Build,
  row: readonly VariableState[],
  question: TestQuestion,
  goal: Goal,
): Pausing<TestShare> {
  const { totals } = question.subject;
  const always = alwaysTotal(build, row, question);
  if (always !== undefined) return proved(meetsOver(goal, always, always) === true);
  const covers = binsOfTotals(build, question);
  const withHoles = meets(goal, ({ total }) =>
    covers[totals.indexOf(total)]?.canClose === false ? false : undefined,
  );
  if (withHoles !== undefined) return proved(withHoles);
  if (covers.some(Boolean)) return yield* withCovers(build, row, question, goal, covers);
  const byTest = yield* byOneTest(build, row, question, goal);
  if (byTest) return byTest;

  return yield* withRowMoves(build, row, question, function* (rowMoves) {
    const { rows } = rowMoves;
    const { moves, equals } = counting(rowMoves, totals);
    function* byMemory(): Pausing<TestShare> {
      const chain = new GoalChain(moves, goal, totals, rowMoves.budget);
      return whole(yield* chain.chances(rows, new Effort()));
    }
    if (totals.length > 1) return yield* byMemory();

    const [{ kind, signed }] = totals;
    const limits = comparisonsIn(goal).map(({ limit }) => limit);
    const cap = Math.max(...limits);
    const known = meetsOver(
      goal,
      signed ? -Infinity : 0,
      kind === 'sum' ? Infinity : Math.min(rows, equals ? valuesIn(equals) : rows),
    );
    if (known !== undefined) return proved(known);

    function* byTotal(): Pausing<TestShare> {
      const table = tableOf(moves, rows);
      const extremes = yield* extremesOf(table, rows, kind);
      const known = extremes && meetsOver(goal, ...extremes);
      if (known !== undefined) return proved(known);
      const chances = yield* kind === 'streak'
        ? byStreaks(table, rows, goal, limits)
        : bySums(table, rows, goal, cap);
      const reached = (extremes?.slice(kind === 'streak' ? 1 : 0) ?? []).map((v) =>
        meetsOver(goal, v, v),
      );
      const can = (share: number, verdict: boolean): true | undefined =>
        share > 0 || reached.includes(verdict) || undefined;
      return {
        share: shareOf(chances),
        canHold: can(chances.met, true),
        canFail: can(chances.missed, false),
      };
    }
    const methods =
      (cap <= SMALL_LIMIT && !signed) || equals ? [byMemory, byTotal] : [byTotal, byMemory];
    const allSeen = equals && byCollector(equals, rows, goal);
    if (allSeen) return allSeen;
    const sets = kind === 'distinct' && (yield* sharesBySets(rowMoves, rows, equals));
    if (sets) return whole(sidesOf({ first: 0, step: 1, shares: sets }, goal));
    // A method that drops tiny shares cannot tell one from none, and the other may.
    let found: TestShare | undefined;
    for (const method of methods) {
      try {
        found = yield* method();
        if (found.canHold !== undefined && found.canFail !== undefined) break;
      } catch (cause) {
        if (!(cause instanceof TooMuchWork)) throw cause;
      }
      rowMoves.budget.renew();
    }
    if (!found) throw new TooMuchWork();
    return found;
  });
}

/** A goal that has covers among its totals, each of which remembers the bins that it has hit. */
function withCovers(
  build: Build,
  row: readonly VariableState[],
  question: TestQuestion,
  goal: Goal,
  covers: readonly (Bins | undefined)[],
): Pausing<TestShare> {
  const { totals } = question.subject;
  return withRowMoves(build, row, question, function* (rowMoves) {
    const { budget, rows } = rowMoves;
    const moves = covers.reduce(
      (all, bins, i) => (bins ? markingClosure({ ...rowMoves, moves: all }, i, bins) : all),
      counting(rowMoves, totals).moves,
    );
    return whole(yield* new GoalChain(moves, goal, totals, budget).chances(rows, new Effort()));
  });
}

/** For a regression whose goal any one test can decide, by reaching a streak or a first count. */
function* byOneTest(
  build: Build,
  row: readonly VariableState[],
  question: TestQuestion,
  goal: Goal,
): Pausing<TestShare | undefined> {
  const { tests, ...subject } = question.subject;
  const [{ kind, signed }, another] = subject.totals;
  if (tests === undefined || another || signed) return undefined;
  const atFirst = meetsOver(goal, 0, 0) === true;
  const steps =
    kind === 'streak' ? comparisonsIn(goal).flatMap(({ limit }) => [limit, limit + 1]) : [1];
  const turns = (step: number): boolean =>
    meetsOver(goal, 0, step - 1) === atFirst && meetsOver(goal, step, Infinity) === !atFirst;
  if (!steps.some(turns)) return undefined;
  const one = yield* testShare(
    build,
    row,
    { ...question, subject },
    atFirst ? { kind: 'not', operand: goal } : goal,
  );
  const none = tests * Math.log1p(-one.share);
  return atFirst
    ? { share: Math.exp(none), canHold: one.canFail, canFail: one.canHold }
    : { ...one, share: -Math.expm1(none) };
}

/** How a total alone is spread over tests. Throws Decline or RvsError. */
export function* totalShares(
  build: Build,
  row: readonly VariableState[],
  question: TestQuestion,
): Pausing<TotalShares> {
  const { totals } = question.subject;
  const always = alwaysTotal(build, row, question);
  if (always !== undefined)
    return { first: always, step: 1, shares: Float64Array.of(1), greatest: always };

  return yield* withRowMoves(build, row, question, function* (rowMoves) {
    const { rows } = rowMoves;
    const { moves, equals } = counting(rowMoves, totals);
    const sets = totals[0].kind === 'distinct' && (yield* sharesBySets(rowMoves, rows, equals));
    if (sets)
      return {
        first: 0,
        step: 1,
        shares: sets.map(orLeast),
        greatest: sets.findLastIndex(Boolean),
      };
    const table = tableOf(moves, rows);
    const greatest = (yield* extremesOf(table, rows, totals[0].kind))?.[1];
    const floor = ROUGH * table.flat().reduce((least, { chance }) => Math.min(least, chance), 1);
    const effort = new Effort();
    if (totals[0].kind !== 'streak') {
      const { first, step, shares } = yield* sumsOf(table, rows, Infinity, floor, effort);
      return { first, step, shares, greatest, rough: true };
    }
    const streaks = new Streaks(table, rows, effort);
    const tails = [1];
    while (tails[tails.length - 1] > floor) tails.push(yield* streaks.atLeast(tails.length));
    const shares = Float64Array.from(tails.slice(1), (tail, i) =>
      tails[i] - tail > 1e-13 * tail ? tails[i] - tail : 0,
    );
    return { first: 0, step: 1, shares, greatest, rough: true };
  });
}

/** The shares of a total alone, other than a streak, however small they are. Throws Decline or RvsError. */
export function rareTotals(
  build: Build,
  row: readonly VariableState[],
  question: TestQuestion,
): Pausing<ShareBetween> {
  const { totals } = question.subject;
  return withRowMoves(build, row, question, (rowMoves) =>
    rareSums(tableOf(counting(rowMoves, totals).moves, rowMoves.rows), rowMoves.rows),
  );
}

/** The least number of rows after which at most `risk` of tests miss the goal. Throws Decline or RvsError. */
export function testWait(
  build: Build,
  row: readonly VariableState[],
  question: TestQuestion,
  goal: Goal,
  risk: number,
): Pausing<{ rows?: number; certain?: number }> {
  const { totals } = question.subject;
  return withRowMoves(build, row, question, (rowMoves) =>
    new GoalChain(counting(rowMoves, totals).moves, goal, totals, rowMoves.budget).wait(
      risk,
      new Effort(),
    ),
  );
}

function proved(holds: boolean): TestShare {
  return { share: Number(holds), canHold: holds, canFail: !holds };
}

/** For chances from which nothing was dropped, so that 0 is a proof. */
function whole(chances: Chances): TestShare {
  return { share: shareOf(chances), canHold: chances.met > 0, canFail: chances.missed > 0 };
}

function sidesOf({ first, step, shares }: Distribution, goal: Goal): Chances {
  const sides = [0, 0];
  shares.forEach(
    (share, i) => (sides[Number(meetsOver(goal, first + i * step, first + i * step))] += share),
  );
  return { met: sides[1], missed: sides[0] };
}

function shareOf({ met, missed }: Chances): number {
  return orLeast(met / (met + missed));
}

/** For a goal with one total. */
function meetsOver(goal: Goal, low: number, high: number): boolean | undefined {
  return meets(goal, (comparison) => holdsOver(comparison, low, high));
}

/** The same moves, with each `distinct` marked as a count. */
function counting(
  rowMoves: RowMoves,
  totals: readonly Total[],
): { moves: Moves; equals?: Equals[] } {
  const { budget } = rowMoves;
  const equals = totals.length === 1 && totals[0].kind === 'distinct' && equalsIn(rowMoves);
  if (equals)
    return { moves: countingEquals(equals.groups, equals.idle, budget), equals: equals.groups };
  const moves = totals.reduce(
    (all, { kind }, i) => (kind === 'distinct' ? markingNew(all, i, budget) : all),
    rowMoves.moves,
  );
  return { moves };
}

/** The `distinct` of a deck, whose every ticket brings a new value. */
function alwaysTotal(
  build: Build,
  row: readonly VariableState[],
  question: TestQuestion,
): number | undefined {
  const { totals, rows, tests } = question.subject;
  const [{ kind, measures }] = totals;
  const [reading] = measures;
  if (kind !== 'distinct' || totals.length + measures.length > 2 || reading.kind !== 'draw') return;
  if (tests || question.given || question.lookBack > 0 || !startsAlike(build, row))
    return undefined;
  const target = variableNamed(build, reading.variable.name);
  const tickets = ticketsOfOnePool(target, row);
  const analysis = tickets !== undefined && analyse(build, target, row);
  return analysis && analysis.exact && analysis.shares.list(tickets)?.size === tickets
    ? Math.min(rows, tickets)
    : undefined;
}

function* bySums(table: Table, rows: number, goal: Goal, cap: number): Pausing<Chances> {
  for (let floor = ROUGH; ;) {
    const sums = yield* sumsOf(table, rows, cap, floor, new Effort());
    let { met, missed } = sidesOf(sums, goal);
    if (meetsOver(goal, cap + 1, cap + 1)) met += sums.above;
    else missed += sums.above;
    if (floor === TINY || sums.lost <= 1e-11 * met) return { met, missed };
    floor = Math.max(TINY, (floor * 1e-13 * met) / sums.lost);
  }
}

function* byStreaks(
  table: Table,
  rows: number,
  goal: Goal,
  limits: readonly number[],
): Pausing<Chances> {
  const lengths = [...new Set([0, ...limits, ...limits.map((limit) => limit + 1)])]
    .filter((n) => n === 0 || (n > 0 && meetsOver(goal, n, n) !== meetsOver(goal, n - 1, n - 1)))
    .sort((a, b) => a - b);
  const streaks = new Streaks(table, rows, new Effort());
  const tails: number[] = [];
  for (const length of lengths) tails.push(yield* streaks.atLeast(length));
  const sides = [0, 0];
  lengths.forEach((length, i) => {
    const [holds, share] = [meetsOver(goal, length, length), tails[i] - (tails[i + 1] ?? 0)];
    const rough = share < LEAST_ROUGH * tails[i];
    if (holds && rough) throw new TooMuchWork();
    sides[Number(holds)] += share > 1e-12 * tails[i] ? share : 0;
  });
  return { met: sides[1], missed: sides[0] };
}

/** Whether all values come up, where that is quicker than to remember them. */
function byCollector(equals: readonly Equals[], rows: number, goal: Goal): TestShare | undefined {
  const values = valuesIn(equals);
  const [some, all] = [meetsOver(goal, 0, values - 1), meetsOver(goal, values, values)];
  const fits = values > 1 && values <= 2 ** 16 && statesFor(equals) * rows >= 2e4;
  if (!fits || some === undefined) return undefined;
  const shares = equals.flatMap(({ size, chance }) => new Array<number>(size).fill(chance));
  const chance = collector(shares)(rows);
  const share = all ? chance : 1 - chance;
  return share < LEAST_ROUGH ? undefined : { share, canHold: true, canFail: true };
}

/** The least and the greatest total of any test, unless that takes too long. For a streak the least is 0. */
function* extremesOf(
  table: Table,
  rows: number,
  kind: Total['kind'],
): Pausing<[number, number] | undefined> {
  if (kind !== 'streak') return yield* extremeSums(table, rows);
  const longest = yield* longestStreak(table, rows);
  return longest === undefined ? undefined : [0, longest];
}
