import type { Build } from '../../model/build.js';
import type { Reading } from '../../program/condition.js';
import type { Question } from '../../program/question.js';
import { Budget, canBeZero, Decline, orDecline } from '../shares/budget.js';
import type { Declined } from './declined.js';
import { findValues } from './bdd/findValues.js';
import { asRolls } from './formulas/byRuns.js';
import { operate, type Outcome } from './formulas/formula.js';
import { sharesOf } from './formulas/sharesOf.js';
import { FAILS, FAULT, HOLDS, measure, verdictOf } from './formulas/verdictOf.js';
import { RowOutcomes } from './rowOutcomes.js';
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

interface Verdicts {
  readonly shares: Float64Array;
  /** Each has its verdict in front of its values. */
  readonly outcomes: readonly Outcome[];
  /** `given` holds in every row. */
  readonly allCount: boolean;
}

/** The long-run share of rows in which a question's event holds, among those in which `given` does. */
export function conditionShare(build: Build, question: Question): ConditionShare | Declined {
  const { readings } = question;
  /** Puts the verdict in front of the values. A row that is passed over has none. */
  const decide = (outcomes: readonly Outcome[]): Outcome[] =>
    outcomes.map(({ share, values }) => {
      const verdict = values.length < readings.length ? 0 : verdictOf(measure(question, values));
      return { share, values: [verdict, ...values] };
    });

  /** The table's cells are the rows in which the event holds, and those in which it fails. */
  function tableOf(drawn: readonly Outcome[], budget: Budget): Verdicts {
    let outcomes = decide(drawn);
    let verdicts = orDecline(() => sharesOf(outcomes, budget));
    if (verdicts instanceof Decline) {
      budget.renew();
      const plain = drawn.map(({ share, values }) => ({ share, values: asRolls(values, budget) }));
      if (plain.every(({ values }, i) => values.every((v, j) => v === drawn[i].values[j]))) {
        throw verdicts;
      }
      outcomes = decide(plain);
      verdicts = sharesOf(outcomes, budget);
    }
    if (verdicts.max >= FAULT) throw canBeZero("the question's divisor");
    const shares = Float64Array.of(verdicts.between(HOLDS, HOLDS), verdicts.between(FAILS, FAILS));
    return { shares, outcomes, allCount: verdicts.min > 0 };
  }

  const rows = new RowOutcomes((horizon) => solverFor(build, question, horizon));
  const table = rows.inLongRun(tableOf);
  if ('reason' in table) return table;
  const [holds, fails] = table.shares;
  const possible = rows.possibleCells(tableOf, table);
  return {
    exact: true,
    share: holds / (holds + fails),
    givenShare: table.allCount ? 1 : Math.min(1, holds + fails),
    never: holds === 0,
    always: fails === 0,
    impossible: possible?.[0] === 0,
    certain: possible?.[1] === 0,
    note: rows.note,
    witness(sought) {
      const budget = new Budget();
      for (const outcome of table.outcomes) {
        const [verdict, ...values] = outcome.values;
        const test = operate('==', verdict, sought ? HOLDS : FAILS);
        const found = budget.attempt(Infinity, () => findValues(test, values, budget));
        if (found) return new Map(readings.map((reading, i) => [reading, found[i]]));
      }
      return undefined;
    },
  };
}
