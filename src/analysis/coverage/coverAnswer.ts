import type { Build } from '../../model/build.js';
import { rowsInAll, type CoverTotal, type Length } from '../../program/condition.js';
import type { TestQuestion } from '../../program/question.js';
import { strictlyBetween, type Figures } from '../questions/figures.js';
import { intervalOfTries } from '../questions/interval.js';
import { breachOf } from '../questions/judgeExpectation.js';
import type { Witness } from '../questions/questionRows.js';
import { MOST_TESTS, Tests } from '../questions/tests.js';
import { during, STARTED, type Pausing, type Steps, type Work } from '../work.js';
import type { CoverAxis } from './axes.js';
import { binsOf, type Bins } from './bins.js';
import { closureOf, curveOf, type Closing, type CurvePoint } from './closing.js';
import { ClosingSample } from './closingSample.js';
import { exactClosing } from './exactClosing.js';
import { ShareSample } from './shareSample.js';

/** Node visits for an estimate, which take two seconds or so. */
const VISITS = 150_000_000;
/** For a figure beside the answer, such as shares that are not exact. */
const VISITS_BESIDE = 30_000_000;
/** A curve runs on to so many times its closure. */
const CURVE_END = 1.25;

/** What is known of a cover that stands alone. Its bins are numbered with the last axis innermost. */
export interface CoverReport extends Pick<Bins, 'holes' | 'possible' | 'wanted'> {
  readonly axes: readonly CoverAxis[];
  /** What follows its `given`. */
  readonly given: string | undefined;
  /** Of all rows. Unless they are exact, they are what a sample saw. */
  readonly shares: Float64Array;
  readonly sharesAreExact: boolean;
  /** What all lengths here count, and the length that was asked about, if one was. */
  readonly unit: 'rows' | 'tests';
  readonly asked: number | undefined;
  /** For each bin, the chance of being missed at that length. It is absent with a hole. */
  readonly missed: Float64Array | undefined;
  /**
   * The least length at which 99% close: `exact`, `about` so long, or `over` it. Or `never`, with the
   * greatest share that ever closes. It is absent while a sample is too small to tell.
   */
  readonly closure:
    | { readonly kind: 'exact' | 'about' | 'over'; readonly length: number }
    | { readonly kind: 'never'; readonly most: number }
    | undefined;
  /** The length by which every test is proved to have closed. */
  readonly certain: number | undefined;
  /** The share closed against the length. It has a point at the asked length and at the closure. */
  readonly curve: readonly CurvePoint[];
}

/** The share of tests that close a cover, with its bins and its closure. Throws RvsError. */
export function* coverAnswer(
  build: Build,
  question: TestQuestion,
  cover: CoverTotal,
): Work<Figures> {
  const { subject } = question;
  const bins = binsOf(build, question, cover);
  const exact = yield* exactClosing(build, question, bins);
  const seen = bins.shares ?? new ShareSample(build, question, bins.possible.length);
  const shares = (): Float64Array => (seen instanceof ShareSample ? seen.shares() : seen);
  function* sampleShares(visits: number): Pausing<void> {
    if (!(seen instanceof ShareSample)) return;
    const { tests } = seen;
    while (tests.drawn === 0 || (!tests.alike && tests.visits < visits && tests.drawn < MOST_TESTS))
      yield* seen.draw();
  }
  if (exact.exact) {
    yield* during(sampleShares(VISITS_BESIDE), STARTED);
    return figuresOf(question, bins, shares(), exact);
  }

  const tests = new Tests(build, question);
  const sample = new ClosingSample(tests, bins, subject, VISITS);
  const breach = breachOf(question);
  let witness: Witness | undefined;
  const figures = (): Figures => {
    const found = figuresOf(question, bins, shares(), sample.closing(), sample);
    return { ...found, ...(!tests.alike && estimateOf(sample, subject, exact.reason)), witness };
  };
  while (!sample.isFinished && tests.wantsMore(VISITS)) {
    const fraction = Math.min(1, Math.max(sample.count / MOST_TESTS, tests.visits / VISITS));
    const progress = sample.count > 0 ? { fraction, partial: figures } : { fraction };
    yield* during(sampleShares(fraction * VISITS_BESIDE), progress);
    const test = yield* during(sample.draw(), progress);
    if (breach && test.met === (breach === 'holds') && test.rows <= rowsInAll(subject))
      witness ??= test.witness();
  }
  return figures();
}

