import { applyBinary, applyUnary, divides } from '../../../program/operators.js';
import type { VariableSymbol } from '../../../program/symbols.js';
import type { BinaryExpression, Expression } from '../../../syntax/ast.js';
import type { Covers } from '../../../analysis/exact/covers.js';
import { membership } from '../values/membership.js';

const MOST_NODES = 2000;
const MOST_TRIED = 32;

/** What an expression can give in the row at hand. Values are signed words. */
export interface Relation {
  allows(value: number): boolean;
  /** Its one value, where the row settles that. */
  readonly value?: () => number;
  /** Whether the row has any say in it. */
  readonly bound: boolean;
}

/** Reads a variable's `.prev` from the row, if the log gives it. */
export type PrevReader = (symbol: VariableSymbol) => (() => number) | undefined;

/** Works out what a variable can be, given the logged values of those that it reads by `.prev`. */
export function relationOf(target: VariableSymbol, covers: Covers, prevOf: PrevReader): Relation {
  let nodes = 0;

  function settled(value: () => number, bound: boolean): Relation {
    return { value, bound, allows: (other) => other === value() };
  }

  function unbound(node: Expression, owner: VariableSymbol): Relation {
    const cover = covers.of(node, owner);
    const { only } = cover;
    if (only !== undefined) return settled(() => only | 0, false);
    const has = membership(cover);
    return { bound: false, allows: (value) => has(value >>> 0) };
  }

  function build(node: Expression, owner: VariableSymbol): Relation {
    const relation = ++nodes > MOST_NODES ? undefined : make(node, owner);
    return relation?.bound ? relation : unbound(node, owner);
  }

  function make(node: Expression, owner: VariableSymbol): Relation | undefined {
    switch (node.kind) {
      case 'group':
      case 'done':
        return build(node.operand, owner);
      case 'name':
      case 'copy':
      case 'prev': {
        const symbol = covers.symbol(node.kind === 'name' ? node : node.variable, owner);
        if (symbol?.kind !== 'variable') return undefined;
        if (node.kind !== 'prev') return build(symbol.definition.expression, symbol);
        const read = prevOf(symbol);
        return read && settled(read, true);
      }
      case 'unary': {
        const { value, allows, bound } = build(node.operand, owner);
        return value
          ? settled(() => applyUnary(node.operator, value()), bound)
          : { bound, allows: (other) => allows(applyUnary(node.operator, other)) };
      }
      case 'binary':
        return binary(node, owner);
      case 'pattern':
      case 'sample':
      case 'pool': {
        const entries = node.entries.map(({ value }) => build(value, owner));
        const bound = entries.some((entry) => entry.bound);
        return { bound, allows: (value) => entries.some((entry) => entry.allows(value)) };
      }
      case 'number':
      case 'once':
      case 'range':
      case 'sequence':
      case 'expand':
        return undefined;
    }
  }

  function binary(node: BinaryExpression, owner: VariableSymbol): Relation | undefined {
    const { operator } = node;
    const [left, right] = [build(node.left, owner), build(node.right, owner)];
    const [a, b] = [left.value, right.value];
    const bound = left.bound || right.bound;
    // A draw that divides by 0 gives no value, so no value can be right.
    const apply = (x: number, y: number): number =>
      y === 0 && divides(operator) ? NaN : applyBinary(operator, x, y);
    if (a && b) return settled(() => apply(a(), b()), bound);
    const [known, open] = a ? [a, right] : [b, left];
    if (!known) return undefined;
    if (operator === '^') return { bound, allows: (value) => open.allows(value ^ known()) };
    if (operator === '+') return { bound, allows: (value) => open.allows((value - known()) | 0) };
    if (operator === '-') {
      return { bound, allows: (value) => open.allows((a ? known() - value : value + known()) | 0) };
    }
    const few = covers.of(a ? node.right : node.left, owner).list(MOST_TRIED);
    const tried = few && Array.from(few.keys(), (one) => one | 0);
    const gives = (one: number): number => (a ? apply(known(), one) : apply(one, known()));
    return (
      tried && {
        bound,
        allows: (value) => tried.some((one) => gives(one) === value && open.allows(one)),
      }
    );
  }

  return build(target.definition.expression, target);
}
