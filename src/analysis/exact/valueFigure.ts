import type { Build } from '../../model/build.js';
import type { ValueSubject } from '../../program/condition.js';
import type { Question } from '../../program/question.js';
import type { Budget } from '../shares/budget.js';
import { WORD } from '../../model/bounds.js';
import { clip, shareIn } from '../shares/run.js';
import { Shares } from '../shares/shares.js';
import type { Declined } from './declined.js';
import { asRolls } from './formulas/byRuns.js';
import { operate, rollsIn, substitute, type Formula, type Outcome } from './formulas/formula.js';
import { partition } from './formulas/partition.js';
import { chanceOf, sharesOfValue } from './formulas/sharesOf.js';
import { checkFault, measure } from './formulas/verdictOf.js';
import { RowOutcomes } from './rowOutcomes.js';
import { solverFor } from './solver.js';

const FEW_RUNS = 64;

export interface ExactFigure {
  readonly exact: true;
  /** NaN where the rows in which `given` holds have a share of 0. */
  readonly figure: number;
  readonly note: string | undefined;
}

/** A question's value in one outcome. Where `given` hangs on the same rolls, it is 0 in the rows left out. */
interface Part {
  readonly value: Formula;
  readonly shares: Shares;
  /** The share of all rows that `shares` stands for, and of those that count. */
  readonly weight: number;
  readonly counted: number;
}

/** The long-run mean or percentile of a question's value, in the rows in which `given` holds. */
export function valueFigure(
  build: Build,
  question: Question,
  subject: ValueSubject,
): ExactFigure | Declined {
  const rows = new RowOutcomes((horizon) => solverFor(build, question, horizon));
  return rows.inLongRun((outcomes, budget): ExactFigure => {
    const parts = valuesIn(outcomes, question, budget);
    const figure =
      parts.length === 0
        ? NaN
        : subject.kind === 'mean'
          ? meanOf(parts, subject.signed, budget)
          : percentileOf(parts, subject.share, subject.signed);
    return { exact: true, figure, note: rows.note };
  });
}

/**
 * What a row adds to the sum of a question's value in the long run: nothing where `given` fails.
 * The variance is only a guide: it takes an outline's runs to be even, and no run to change its sign.
 */
export function rowMoments(
  build: Build,
  question: Question & { readonly subject: ValueSubject },
): { readonly mean: number; readonly variance: number } | Declined {
  const rows = new RowOutcomes((horizon) => solverFor(build, question, horizon));
  return rows.inLongRun((outcomes, budget) => {
    const { signed } = question.subject;
    const parts = valuesIn(outcomes, question, budget);
    const mean = meanOf(parts, signed, budget) * countedIn(parts) || 0;
    let square = 0;
    for (const { shares, weight } of parts) {
      for (const { start, step, count, share } of shares.runs) {
        const middle = start + (step * (count - 1)) / 2;
        const value = signed ? ((middle + WORD / 2) % WORD) - WORD / 2 : middle;
        square += weight * share * (value ** 2 + (step ** 2 * (count ** 2 - 1)) / 12);
      }
    }
    return { mean, variance: Math.max(0, square - mean ** 2) };
  });
}

function valuesIn(outcomes: readonly Outcome[], question: Question, budget: Budget): Part[] {
  return outcomes.flatMap(({ share, values }): Part[] => {
    const { counts, measures, fault } = measure(question, values);
    checkFault(fault, budget);
    const counted = share * chanceOf(counts, budget);
    if (counted === 0) return [];
    const apart = whereHolds(measures[0], counts, budget);
    const value = apart ?? operate('if', measures[0], counts);
    const shares =
      budget.attempt(500_000, () => sharesOfValue(value, budget)) ??
      sharesOfValue(asRolls([value], budget)[0], budget);
    return [{ value, shares, weight: apart === undefined ? share : counted, counted }];
  });
}

/** The value where a condition holds, if that leaves it alone, or only narrows one long roll such as a shape's. */
function whereHolds(value: Formula, condition: Formula, budget: Budget): Formula | undefined {
  const rolls = rollsIn([condition]);
  if (!rollsIn([value]).some((roll) => rolls.includes(roll))) return value;
  const [roll] = rolls;
  const long = rolls.length === 1 && roll.shares.runs.length > FEW_RUNS && !roll.shares.outline;
  const runs = long && partition(condition, roll, budget)?.get(1);
  if (!runs) return undefined;
  const all = shareIn(runs);
  const scaled = runs.map((run) => ({ ...run, share: run.share / all }));
  const shares = new Shares(scaled.sort((a, b) => a.start - b.start));
  return substitute([value], new Map([[roll, { kind: 'roll', label: '', shares }]]))[0];
}

function countedIn(parts: readonly Part[]): number {
  return parts.reduce((sum, { counted }) => sum + counted, 0);
}

/** The parts as one, for `between` and what rests on it. Some may be outlines, which do not mix. */
class CountedShares extends Shares {
  override readonly outline = true;

  constructor(private readonly parts: readonly Part[]) {
    super(Shares.uniform(0, WORD).runs);
  }

  override between(low: number, high: number): number {
    const within = ({ shares, weight, counted }: Part): number => {
      if (weight === counted || low > 0 || high < 0) return weight * shares.between(low, high);
      // Its zeros are mixed with the rows that are left out.
      return Math.max(0, counted - weight * shares.between(high + 1, WORD));
    };
    return this.parts.reduce((sum, part) => sum + within(part), 0) / countedIn(this.parts);
  }
}

function percentileOf(parts: readonly Part[], share: number, signed: boolean): number {
  // What 99.999999% leaves of 1 has too few digits for a tie to survive.
  const least = share > 0.5 && share < 1 ? share - Number.EPSILON : share;
  return new CountedShares(parts).quantile(least, signed);
}

function meanOf(parts: readonly Part[], signed: boolean, budget: Budget): number {
  let [above, below] = [0, 0];
  for (const part of parts) {
    const [up, down] = sidesOf(part, signed, budget);
    above += part.weight * up;
    below += part.weight * down;
  }
  return difference(above, below) / countedIn(parts);
}

/** Sides that differ only by rounding cancel. */
export function difference(above: number, below: number): number {
  return Math.abs(above - below) < 1e-13 * above ? 0 : above - below;
}

/** What the positive and the negative values add to the mean. Apart, they keep their digits. */
function sidesOf({ value, shares: all }: Part, signed: boolean, budget: Budget): [number, number] {
  if (!signed || all.max < WORD / 2) return [all.mean, 0];
  if (all.outline) {
    const negative = operate('>>', value, 31);
    const sides = [
      operate('if', value, operate('^', negative, 1)),
      operate('if', operate('-', 0, value), negative),
    ];
    return [sharesOfValue(sides[0], budget).mean, sharesOfValue(sides[1], budget).mean];
  }
  const negatives = clip(all.runs, WORD / 2, WORD).map((run) => ({
    ...run,
    start: run.start - WORD,
  }));
  return [new Shares(clip(all.runs, 0, WORD / 2 - 1)).mean, -new Shares(negatives).mean];
}
