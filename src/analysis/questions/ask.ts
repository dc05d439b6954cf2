import type { Model } from '../../model/api.js';
import type { Build } from '../../model/build.js';
import { LiveModel } from '../../model/liveModel.js';
import type { Question, TestQuestion } from '../../program/question.js';
import type { CoverReport } from '../coverage/coverAnswer.js';
import { byRarity, binsOnAxes } from '../coverage/rarestBins.js';
import { finish } from '../work.js';
import { answerAlone, waitOf, type QuestionAnswer } from './answer.js';
import { figureOf, type Wait } from './figures.js';
import type { Judgement } from './judgeExpectation.js';
import { readAsked } from './readAsked.js';
import { shareOfTotals } from './shareOfTotals.js';
import { quantileOf, type TotalTally } from './totalTally.js';

/** How a total is spread over tests. */
export interface TotalDistribution {
  /** The share of tests whose total lies from `low` to `high`, both included. Where the answer is exact, 0 means that none does. */
  probability(low: number, high?: number): number;
  /** The least total that this share of tests do not pass: 0.5 gives the median. */
  quantile(share: number): number;
  /** The greatest total of any test, where that is proved. */
  readonly greatest?: number;
}

interface AskedBase {
  /**
   * The long-run share of the rows in which `given` holds, or with `in N rows` the share of tests. It
   * is NaN where no row counts, and for a mean, a percentile, a total alone or a cover with no length.
   */
  readonly share: number;
  /** Present for `mean(…)` and for a total alone. */
  readonly mean?: number;
  /** Present for `median(…)` and `percentile(…)`. */
  readonly value?: number;
  /** Present for a total alone. */
  readonly distribution?: TotalDistribution;
  /** Present for a cover alone, rarest first. A share is of all rows, and is 0 for a bin that cannot come. */
  readonly bins?: readonly { readonly labels: readonly string[]; readonly share: number }[];
  /** The least length at which 99% close a cover alone. It is absent where they never do, or a sample cannot tell. */
  readonly closure?: { readonly rows?: number; readonly tests?: number; readonly exact: boolean };
  /**
   * For an event in at most 5% of rows: the rows after which 99% of tests have seen it, if known. It is
   * worked out when it is first read.
   */
  readonly wait?: { readonly rows: number; readonly exact: boolean };
  /** Present where the question has an `expect`. */
  readonly expectation?: Judgement;
  /** Present where values drawn once, at build or by `Once`, count as this seed's constants. */
  readonly note?: string;
}

export type Asked =
  | (AskedBase & { readonly exact: true })
  | (AskedBase & {
      readonly exact: false;
      /** The 99.9% interval of the share, or of the mean or the value where there is one. */
      readonly low: number;
      readonly high: number;
      /** Why there is no exact answer. */
      readonly reason: string;
    });

/**
 * Answers a question about a freshly compiled model. It disturbs nothing.
 * Throws RvsError for a faulty question, and where a draw fails.
 */
export function ask(model: Model, question: string): Asked {
  if (typeof question !== 'string') throw new TypeError('expected a question as a string');
  const build = LiveModel.buildOf(model);
  const asked = readAsked(build, { wording: question });
  const found = finish(answerAlone(build, asked));
  const work = waitOf(build, asked, found);
  const all = askedOf(build, asked, found);
  if (!work) return all;
  let known: Pick<Asked, 'wait'> | undefined;
  return {
    ...all,
    get wait() {
      return (known ??= waitField(finish(work))).wait;
    },
  };
}

function waitField(wait: Wait | undefined): Pick<Asked, 'wait'> {
  return wait ? { wait: { rows: wait.rows, exact: wait.exact } } : {};
}

function coverFields(cover: CoverReport): Pick<Asked, 'bins' | 'closure'> {
  const { closure, unit, shares } = cover;
  const bins = byRarity(cover).map((bin) => ({
    labels: binsOnAxes(cover, bin).map(({ label }) => label),
    share: shares[bin],
  }));
  if (closure?.kind !== 'exact' && closure?.kind !== 'about') return { bins };
  return { bins, closure: { [unit]: closure.length, exact: closure.kind === 'exact' } };
}

/** @internal An answer as the library gives it. */
export function askedOf(build: Build, question: Question, answer: QuestionAnswer): Asked {
  const { share, mean, value, total, cover, wait, low, high, estimate, judgement, note } = answer;
  const { subject } = question;
  const base = {
    share,
    ...(mean !== undefined && { mean }),
    ...(value !== undefined && { value }),
    ...(total &&
      subject.kind === 'total' && {
        distribution: distributionOf(build, { ...question, subject }, total),
      }),
    ...(cover && coverFields(cover)),
    ...waitField(wait),
    ...(judgement && { expectation: judgement }),
    ...(note && { note }),
  };
  if (!estimate && (cover || !Number.isNaN(figureOf(answer)))) return { exact: true, ...base };
  const reason = estimate?.reason ?? 'in the long run, `given` holds in no row';
  return { exact: false, ...base, low, high, reason };
}

function distributionOf(
  build: Build,
  question: TestQuestion,
  total: TotalTally,
): TotalDistribution {
  const between = shareOfTotals(build, question, total);
  const { greatest } = total;
  return {
    probability: (low, high = low) => between(low, high),
    quantile: (share) => quantileOf(total, share),
    ...(greatest !== undefined && { greatest }),
  };
}
