// Answers about a test. Tests under different seeds are independent, so their estimates need no allowance.

import type { Bounds } from '../../model/bounds.js';
import type { Build } from '../../model/build.js';
import { costOf } from '../../model/rows.js';
import {
  atLeastOnce,
  coverIn,
  rowsInAll,
  type Condition,
  type Goal,
} from '../../program/condition.js';
import type { Question, TestQuestion } from '../../program/question.js';
import { RvsError } from '../../syntax/diagnostic.js';
import { MOST_ROWS } from '../../syntax/questionLines.js';
import { binsOfTotals } from '../coverage/bins.js';
import { coverAnswer, exactShareClosed } from '../coverage/coverAnswer.js';
import { attempt } from '../exact/declined.js';
import { questionRow } from '../exact/questionRow.js';
import { difference } from '../exact/valueFigure.js';
import {
  testShare,
  testWait,
  totalShares,
  type TestShare,
  type TotalShares,
} from '../exact/order/testShares.js';
import { during, STARTED, type Steps, type Work } from '../work.js';
import { strictlyBetween, type Figures, type Wait } from './figures.js';
import { intervalOfMean, intervalOfTries } from './interval.js';
import { breachOf } from './judgeExpectation.js';
import { costOfQuestion, type Witness } from './questionRows.js';
import { rangeOfTotal } from './rangeOfTotal.js';
import { MOST_TESTS, Tests, type Test } from './tests.js';
import { tallyOf, type TotalTally } from './totalTally.js';

/** Node visits for an estimate, some seconds at most, and for a witness or a wait beside an exact answer. */
const VISITS = 200_000_000;
const VISITS_BESIDE = 40_000_000;

/** The share of tests that a wait leaves out. */
const RISK = 0.01;
const [LEAST_WAITS, MOST_WAITS] = [500, 4000];

/** The share of tests that meet a goal, or the distribution of a total alone. Throws RvsError. */
export function* testAnswer(build: Build, question: TestQuestion): Work<Figures> {
  const { subject } = question;
  const tests = new Tests(build, question);
  const cover = coverIn(subject);
  if (cover) {
    const found = yield* coverAnswer(build, question, cover);
    return found.estimate || found.witness ? found : yield* withWitness(tests, question, found);
  }
  if (isDrawnWhole(tests, question)) return yield* fromTests(build, tests, question, undefined);
  if (subject.kind === 'total') {
    const found = yield* attempt(totalShares(build, question));
    if (!found.exact) return yield* fromTests(build, tests, question, found.reason);
    return ofShares(found);
  }

  const found = yield* attempt(
    testShare(build, question, subject.goal, binsOfTotals(build, question)),
  );
  if (!found.exact) return yield* fromTests(build, tests, question, found.reason);
  const { canHold, canFail } = found;
  const share = provedShare(found);
  const figures = { share, low: canHold ? share : 0, high: canFail ? share : 1, canHold, canFail };
  return yield* withWitness(tests, question, figures);
}

/** Where chance has no say, drawing the one test is the exact answer. */
function isDrawnWhole({ alike }: Tests, { subject }: TestQuestion): boolean {
  return alike && rowsInAll(subject) <= MOST_ROWS;
}

/** An exact answer, with a test that breaks its `always` or `never`, if one is soon found. */
function* withWitness(tests: Tests, question: TestQuestion, figures: Figures): Work<Figures> {
  const breach = question.subject.tests ? undefined : breachOf(question);
  const due = (breach === 'holds' ? figures.share : 1 - figures.share) * MOST_TESTS > 0.1;
  while (breach && due && tests.drawn < MOST_TESTS && tests.visits < VISITS_BESIDE) {
    const test = yield* during(tests.next(), {
      fraction: tests.visits / VISITS_BESIDE,
      partial: () => figures,
    });
    if (test.met === (breach === 'holds')) return { ...figures, witness: test.witness() };
  }
  return figures;
}

/** The exact share of tests, with nothing beside it. */
export function* exactTestShare(
  build: Build,
  question: TestQuestion,
  goal: Goal,
): Steps<number | undefined> {
  const tests = new Tests(build, question);
  if (isDrawnWhole(tests, question)) return Number((yield* during(tests.next(), STARTED)).met);
  const cover = coverIn(question.subject);
  if (cover) return yield* exactShareClosed(build, question, cover);
  const found = yield* attempt(testShare(build, question, goal, binsOfTotals(build, question)));
  return found.exact ? provedShare(found) : undefined;
}

/** The exact mean of a total alone, with nothing beside it. */
export function* exactTotalMean(build: Build, question: TestQuestion): Steps<number | undefined> {
  const tests = new Tests(build, question);
  if (isDrawnWhole(tests, question)) return (yield* during(tests.next(), STARTED)).totals[0];
  const found = yield* attempt(totalShares(build, question));
  return found.exact ? ofShares(found).mean : undefined;
}

