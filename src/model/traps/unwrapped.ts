import { lookUp, type VariableSymbol } from '../../program/symbols.js';
import type { Expression } from '../../syntax/ast.js';
import { divides, shifts, UNWRAPPED, isMinOrMax } from '../../program/operators.js';
import type { BuildSite } from '../buildContext.js';

/** Numbers stop growing here, so that squares of squares stay cheap. */
const HUGE = 2n ** 256n;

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
        // `Min` and `Max` see their sides after these have wrapped.
        if (isMinOrMax(node.operator) && (a < 0n || b < 0n)) return undefined;
        const value = UNWRAPPED[node.operator](a, shifts(node.operator) ? b & 31n : b);
        return value > HUGE ? HUGE : value < -HUGE ? -HUGE : value;
      }
      case 'prev':
      case 'range':
      case 'sequence':
      case 'expand':
      case 'pattern':
      case 'pool':
      case 'sample':
      case 'compare':
      case 'inside':
      case 'junction':
      case 'not':
      case 'choice':
      case 'rule':
      case 'shape':
        return undefined;
    }
  }

  return valueOf(expression, site.owner);
}
