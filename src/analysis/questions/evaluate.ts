import {
  applyBinary,
  applyUnary,
  COMPARE,
  divides,
  flipFor,
  isInside,
} from '../../program/operators.js';
import { isCondition, measuresOf, type Condition, type Term } from '../../program/condition.js';
import type { Question } from '../../program/question.js';

/** A value for each of a question's readings, in their order, signed or not. */
export type RowValues = Int32Array | Uint32Array;

/**
 * What a row is to a question, by its first measure. One in which `given` fails is `left-out`, and so
 * is one that all totals pass over.
 */
export type RowResult = 'holds' | 'fails' | 'left-out' | 'divides-by-zero';

/**
 * Makes the function that holds rows against a question, one after another. It takes the present
 * row's values, and puts earlier ones in their place where a reading lies back. It writes the
 * measures of a row that counts to `out`, except those of a total that passes over it. It is built to
 * be called millions of times.
 */
export function evaluator(
  { subject, given, readings, lookBack, passedOver }: Question,
  out: Int32Array = new Int32Array(measuresOf(subject).length),
): (row: RowValues) => RowResult {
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
      case 'choice': {
        const [holds, yes, no] = [truthOf(term.condition), valueOf(term.yes), valueOf(term.no)];
        return (row) => (holds(row) ? yes(row) : no(row));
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
    if (condition.kind === 'inside') {
      const operand = valueOf(condition.operand);
      return (row) => isInside(operand(row), condition.intervals);
    }
    if (condition.kind === 'compare') {
      const compare = COMPARE[condition.operator];
      const [left, right] = [condition.left, condition.right].map(valueOf);
      const flip = flipFor(condition.signed);
      return (row) => compare(left(row) ^ flip, right(row) ^ flip);
    }
    const [left, right] = [condition.left, condition.right].map(truthOf);
    return condition.kind === 'and'
      ? (row) => left(row) && right(row)
      : (row) => left(row) || right(row);
  }

  const measures = measuresOf(subject).map((each): ((row: RowValues) => number | boolean) =>
    isCondition(each) ? truthOf(each) : valueOf(each),
  );
  const counts = given && truthOf(given);
  const lines = readings.flatMap(({ back }, at) =>
    back > 0 ? { at, line: new Int32Array(back) } : [],
  );
  // It is made anew for each of thousands of short tests, most of which pass over nothing.
  const starts =
    lookBack > 0 && 'totals' in subject
      ? subject.totals.flatMap((total, i) => total.measures.map(() => passedOver[i]))
      : measures.map(() => lookBack);
  const firstStart = Math.min(...starts);
  let rows = 0;
  return (row) => {
    if (lookBack > 0) {
      for (const { at, line } of lines) {
        const earlier = line[rows % line.length];
        line[rows % line.length] = row[at];
        row[at] = earlier;
      }
    }
    if (++rows <= firstStart) return 'left-out';
    dividedByZero = false;
    if (counts && !counts(row)) return dividedByZero ? 'divides-by-zero' : 'left-out';
    for (let i = 0; i < measures.length; i++) {
      if (rows > starts[i]) out[i] = measures[i](row) as number;
    }
    return dividedByZero ? 'divides-by-zero' : out[0] === 0 ? 'fails' : 'holds';
  };
}
