// The full answer about a test can take seconds, and says nothing of the way ahead where it is 0%.
// A forecast is a cheap, smooth approximation, which takes the rows to be independent.

import { logMissed, rowMoments, type QuestionAnswer } from '../analysis/onDemand.js';
import type { Build } from '../model/build.js';
import { isCondition, rowsInAll, type Goal, type Term, type Total } from '../program/condition.js';
import type { Question } from '../program/question.js';
import { RvsError } from '../syntax/diagnostic.js';
import { BinShares } from './binShares.js';
import { AS_WRITTEN, type Setting } from './knobs.js';
import { distance, type Target } from './target.js';

/**
 * In levels: how far a forecast may be off an exact answer or an estimate and count as right, and how
 * far makes it useless.
 */
const OFF = { exact: 0.01, estimate: 0.15, poor: 0.3 };
const MOST_CORRECTIONS = 4;
/** The sum of fewer rows is seldom near to normal. */
const LEAST_SUMMED = 50;
/** The log odds of what cannot fail. They are finite, so that they can be added and compared. */
const CERTAIN = 1e9;

/** How a total is spread over tests. */
interface Spread {
  readonly mean: number;
  /** The log odds that it comes to this much, or more. */
  atLeast(limit: number): number;
}

/** A streak has none. Nor has `never` or `always`, which needs a proof. */
export function hasForecast({ question, expectation, before, hasPool, isFrozen }: Target): boolean {
  if (!('totals' in question.subject) || expectation.kind !== 'between') return false;
  const kinds = question.subject.totals.map(({ kind }) => kind);
  // Where these are exact, a forecast would be no cheaper, or too far off.
  const isNormal = !hasPool && rowsInAll(question.subject) >= LEAST_SUMMED;
  const needless = isFrozen || kinds.every((it) => it === 'count' || (it === 'sum' && !isNormal));
  return !kinds.includes('streak') && !(needless && !before.estimate);
}

export class Forecast {
  private readonly bins = new Map<Total, BinShares>();
  /** The setting at which it was last corrected, and the levels that this added. */
  private anchor = AS_WRITTEN;
  private offset = 0;
  private corrections = 0;

  constructor(
    private readonly target: Target,
    private readonly buildWith: (setting: Setting) => Build,
  ) {}

  /** NaN where a sum's rows have no exact mean, or a `distinct` has too many values. */
  level(setting: Setting): number {
    const { subject } = this.target.question;
    if (!('totals' in subject)) return NaN;
    try {
      const spreadOf = (total: Total): Spread => this.spread(total, rowsInAll(subject), setting);
      if (subject.kind === 'tests') return oddsOf(subject.goal, spreadOf) + this.offset;
      return this.target.levelOf(spreadOf(subject.totals[0]).mean) + this.offset;
    } catch (cause) {
      if (cause instanceof RvsError) return NaN;
      throw cause;
    }
  }

  /** Makes it agree with the full answer at a setting, and says how good it was. */
  correct(setting: Setting, answer: QuestionAnswer): 'right' | 'corrected' | 'useless' {
    const { target } = this;
    const [was, truth] = [this.level(setting), target.scoreOf(answer)];
    [this.anchor, this.offset] = [setting, 0];
    this.bins.clear();
    this.offset = target.gap(truth.level, this.level(setting));
    if (++this.corrections > MOST_CORRECTIONS || Number.isNaN(this.offset)) return 'useless';
    if (distance(was, target.safe) === 0) return 'corrected';
    // By the forecast the target is not met. That says little where rows are far from independent, as under a pool.
    if (truth.exact && (target.hasPool || Math.abs(this.offset) > OFF.poor)) return 'useless';
    const error = Math.abs(target.gap(truth.level, was));
    return error > (truth.exact ? OFF.exact : OFF.estimate) ? 'corrected' : 'right';
  }

