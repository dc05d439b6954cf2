// The answers about a test, each by the cheapest method that reaches it.

import type { Build } from '../../../model/build.js';
import {
  comparisonsIn,
  holdsOver,
  meets,
  type Goal,
  type Total,
} from '../../../program/condition.js';
import type { TestQuestion } from '../../../program/question.js';
import { TooMuchWork } from '../../shares/budget.js';
import type { Pausing } from '../../work.js';
import { analyse } from '../analyse.js';
import { questionRow } from '../questionRow.js';
import { collector } from './collector.js';
import { deckOf } from './deck.js';
import {
  countingEquals,
  equalsIn,
  markingNew,
  sharesBySets,
  statesFor,
  valuesIn,
  type EqualValues,
} from './distinct.js';
import { GoalChain, type Chances } from './goalChain.js';
import { markingClosure, type WantedBins } from './markingClosure.js';
import { tableOf, type Moves, type Table } from './moves.js';
import { startsAlike, withRowMoves, type RowMoves } from './rowMoves.js';
import { Effort, orLeast, TINY, unlessTooMuch } from './stepping.js';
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

/** Up to this limit in the goal, a `GoalChain` is the quickest way. */
const SMALL_LIMIT = 40;
/** A distribution drops shares below this. */
const ROUGH = 1e-22;
/** A share that comes from a subtraction or a trimmed distribution has all its digits only if it is this large. */
export const LEAST_ROUGH = 1e-4;

/** The share of tests that meet the goal. `covers` has the bins of each total that is one. Throws Decline or RvsError. */
export function* testShare(
  build: Build,
  question: TestQuestion,
  goal: Goal,
  covers: readonly (WantedBins | undefined)[] = [],
): Pausing<TestShare> {
  const { totals } = question.subject;
  const always = distinctOfDeck(build, question);
  if (always !== undefined) return proved(meetsOver(goal, always, always) === true);
  const withHoles = meets(goal, ({ total }) =>
    covers[totals.indexOf(total)]?.canClose === false ? false : undefined,
  );
  if (withHoles !== undefined) return proved(withHoles);
  const byTest = !covers.some(Boolean) && (yield* byOneTest(build, question, goal));
  if (byTest) return byTest;
  return yield* withRowMoves(build, question, (rowMoves) => {
    if (totals.length === 1 && !covers[0]) return ofOneTotal(rowMoves, goal, totals);
    const moves = covers.reduce(
      (all, bins, i) => (bins ? markingClosure({ ...rowMoves, moves: all }, i, bins) : all),
      counting(rowMoves, totals).moves,
    );
    return byGoalChain({ ...rowMoves, moves }, goal, totals);
  });
}

/** The general method, which drops no share. */
function* byGoalChain(
  { moves, rows, budget }: RowMoves,
  goal: Goal,
  totals: readonly Total[],
): Pausing<TestShare> {
  const chain = new GoalChain(moves, goal, totals, budget);
  return fromCompleteChances(yield* chain.chances(rows, new Effort()));
}