/** It is 0 or 1 only where that is proved. */
function provedShare({ share, canHold, canFail }: TestShare): number {
  return canHold === false || canFail === false ? share : strictlyBetween(share);
}

function ofShares({ first, step, shares, greatest, rough }: TotalShares): Figures {
  const values = shares.map((_, i) => first + i * step).filter((_, i) => shares[i] > 0);
  return ofTally({ values, shares: shares.filter((share) => share > 0), greatest, rough });
}

function ofTally(total: TotalTally): Figures {
  const side = (sign: number): number =>
    total.shares.reduce((sum, share, i) => sum + share * Math.max(0, sign * total.values[i]), 0);
  const mean = difference(side(1), side(-1));
  return { share: NaN, mean, low: mean, high: mean, canHold: undefined, canFail: undefined, total };
}

/** With no `reason` to estimate, all tests are alike. */
function* fromTests(
  build: Build,
  tests: Tests,
  question: TestQuestion,
  reason: string | undefined,
): Work<Figures> {
  const { subject } = question;
  const breach = breachOf(question);
  const totals: number[] = [];
  let hits = 0;
  let range: Bounds | undefined;
  let witness: Witness | undefined;

  function figures(): Figures {
    const counted = totals.length;
    const estimate = reason === undefined ? undefined : { reason, rows: subject.rows, counted };
    if (subject.kind === 'tests') {
      const share = hits / counted;
      const [low, high] = estimate ? intervalOfTries(hits, counted) : [share, share];
      const unseen = estimate ? undefined : false;
      return {
        share,
        low,
        high,
        canHold: hits > 0 || unseen,
        canFail: hits < counted || unseen,
        estimate,
        witness,
      };
    }
    const counts = new Map<number, number>();
    for (const total of totals) counts.set(total, (counts.get(total) ?? 0) + 1);
    const exact = ofTally({ ...tallyOf(counts), greatest: estimate ? undefined : totals[0] });
    if (!estimate) return exact;
    const batches = totals.map((total) => ({ counted: 1, hits: total }));
    const [low, high] = intervalOfMean(batches, 1, 1, (range ??= rangeOfTotal(build, question)));
    return { ...exact, low, high, estimate };
  }

  const wanted = reason === undefined ? 1 : MOST_TESTS;
  while (tests.drawn < wanted && tests.wantsMore(VISITS)) {
    const fraction = Math.min(1, Math.max(tests.drawn / wanted, tests.visits / VISITS));
    const test = yield* during(
      tests.next(),
      tests.drawn > 0 ? { fraction, partial: figures } : { fraction },
    );
    totals.push(test.totals[0]);
    if (test.met) hits++;
    if (breach && test.met === (breach === 'holds')) witness ??= test.witness();
  }
  return figures();
}

/** The rows after which 99% of tests have seen an event that comes in `rowShare` of all rows. */
export function* waitFor(
  build: Build,
  of: Question,
  event: Condition,
  rowShare: number,
): Steps<Wait | undefined> {
  const cost = costOf(questionRow(build, of)) + costOfQuestion(of);
  const subject = atLeastOnce(event, { rows: Math.ceil(VISITS_BESIDE / 100 / cost) });
  const question = { ...of, subject };
  const found = yield* attempt(testWait(build, question, subject.goal, RISK));
  if (found.exact)
    return found.rows === undefined
      ? undefined
      : { rows: found.rows, exact: true, certain: found.certain };

  const alike = new Tests(build, question).alike;
  const tests = new Tests(
    build,
    alike
      ? { ...of, subject: atLeastOnce(event, { rows: Math.min(MOST_ROWS, 100 * subject.rows) }) }
      : question,
  );
  // Not even rows that come evenly would leave enough tests.
  if (!alike && (LEAST_WAITS * cost) / rowShare / 2 > VISITS_BESIDE) return undefined;
  const waits: number[] = [];
  for (let cutOff = 0; waits.length < MOST_WAITS && tests.visits < VISITS_BESIDE;) {
    let test: Test;
    try {
      test = yield* during(tests.next(), { fraction: tests.visits / VISITS_BESIDE });
    } catch (cause) {
      if (cause instanceof RvsError) return undefined;
      throw cause;
    }
    if (alike) return test.met ? { rows: test.rows, exact: true, certain: test.rows } : undefined;
    waits.push(test.met ? test.rows : Infinity);
    if (!test.met && ++cutOff > 4 + 2 * RISK * waits.length) return undefined;
  }
  const rows = Float64Array.from(waits).sort()[Math.ceil((1 - RISK) * waits.length) - 1];
  return waits.length >= LEAST_WAITS && rows < Infinity
    ? { rows, exact: false, certain: undefined }
    : undefined;
}
