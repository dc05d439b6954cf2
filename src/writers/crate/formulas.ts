// The crate has no conditions, no choices and no `Min`, so each is arithmetic. A formula names its
// operands by placeholders, some of them several times, and `writeFormula` sees that each is drawn once.

import type { Bounds } from '../../model/bounds.js';
import { constantOf, intervalsOf, type Scope } from '../../program/constants.js';
import type { Interval } from '../../program/operators.js';
import type { BinaryExpression, CompareExpression, Expression } from '../../syntax/ast.js';
import { within } from '../../syntax/partsOf.js';
import { textOf } from '../../syntax/source.js';
import {
  draw,
  isNumber,
  joined,
  literal,
  minus,
  plus,
  ZERO,
  type Snippet,
} from '../../systemverilog/values/snippet.js';
import { below, both, chosen, either, equal, isZero, not } from './truth.js';

/** Its group is the place of an operand among the parts of its expression. */
export const PLACEHOLDER = /\$(\d)/g;

type Operand = Snippet & Bounds;

/** `bounds` are those of the operands. */
export function formulaOf(
  node: Expression,
  operands: readonly Expression[],
  bounds: readonly Bounds[],
  scope: Scope,
): string {
  const hex = /\b0x/i.test(textOf(node));
  const [a, b, c] = operands.map((operand, i): Operand => {
    const { low, high } = bounds[i];
    const named = within([operand]).some(({ kind }) => kind === 'name');
    const value = named ? undefined : constantOf(operand, scope);
    if (value !== undefined) return { ...literal(BigInt(value), hex || undefined), low, high };
    return { ...draw(`$${i}`, high <= 1 ? { least: 0n, most: 1n } : undefined), low, high };
  });
  const holds = (snippet: Snippet): Snippet => not(isZero(snippet));
  if (node.kind === 'compare') return compared(node, a, b).text;
  if (node.kind === 'inside') return inside(a, intervalsOf(node, scope), hex || undefined).text;
  if (node.kind === 'junction')
    return (node.operator === '&&' ? both : either)(holds(a), holds(b)).text;
  if (node.kind === 'choice') return chosen(holds(a), b, c).text;
  return (node.kind === 'binary' ? operated(node, a, b) : isZero(a)).text;
}

function compared({ operator, signed }: CompareExpression, a: Operand, b: Operand): Snippet {
  if (operator === '==') return equal(a, b);
  if (operator === '!=') return not(equal(a, b));
  const truth = operator === '<' || operator === '>=' ? less(a, b, signed) : less(b, a, signed);
  return operator.endsWith('=') ? not(truth) : truth;
}

/** Where their bounds allow it, this names each side only once. It names `a` first. */
function less(a: Operand, b: Operand, signed = false): Snippet {
  const small = Math.max(a.high, b.high) < 2 ** 31;
  if (isNumber(a) || isNumber(b) || (signed && !small)) return below(a, b, signed && !small);
  if (small) return joined(joined(a, '-', b), '>>', literal(31n));
  return b.low > 0 ? isZero(joined(a, '/', b)) : below(a, b);
}

/** It joins by halves, so that a long set stays within the limit of depth. */
function inside(value: Snippet, intervals: readonly Interval[], hex?: boolean): Snippet {
  if (intervals.length === 0) return ZERO;
  if (intervals.length > 1) {
    const half = Math.ceil(intervals.length / 2);
    return either(
      inside(value, intervals.slice(0, half), hex),
      inside(value, intervals.slice(half), hex),
    );
  }
  const [{ low, high }] = intervals;
  const [first, width] = [low, high - low].map((number) => literal(BigInt(number), hex));
  if (low === high) return equal(value, first);
  return not(
    below(
      width,
      isNumber(value)
        ? literal(BigInt.asUintN(32, value.value - first.value))
        : minus(value, first),
    ),
  );
}

/** `Min`, `Max`, or a division that takes a divisor of 0 as 1. Each draws `a`, and then `b`. */
function operated({ operator }: BinaryExpression, a: Operand, b: Operand): Snippet {
  if (operator !== 'Min' && operator !== 'Max')
    return joined(a, operator, joined(b, '|', isZero(b)));
  const [ifLess, otherwise] = operator === 'Min' ? [a, b] : [b, a];
  return plus(joined(less(a, b), '*', minus(ifLess, otherwise)), otherwise);
}