function estimateOf(
  { closed, count }: ClosingSample,
  { rows }: Length,
  reason: string,
): Partial<Figures> {
  const estimate = { reason, rows, counted: count };
  if (rows === 0) return { estimate };
  const [low, high] = intervalOfTries(closed, count);
  const [canHold, canFail] = [closed > 0 || undefined, closed < count || undefined];
  return { share: closed / count, low, high, canHold, canFail, estimate };
}

/** The share alone, where it is exact. Throws RvsError. */
export function* exactShareClosed(
  build: Build,
  question: TestQuestion,
  cover: CoverTotal,
): Steps<number | undefined> {
  const found = yield* exactClosing(build, question, binsOf(build, question, cover));
  return found.exact ? shareAt(found, question.subject).share : undefined;
}

/** The chance that a test closes, and that it misses each bin. */
export interface ExpectedTest {
  readonly closes: number;
  readonly missed: Float64Array;
  readonly exact: boolean;
}

/** For one test of these rows, such as a log, unless a short estimate would have under 100 tests. Throws RvsError. */
export function* expectedOf(
  build: Build,
  of: TestQuestion,
  bins: Bins,
  rows: number,
): Steps<ExpectedTest | undefined> {
  const question = { ...of, subject: { ...of.subject, rows, tests: undefined } };
  // A hole is never hit, and says nothing of the other bins.
  const whole = { ...bins, canClose: bins.wanted > 0 };
  const exact = yield* exactClosing(build, question, whole);
  const closes = (share: number): number => (bins.canClose ? share : 0);
  if (exact.exact)
    return {
      closes: closes(shareAt(exact, question.subject).share),
      missed: exact.missed,
      exact: true,
    };
  const tests = new Tests(build, question);
  if ((tests.alike ? 1 : 100) * rows * tests.visitsPerRow > VISITS_BESIDE) return undefined;
  const sample = new ClosingSample(tests, bins, question.subject, 0);
  while (!sample.isFinished && tests.wantsMore(VISITS_BESIDE))
    yield* during(sample.draw(), STARTED);
  return {
    closes: sample.closed / sample.count,
    missed: sample.closing().missed,
    exact: tests.alike,
  };
}

/** It is 0 or 1 only where that is proved. */
function shareAt({ chance, least = Infinity, certain }: Closing, { rows, tests }: Length): Figures {
  const asked = tests ?? rows;
  const found = chance(asked) ?? NaN;
  const [canHold, canFail] = [found > 0 || asked >= least, asked < certain];
  const share = !canHold ? 0 : !canFail ? 1 : strictlyBetween(found);
  return { share, low: share, high: share, canHold, canFail };
}

function figuresOf(
  question: TestQuestion,
  bins: Bins,
  shares: Float64Array,
  closing: Closing,
  sample?: ClosingSample,
): Figures {
  const { subject } = question;
  const { axes, holes, possible, wanted } = bins;
  const asked = (subject.tests ?? subject.rows) || undefined;
  const length = closureOf(closing);
  const isExact = !sample || closing.certain < Infinity;
  const closure: CoverReport['closure'] =
    length !== undefined
      ? { kind: isExact ? 'exact' : 'about', length }
      : !sample
        ? { kind: 'never', most: closing.most }
        : sample.isBeyondPatience
          ? { kind: 'over', length: sample.patience }
          : undefined;
  const end = length === undefined ? (sample?.patience ?? 0) : Math.ceil(CURVE_END * length);
  const cover: CoverReport = {
    axes,
    holes,
    possible,
    wanted,
    given: question.givenText,
    shares,
    sharesAreExact: shares === bins.shares,
    unit: subject.tests === undefined ? 'rows' : 'tests',
    asked,
    missed: asked && bins.canClose ? closing.missed : undefined,
    closure,
    certain: closing.certain < Infinity ? closing.certain : undefined,
    curve: curveOf(closing, [asked ?? 0, length ?? 0, end]),
  };
  const isAsked = asked && (wanted > 0 || holes.length > 0);
  const none = { share: NaN, low: 0, high: 1, canHold: undefined, canFail: undefined };
  return { ...(isAsked ? shareAt(closing, subject) : none), cover };
}