/** From the total's own distribution. That drops tiny shares, so only the total's extremes can prove a 0. */
function* byDistribution(
  { moves, rows }: RowMoves,
  goal: Goal,
  [{ kind }]: readonly Total[],
): Pausing<TestShare> {
  const table = tableOf(moves, rows);
  const extremes = yield* extremesOf(table, rows, kind);
  const known = extremes && meetsOver(goal, ...extremes);
  if (known !== undefined) return proved(known);
  const chances = yield* (kind === 'streak' ? byStreaks : bySums)(table, rows, goal);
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

/** A single total has cheaper methods than the general one. */
function* ofOneTotal(rowMoves: RowMoves, goal: Goal, totals: readonly Total[]): Pausing<TestShare> {
  const { rows } = rowMoves;
  const { moves, equals } = counting(rowMoves, totals);

  const [{ kind, signed }] = totals;
  const known = meetsOver(
    goal,
    signed ? -Infinity : 0,
    kind === 'sum' ? Infinity : Math.min(rows, equals ? valuesIn(equals) : rows),
  );
  if (known !== undefined) return proved(known);

  const allSeen = equals && byCollector(equals, rows, goal);
  if (allSeen) return allSeen;
  const sets = kind === 'distinct' && (yield* sharesBySets(rowMoves, rows, equals));
  if (sets) return fromCompleteChances(sidesOf({ first: 0, step: 1, shares: sets }, goal));
  const isSmall = (Math.max(...limitsIn(goal)) <= SMALL_LIMIT && !signed) || equals;
  const methods = isSmall ? [byGoalChain, byDistribution] : [byDistribution, byGoalChain];
  // The second runs where the first is too much work, or cannot tell a tiny share from none.
  let found: TestShare | undefined;
  for (const method of methods) {
    found = (yield* unlessTooMuch(method({ ...rowMoves, moves }, goal, totals))) ?? found;
    if (found?.canHold !== undefined && found.canFail !== undefined) break;
    rowMoves.budget.renew();
  }
  if (!found) throw new TooMuchWork();
  return found;
}

/** For a regression whose goal any one test decides, by reaching a streak or a first count: 1 − (1 − p)ᵀ. */
function* byOneTest(
  build: Build,
  question: TestQuestion,
  goal: Goal,
): Pausing<TestShare | undefined> {
  const { tests, ...subject } = question.subject;
  const [{ kind, signed }, another] = subject.totals;
  if (tests === undefined || another || signed) return undefined;
  const atFirst = meetsOver(goal, 0, 0) === true;
  const steps = kind === 'streak' ? limitsIn(goal).flatMap((limit) => [limit, limit + 1]) : [1];
  const turns = (step: number): boolean =>
    meetsOver(goal, 0, step - 1) === atFirst && meetsOver(goal, step, Infinity) === !atFirst;
  if (!steps.some(turns)) return undefined;
  const one = yield* testShare(
    build,
    { ...question, subject },
    atFirst ? { kind: 'not', operand: goal } : goal,
  );
  const none = tests * Math.log1p(-one.share);
  return atFirst
    ? { share: Math.exp(none), canHold: one.canFail, canFail: one.canHold }
    : { ...one, share: -Math.expm1(none) };
}

/** How a total alone is spread over tests. Throws Decline or RvsError. */
export function* totalShares(build: Build, question: TestQuestion): Pausing<TotalShares> {
  const { totals } = question.subject;
  const always = distinctOfDeck(build, question);
  if (always !== undefined)
    return { first: always, step: 1, shares: Float64Array.of(1), greatest: always };

  return yield* withRowMoves(build, question, function* (rowMoves) {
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
export function rareTotals(build: Build, question: TestQuestion): Pausing<ShareBetween> {
  const { totals } = question.subject;
  return withRowMoves(build, question, (rowMoves) =>
    rareSums(tableOf(counting(rowMoves, totals).moves, rowMoves.rows), rowMoves.rows),
  );
}

/** The least number of rows after which at most `risk` of tests miss the goal. Throws Decline or RvsError. */
export function testWait(
  build: Build,
  question: TestQuestion,
  goal: Goal,
  risk: number,
): Pausing<{ rows?: number; certain?: number }> {
  const { totals } = question.subject;
  return withRowMoves(build, question, (rowMoves) =>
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
function fromCompleteChances(chances: Chances): TestShare {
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

function limitsIn(goal: Goal): number[] {
  return comparisonsIn(goal).map(({ limit }) => limit);
}

/** Whether a goal with one total is met at every value from `low` to `high`, at none, or (undefined) at some. */
function meetsOver(goal: Goal, low: number, high: number): boolean | undefined {
  return meets(goal, (comparison) => holdsOver(comparison, low, high));
}

/** The same moves, with each `distinct` marked as a count. */
function counting(
  rowMoves: RowMoves,
  totals: readonly Total[],
): { moves: Moves; equals?: EqualValues[] } {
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
function distinctOfDeck(build: Build, question: TestQuestion): number | undefined {
  const { totals, rows, tests } = question.subject;
  const deck = totals[0].kind === 'distinct' && !tests && deckOf(build, question);
  const row = questionRow(build, question);
  if (!deck || !startsAlike(build, row)) return undefined;
  const analysis = analyse(build, deck.variable, row);
  const allDiffer = analysis.exact && analysis.shares.list(deck.tickets)?.size === deck.tickets;
  return allDiffer ? Math.min(rows, deck.tickets) : undefined;
}

/** It lowers the floor until what was dropped is too little to show in the answer. */
function* bySums(table: Table, rows: number, goal: Goal): Pausing<Chances> {
  const cap = Math.max(...limitsIn(goal));
  for (let floor = ROUGH; ;) {
    const sums = yield* sumsOf(table, rows, cap, floor, new Effort());
    let { met, missed } = sidesOf(sums, goal);
    if (meetsOver(goal, cap + 1, cap + 1)) met += sums.above;
    else missed += sums.above;
    if (floor === TINY || sums.lost <= 1e-11 * met) return { met, missed };
    floor = Math.max(TINY, (floor * 1e-13 * met) / sums.lost);
  }
}

/**
 * From the shares of streaks of at least each length at which the goal turns. Throws TooMuchWork where
 * their difference is rough.
 */
function* byStreaks(table: Table, rows: number, goal: Goal): Pausing<Chances> {
  const limits = limitsIn(goal);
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

/** For a goal that only asks whether all values come up, where the coupon collector is quicker than a chain. */
function byCollector(
  equals: readonly EqualValues[],
  rows: number,
  goal: Goal,
): TestShare | undefined {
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
