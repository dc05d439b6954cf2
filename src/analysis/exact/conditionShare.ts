import { variableNamed, type Build } from '../../model/build.js';
import { Prev } from '../../model/streams/prev.js';
import { VariableState } from '../../model/variableState.js';
import type { Condition, Reading } from '../../program/condition.js';
import { Budget, canBeZero, Decline, orDecline } from '../shares/budget.js';
import type { Shares } from '../shares/shares.js';
import { orDeclined, type Declined } from './declined.js';
import { findValues } from './diagrams/findValues.js';
import { asRolls } from './formulas/byRuns.js';
import { operate, type Outcome } from './formulas/formula.js';
import { sharesOf } from './formulas/sharesOf.js';
import { FAILS, FAULT, HOLDS, readingsOf, verdictOf } from './formulas/verdictOf.js';
import { Solver } from './solver.js';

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

/** The long-run share of rows in which `event` holds, among those in which `given` does. */
export function conditionShare(
  build: Build,
  row: readonly VariableState[],
  event: Condition,
  given?: Condition,
): ConditionShare | Declined {
  const readings = readingsOf(given ? [event, given] : [event]);
  // A `.prev` when the row ends is what one more variable, `y = x.prev`, would draw.
  const wanted = readings.map(({ kind, variable: { name } }) => {
    const variable = variableNamed(build, name);
    if (kind === 'draw') return variable;
    return new VariableState(variable.symbol, Prev.of(variable), variable.generator);
  });
  const whole = [...new Set([...row, ...wanted])];
  /** Puts the verdict in front of the values. */
  const judge = (outcomes: readonly Outcome[]): Outcome[] =>
    outcomes.map(({ share, values }) => {
      const verdict = verdictOf(event, given, (reading) => values[readings.indexOf(reading)]);
      return { share, values: [verdict, ...values] };
    });

  function weigh(
    drawn: readonly Outcome[],
    budget: Budget,
  ): { outcomes: Outcome[]; verdicts: Shares } {
    let outcomes = judge(drawn);
    const verdicts = orDecline(() => sharesOf(outcomes, budget));
    if (!(verdicts instanceof Decline)) return { outcomes, verdicts };
    budget.renew();
    const plain = drawn.map(({ share, values }) => ({ share, values: asRolls(values, budget) }));
    if (plain.every(({ values }, i) => values.every((v, j) => v === drawn[i].values[j]))) {
      throw verdicts;
    }
    outcomes = judge(plain);
    return { outcomes, verdicts: sharesOf(outcomes, budget) };
  }

  return orDeclined((): ConditionShare => {
    const solver = new Solver(build, whole, wanted);
    const { outcomes, verdicts } = weigh(solver.longRun().outcomes, solver.budget);
    if (verdicts.max >= FAULT) throw canBeZero("the question's divisor");
    const [holds, fails] = [HOLDS, FAILS].map((verdict) => verdicts.between(verdict, verdict));

    const ever = orDeclined(() => {
      if (holds > 0 && fails > 0) return verdicts;
      const fromStart = new Solver(build, whole, wanted, 'every-row');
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
