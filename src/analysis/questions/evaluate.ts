import { applyBinary, applyUnary, divides } from '../../model/operators.js';
import type { Comparator, Condition, Term } from '../../program/condition.js';
import type { Question } from '../../program/question.js';

/** A value for each of a question's readings, in their order, signed or not. */
export type RowValues = ArrayLike<number>;

/** What a row is to a question. One in which `given` fails is `left-out`. */
export type RowResult = 'holds' | 'fails' | 'left-out' | 'divides-by-zero';

const COMPARE: Record<Comparator, (a: number, b: number) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Makes the function that holds one row against a question. It is built to be called millions of times. */
export function evaluator({ event, given, readings }: Question): (row: RowValues) => RowResult {
  let dividedByZero = false;

  function valueOf(term: Term): (row: RowValues) => number {
    switch (term.kind) {
      case 'number': {
        const value = term.value | 0;
        return () => value;
      }
      case 'draw':
      case 'prev': {
        const index = readings.indexOf(term);
        return (row) => row[index] | 0;
      }
      case 'unary': {
        const operand = valueOf(term.operand);
        return (row) => applyUnary(term.operator, operand(row));
      }
      case 'binary': {
        const { operator } = term;
        const [left, right] = [term.left, term.right].map(valueOf);
        if (!divides(operator)) return (row) => applyBinary(operator, left(row), right(row));
        return (row) => {
          const divisor = right(row);
          dividedByZero ||= divisor === 0;
          return applyBinary(operator, left(row), divisor || 1);
        };
      }
    }
  }

  function truthOf(condition: Condition): (row: RowValues) => boolean {
    if (condition.kind === 'not') {
      const operand = truthOf(condition.operand);
      return (row) => !operand(row);
    }
    if (condition.kind === 'compare') {
      const compare = COMPARE[condition.operator];
      const [left, right] = [condition.left, condition.right].map(valueOf);
      // With its top bit flipped, an unsigned value has its place in the signed order.
      const flip = condition.signed ? 0 : 1 << 31;
      return (row) => compare(left(row) ^ flip, right(row) ^ flip);
    }
    const [left, right] = [condition.left, condition.right].map(truthOf);
    return condition.kind === 'and'
      ? (row) => left(row) && right(row)
      : (row) => left(row) || right(row);
  }

  const holds = truthOf(event);
  const counts = given ? truthOf(given) : () => true;
  return (row) => {
    dividedByZero = false;
    const result = !counts(row) ? 'left-out' : holds(row) ? 'holds' : 'fails';
    return dividedByZero ? 'divides-by-zero' : result;
  };
}
