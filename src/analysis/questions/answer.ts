import { variableNamed, type Build } from '../../model/build.js';
import { asksForShare, type ValueSubject } from '../../program/condition.js';
import type { Question } from '../../program/question.js';
import { binsOfTotals } from '../coverage/bins.js';
import { conditionShare, type ConditionShare } from '../exact/conditionShare.js';
import { questionRow } from '../exact/questionRow.js';
import { valueFigure } from '../exact/valueFigure.js';
import { during, finish, mapWork, type Steps, type Work } from '../work.js';
import { notationOf } from '../written/notation.js';
import { estimate } from './estimate.js';
import { figureOf, strictlyBetween, type Figures, type Wait } from './figures.js';
import { breachOf, judgeExpectation, type Judgement } from './judgeExpectation.js';
import { QuestionRows, witnessOf, type Witness } from './questionRows.js';
import { exactTestShare, exactTotalMean, testAnswer, waitFor } from './testAnswer.js';

/** Rows searched for a witness: where one is due in the long run, and where only the start can have any. */
const SEARCHED = 1_000_000;
const SEARCHED_AT_START = 20_000;
/** An event in no more of the rows than this gets a wait. */
const RARE = 0.05 * (1 + 1e-9);
const THIS_SEED = 'The rows have the values that this seed drew once, at build or by `Once`.';

export interface QuestionAnswer extends Figures {
  readonly kind: Question['subject']['kind'];
  /** What is said of tests is said of regressions. */
  readonly regression: boolean;
  /** The holes of all its covers: a value as written, and the bin that it can never be in. */
  readonly holes: readonly { readonly text: string; readonly label: string }[];
  /** Present where something is expected. */
  readonly judgement: Judgement | undefined;
}

/** Exact if it can be, and otherwise an estimate. Throws RvsError. */
export function* answer(build: Build, question: Question): Work<QuestionAnswer> {
  const found = yield* answerAlone(build, question);
  const wait = waitOf(build, question, found);
  if (!wait) return found;
  return { ...found, wait: yield* during(wait, { fraction: 1, partial: () => found }) };
}

/** The work of finding the wait, for an event that is rare enough to get one. */
export function waitOf(
  build: Build,
  question: Question,
  { rowShare = 0 }: Figures,
): Steps<Wait | undefined> | undefined {
  const { subject } = question;
  if (subject.kind !== 'share' || !(rowShare > 0 && rowShare <= RARE)) return undefined;
  return waitFor(build, question, subject.event, rowShare);
}

/** The answer without its wait, which can take far longer than the share. Throws RvsError. */
export function answerAlone(build: Build, question: Question): Work<QuestionAnswer> {
  const { subject, expectation } = question;
  return mapWork(figuresOf(build, question), (figures) => {
    const noRows = Number.isNaN(figureOf(figures)) && !figures.witness;
    const judgement =
      expectation &&
      (noRows ? 'open' : judgeExpectation(expectation, figures, asksForShare(subject)));
    const regression = 'tests' in subject;
    return {
      ...figures,
      kind: subject.kind,
      regression,
      holes: holesOf(build, question),
      judgement,
    };
  });
}

export function holesOf(build: Build, question: Question): QuestionAnswer['holes'] {
  const { subject } = question;
  if (subject.kind !== 'tests') return [];
  return binsOfTotals(build, { ...question, subject }).flatMap((bins) => bins?.holes ?? []);
}

/** The figure alone, where it is exact. Throws RvsError. */
export function exactFigure(build: Build, question: Question): number | undefined {
  const { subject } = question;
  if (subject.kind === 'total') return finish(exactTotalMean(build, { ...question, subject }));
  if (subject.kind === 'tests')
    return finish(exactTestShare(build, { ...question, subject }, subject.goal));
  const found =
    subject.kind === 'share'
      ? conditionShare(build, question)
      : valueFigure(build, question, subject);
  const figure = !found.exact ? NaN : 'figure' in found ? found.figure : found.share;
  return Number.isNaN(figure) ? undefined : figure;
}

function* figuresOf(build: Build, question: Question): Work<Figures> {
  const { subject } = question;
  if ('value' in subject) return yield* ofValue(build, question, subject);
  if (subject.kind !== 'share') return yield* testAnswer(build, { ...question, subject });

  const exact = conditionShare(build, question);
  return yield* exact.exact
    ? fromExact(build, question, exact)
    : fromEstimate(build, question, exact.reason);
}

function* ofValue(build: Build, question: Question, subject: ValueSubject): Steps<Figures> {
  const exact = valueFigure(build, question, subject);
  const { share: figure, ...found } = exact.exact
    ? { share: exact.figure, low: exact.figure, high: exact.figure, note: exact.note }
    : yield* fromEstimate(build, question, exact.reason);
  const figures = { ...found, share: NaN, canHold: undefined, canFail: undefined };
  if (subject.kind === 'mean') return { ...figures, mean: figure };
  const variable = 'variable' in subject.value && variableNamed(build, subject.value.variable.name);
  return { ...figures, value: figure, ...(variable && { notation: notationOf(build, variable) }) };
}

/** Its `share` is whichever figure the question asks for. */
function* fromEstimate(build: Build, question: Question, reason: string): Steps<Figures> {
  const found = yield* estimate(build, question);
  const { figure, hits, counted, rows, low, high, firstStretch, remembers, first } = found;
  const breach = breachOf(question);
  return {
    share: figure,
    rowShare: hits / rows,
    low,
    high,
    canHold: hits > 0 || undefined,
    canFail: hits < counted || undefined,
    estimate: { reason, rows, counted, firstStretch, remembers },
    witness: breach && first[breach],
    note: questionRow(build, question).some(({ stream }) => stream.traits.frozen)
      ? THIS_SEED
      : undefined,
  };
}

function* fromExact(build: Build, question: Question, exact: ConditionShare): Steps<Figures> {
  const { givenShare, never, always, impossible, certain, note } = exact;
  const counts = givenShare > 0;
  const share = !counts ? NaN : never ? 0 : always ? 1 : strictlyBetween(exact.share);
  const rowShares = { holds: share * givenShare || 0, fails: (1 - share) * givenShare || 0 };
  const can = {
    holds: share > 0 ? true : impossible ? false : undefined,
    fails: share < 1 ? true : certain ? false : undefined,
  };

  const sought = breachOf(question) ?? (share === 0 ? 'holds' : share === 1 ? 'fails' : undefined);
  let witness: Witness | undefined;
  if (sought && can[sought] !== false) {
    // A row that is drawn is best, since a test bench meets it. A very rare one is worked out.
    const due = rowShares[sought] * SEARCHED >= 1;
    const row = questionRow(build, question);
    const rows = new QuestionRows(build, question, row);
    witness = yield* search(rows, sought, due ? SEARCHED : SEARCHED_AT_START);
    const values = !witness && can[sought] && exact.witness(sought === 'holds');
    if (values) witness = witnessOf(build, values, row);
    if (witness) can[sought] = true;
  }
  const [low, high] = counts ? [share, share] : [0, 1];
  const { holds: canHold, fails: canFail } = can;
  return { share, rowShare: rowShares.holds, low, high, canHold, canFail, witness, note };
}

function* search(
  rows: QuestionRows,
  sought: 'holds' | 'fails',
  most: number,
): Steps<Witness | undefined> {
  const end = Math.min(most, rows.most);
  while (rows.drawn < end) {
    if (rows.next() === sought) return rows.witness();
    if (rows.drawn % rows.blockSize === 0) yield { fraction: rows.drawn / end };
  }
  return undefined;
}
