import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { Reading } from '../../program/condition.js';
import type { Question } from '../../program/question.js';
import { Budget, canBeZero, Decline, orDecline } from '../shares/budget.js';
import type { Shares } from '../shares/shares.js';
import { orDeclined, type Declined } from './declined.js';
import { findValues } from './bdd/findValues.js';
import { asRolls } from './formulas/byRuns.js';
import { operate, type Outcome } from './formulas/formula.js';
import { sharesOf } from './formulas/sharesOf.js';
import { FAILS, FAULT, HOLDS, measure, verdictOf } from './formulas/verdictOf.js';
import { solverFor } from './solver.js';

export interface ConditionShare {
  readonly exact: true;
  /** Of the rows in which `given` holds; NaN where those have a share of 0. */
  readonly share: number;
  readonly givenShare: number;
  /** The long-run share is exactly 0, or exactly 1. */
  readonly never: boolean;
  readonly always: boolean;
  /** The same, and proved for the first rows too. */
  readonly impossible: boolean;
  readonly certain: boolean;
  readonly note: string | undefined;
  /** The unsigned values in some row, however rare, where `given` holds and the event is `holds`. */
  witness(holds: boolean): Map<Reading, number> | undefined;
}

/** The long-run share of rows in which a question's event holds, among those in which `given` does. */
export function conditionShare(
  build: Build,
  row: readonly VariableState[],
  question: Question,
): ConditionShare | Declined {
  const { readings } = question;
  /** Puts the verdict in front of the values. A row that is passed over has none. */
  const decide = (outcomes: readonly Outcome[]): Outcome[] =>
    outcomes.map(({ share, values }) => {
      const verdict = values.length < readings.length ? 0 : verdictOf(measure(question, values));
      return { share, values: [verdict, ...values] };
    });

  function weigh(
    drawn: readonly Outcome[],
    budget: Budget,
  ): { outcomes: Outcome[]; verdicts: Shares } {
    let outcomes = decide(drawn);
    const verdicts = orDecline(() => sharesOf(outcomes, budget));
    if (!(verdicts instanceof Decline)) return { outcomes, verdicts };
    budget.renew();
    const plain = drawn.map(({ share, values }) => ({ share, values: asRolls(values, budget) }));
    if (plain.every(({ values }, i) => values.every((v, j) => v === drawn[i].values[j]))) {
      throw verdicts;
    }
    outcomes = decide(plain);
    return { outcomes, verdicts: sharesOf(outcomes, budget) };
  }

  return orDeclined((): ConditionShare => {
    const solver = solverFor(build, row, question, 'long-run');
    const longRun = solver.longRun();
    const { outcomes, verdicts } = weigh(longRun.outcomes, solver.budget);
    if (verdicts.max >= FAULT) throw canBeZero("the question's divisor");
    const [holds, fails] = [HOLDS, FAILS].map((verdict) => verdicts.between(verdict, verdict));

    const ever = orDeclined(() => {
      if ((holds > 0 && fails > 0) || (longRun.independent && solver.atFirstRow)) return verdicts;
      const fromStart = solverFor(build, row, question, 'every-row');
      return weigh(fromStart.everyOutcome(), fromStart.budget).verdicts;
    });
    const ruledOut = (verdict: number): boolean =>
      !('reason' in ever) && ever.max < FAULT && ever.between(verdict, verdict) === 0;
    return {
      exact: true,
      share: holds / (holds + fails),
      givenShare: verdicts.min > 0 ? 1 : Math.min(1, holds + fails),
      never: holds === 0,
      always: fails === 0,
      impossible: ruledOut(HOLDS),
      certain: ruledOut(FAILS),
      note: solver.note(),
      witness(wish) {
        const budget = new Budget();
        for (const {
          values: [verdict, ...values],
        } of outcomes) {
          const test = operate('==', verdict, wish ? HOLDS : FAILS);
          const found = budget.attempt(Infinity, () => findValues(test, values, budget));
          if (found) return new Map(readings.map((reading, i) => [reading, found[i]]));
        }
        return undefined;
      },
    };
  });
}
