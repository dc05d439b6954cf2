import { lookUp, type VariableSymbol } from '../../program/symbols.js';
import type { BinaryOperator, Expression } from '../../syntax/ast.js';
import { divides } from '../../program/operators.js';
import type { BuildSite } from '../buildContext.js';

/** Numbers stop growing here, so that squares of squares stay cheap. */
const HUGE = 2n ** 256n;

const OPERATORS: Record<BinaryOperator, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<<': (a, b) => a << (b & 31n),
  '>>': (a, b) => a >> (b & 31n),
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
};

/** What `expression` would be if arithmetic did not wrap, where it is made of constants. */
export function unwrapped(site: BuildSite, expression: Expression): bigint | undefined {
  const { program, warnings } = site.context;
  const known = warnings.unwrappedValues;

  function valueOf(node: Expression, owner: VariableSymbol): bigint | undefined {
    switch (node.kind) {
      case 'number':
        return BigInt(node.value);
      case 'name': {
        const symbol = lookUp(program, node.name, owner);
        if (symbol?.kind === 'member') return BigInt(symbol.value);
        if (symbol?.kind !== 'variable') return undefined;
        if (!known.has(symbol)) known.set(symbol, valueOf(symbol.definition.expression, symbol));
        return known.get(symbol);
      }
      case 'copy':
        return valueOf(node.variable, owner);
      case 'group':
      case 'done':
      case 'once':
        return valueOf(node.operand, owner);
      case 'unary': {
        const value = valueOf(node.operand, owner);
        if (value === undefined) return undefined;
        // `~` is about the 32 bits, not about the number: `~0` is a mask.
        return node.operator === '-' ? -value : BigInt.asUintN(32, ~value);
      }
      case 'binary': {
        const a = valueOf(node.left, owner);
        const b = valueOf(node.right, owner);
        if (a === undefined || b === undefined || (b === 0n && divides(node.operator))) return;
        const value = OPERATORS[node.operator](a, b);
        return value > HUGE ? HUGE : value < -HUGE ? -HUGE : value;
      }
      case 'prev':
      case 'range':
      case 'sequence':
      case 'expand':
      case 'pattern':
      case 'pool':
      case 'sample':
        return undefined;
    }
  }

  return valueOf(expression, site.owner);
}