  private spread(total: Total, rows: number, setting: Setting): Spread {
    const { target, anchor, buildWith } = this;
    if (total.kind === 'sum' || total.kind === 'count') {
      return ofSum(buildWith(setting), target.question, total, rows);
    }
    const bins = this.bins.get(total) ?? new BinShares(target, total, anchor, buildWith);
    this.bins.set(total, bins);
    return (total.kind === 'distinct' ? ofDistinct : ofCover)(bins.at(setting), rows);
  }
}

function ofSum(build: Build, question: Question, total: Total, rows: number): Spread {
  const [measure] = total.measures;
  const number = (value: number): Term => ({ kind: 'number', value });
  const value: Term = isCondition(measure)
    ? { kind: 'choice', condition: measure, yes: number(1), no: number(0) }
    : measure;
  const subject = { kind: 'mean', value, signed: total.signed } as const;
  const row = rowMoments(build, { ...question, subject });
  return 'reason' in row ? normal(NaN, NaN) : normal(rows * row.mean, rows * row.variance);
}

/** The cubic is the usual fit to the log odds of a normal distribution's tail. */
function normal(mean: number, variance: number): Spread {
  function atLeast(limit: number): number {
    const z = (mean - limit + 0.5) / Math.sqrt(Math.max(variance, 0.01));
    // Far out only the direction matters, and a straight line is quickest to follow.
    return z * (1.6 + 0.07 * Math.min(16, z ** 2));
  }
  return { mean, atLeast };
}

/** Near closure, the odds against it are the expected number of missed bins. A share of 0 is a hole. */
function ofCover(shares: readonly number[], rows: number): Spread {
  const missed = shares.map((share) => Math.exp(logMissed(share, rows)));
  const logClosed = missed.reduce((sum, chance) => sum + Math.log1p(-chance), 0);
  const odds = Math.max(-CERTAIN, Math.min(CERTAIN, logClosed - Math.log(-Math.expm1(logClosed))));
  return {
    mean: Math.exp(logClosed),
    atLeast: (limit) => (limit === 1 ? odds : limit < 1 ? CERTAIN : -CERTAIN),
  };
}

/** To see all of its values is to close a cover. */
function ofDistinct(shares: readonly number[], rows: number): Spread {
  let [mean, variance, overlap] = [0, 0, 0];
  for (const share of shares) {
    const missed = (1 - share) ** rows;
    mean += 1 - missed;
    variance += missed * (1 - missed);
    overlap += share * missed;
  }
  const some = normal(mean, variance - rows * overlap ** 2);
  const atLeast = (limit: number): number =>
    limit < shares.length
      ? some.atLeast(limit)
      : ofCover(shares, rows).atLeast(limit - shares.length + 1);
  return { mean, atLeast };
}

/** The log odds of a goal, as if its comparisons were independent. */
function oddsOf(goal: Goal, spreadOf: (total: Total) => Spread): number {
  if (goal.kind === 'not') return -oddsOf(goal.operand, spreadOf);
  if (goal.kind !== 'compare') {
    const [left, right] = [goal.left, goal.right].map((side) => oddsOf(side, spreadOf));
    return goal.kind === 'and' ? both(left, right) : -both(-left, -right);
  }
  const spread = spreadOf(goal.total);
  const [reaches, passes] = [spread.atLeast(goal.limit), spread.atLeast(goal.limit + 1)];
  const equals = both(reaches, -passes);
  const odds = { '>=': reaches, '>': passes, '<': -reaches, '<=': -passes, '==': equals };
  return goal.operator === '!=' ? -equals : odds[goal.operator];
}

/** The odds against both are e⁻ᵃ + e⁻ᵇ + e⁻ᵃ⁻ᵇ. The largest term is taken out, lest it overflow. */
function both(a: number, b: number): number {
  const least = Math.min(a, b, a + b);
  return least - Math.log([a, b, a + b].reduce((sum, odds) => sum + Math.exp(least - odds), 0));
}
