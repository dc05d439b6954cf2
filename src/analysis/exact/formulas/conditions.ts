// Conditions as formulas, which are 1 or 0, for definitions and questions alike.

import type { Interval } from '../../../program/operators.js';
import type { Comparator } from '../../../syntax/ast.js';
import { operate, type Formula } from './formula.js';

export function not(condition: Formula): Formula {
  return operate('^', condition, 1);
}

export function both(a: Formula, b: Formula): Formula {
  return a === 1 ? b : b === 1 ? a : operate('&', a, b);
}

export function compare(
  operator: Comparator,
  signed: boolean,
  left: Formula,
  right: Formula,
): Formula {
  // With its top bit flipped, a signed word is in unsigned order.
  const [a, b] = [left, right].map((side) => operate('+', side, signed ? 1 << 31 : 0));
  if (operator === '==') return operate('==', a, b);
  if (operator === '!=') return not(operate('==', a, b));
  const less = operator === '<' || operator === '>=' ? operate('<', a, b) : operate('<', b, a);
  return operator === '<' || operator === '>' ? less : not(less);
}

export function inside(value: Formula, intervals: readonly Interval[]): Formula {
  if (intervals.length === 0) return 0;
  if (intervals.length === 1) {
    const [{ low, high }] = intervals;
    return compare('<=', false, operate('+', value, -low | 0), (high - low) | 0);
  }
  const half = intervals.length >> 1;
  return operate(
    '|',
    inside(value, intervals.slice(0, half)),
    inside(value, intervals.slice(half)),
  );
}

export function select(condition: Formula, yes: Formula, no: Formula): Formula {
  if (no === 0 && yes === 1) return condition;
  return operate('|', operate('if', yes, condition), operate('if', no, not(condition)));
}
