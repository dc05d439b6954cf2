import { divides } from '../../../program/operators.js';
import { isCondition, measuresOf, type Condition, type Term } from '../../../program/condition.js';
import type { Meaning } from '../../../program/question.js';
import { canBeZero, type Budget } from '../../shares/budget.js';
import { compare, inside, not, select } from './conditions.js';
import { operate, operateUnary, type Formula } from './formula.js';
import { sharesOfValue } from './sharesOf.js';

/** What a row says to a question. It is 0 where `given` does not hold. */
export const FAILS = 1;
export const HOLDS = 2;
/** From here up, the question divides by zero. */
export const FAULT = 4;

/** What a question makes of a row, as formulas. A condition is a value that is 0 or 1. */
export interface Measured {
  /** Whether `given` holds. */
  readonly counts: Formula;
  readonly measures: readonly Formula[];
  /** Whether it divides by zero. */
  readonly fault: Formula;
}

/** A question for a share, as one formula. */
export function verdictOf({ counts, measures: [holds], fault }: Measured): Formula {
  const verdict = operate('*', counts, operate('+', holds, FAILS));
  return operate('|', verdict, operate('*', fault, FAULT));
}

/** Throws Decline where the question can divide by zero. */
export function checkFault(fault: Formula, budget: Budget): void {
  if (sharesOfValue(fault, budget).max > 0) throw canBeZero("the question's divisor");
}

/** `values` are those of the question's readings. */
export function measure(
  { subject, given, readings }: Meaning,
  values: readonly Formula[],
): Measured {
  let fault: Formula = 0;

  /** `reached` is the condition on which it is looked at. */
  function value(term: Term, reached: Formula): Formula {
    switch (term.kind) {
      case 'number':
        return term.value | 0;
      case 'draw':
      case 'prev':
        return values[readings.indexOf(term)];
      case 'unary':
        return operateUnary(term.operator, value(term.operand, reached));
      case 'choice': {
        const test = holds(term.condition, reached);
        const yes = value(term.yes, operate('&', reached, test));
        return select(test, yes, value(term.no, operate('&', reached, not(test))));
      }
      case 'binary': {
        const [a, b] = [value(term.left, reached), value(term.right, reached)];
        if (divides(term.operator)) {
          fault = operate('|', fault, operate('&', reached, operate('==', b, 0)));
        }
        return operate(term.operator, a, b);
      }
    }
  }

  function holds(condition: Condition, reached: Formula): Formula {
    switch (condition.kind) {
      case 'not':
        return not(holds(condition.operand, reached));
      case 'and':
      case 'or': {
        const left = holds(condition.left, reached);
        const open = condition.kind === 'and' ? left : not(left);
        const right = holds(condition.right, operate('&', reached, open));
        return operate(condition.kind === 'and' ? '&' : '|', left, right);
      }
      case 'compare': {
        const { operator, signed, left, right } = condition;
        return compare(operator, signed, value(left, reached), value(right, reached));
      }
      case 'inside':
        return inside(value(condition.operand, reached), condition.intervals);
    }
  }

  const counts = given ? holds(given, 1) : 1;
  const measures = measuresOf(subject).map((each) =>
    isCondition(each) ? holds(each, counts) : value(each, counts),
  );
  return { counts, measures, fault };
}
