import { applyBinary, applyUnary, divides } from '../../../program/operators.js';
import type { BinaryOperator, UnaryOperator } from '../../../syntax/ast.js';

export const MOST_LISTED = 32;

/** What an expression can give in the row at hand. It errs only towards more. Values are signed words. */
export interface Relation {
  readonly allows: (value: number) => boolean;
  /** Its one value, where the row settles that. */
  readonly value?: () => number;
  /** All of its values, where there are never more than a few. */
  readonly few?: Few;
  /** Whether it depends on a logged value. If not, it checks nothing that the support does not. */
  readonly bound: boolean;
}

interface Few {
  readonly most: number;
  readonly list: () => readonly number[];
}

/** One value, which may depend on the row. */
export function settled(value: () => number, bound: boolean): Relation {
  const few = { most: 1, list: () => [value()] };
  return { value, few, bound, allows: (other) => other === value() };
}

export function among(values: readonly number[]): Relation {
  const few = { most: values.length, list: () => values };
  return { few, bound: false, allows: (value) => values.includes(value) };
}

/** A function of two relations, where each has few values. */
export function applied(
  left: Relation,
  right: Relation,
  apply: (a: number, b: number) => number,
): Relation | undefined {
  const bound = left.bound || right.bound;
  const [{ value: a, few: ofA }, { value: b, few: ofB }] = [left, right];
  if (a && b) return settled(() => apply(a(), b()), bound);
  if (!ofA || !ofB || ofA.most > MOST_LISTED || ofB.most > MOST_LISTED) return undefined;
  const list = (): number[] => {
    const [values, others] = [new Set<number>(), ofB.list()];
    for (const x of ofA.list()) for (const y of others) values.add(apply(x, y));
    return [...values];
  };
  const few = { most: ofA.most * ofB.most, list };
  return { few, bound, allows: (value) => list().includes(value) };
}

/** The same for one relation. */
export function mapped(operand: Relation, apply: (a: number) => number): Relation | undefined {
  return applied(
    operand,
    settled(() => 0, false),
    apply,
  );
}

/** Any of those among `all` that the row leaves `open`. */
export function anyOf(all: readonly Relation[], open = () => all): Relation {
  const most = all.reduce((sum, { few }) => sum + (few?.most ?? Infinity), 0);
  const list = (): number[] => [...new Set(open().flatMap(({ few }) => few?.list() ?? []))];
  return {
    few: most < Infinity ? { most, list } : undefined,
    bound: all.some(({ bound }) => bound),
    allows: (value) => open().some(({ allows }) => allows(value)),
  };
}

export function unary(operator: UnaryOperator, operand: Relation): Relation {
  const apply = (value: number): number => applyUnary(operator, value);
  const { allows, bound } = operand;
  return mapped(operand, apply) ?? { bound, allows: (value) => allows(apply(value)) };
}

/** Where one side is known, the other is checked by undoing the operator, however many values it has. */
export function binary(
  operator: BinaryOperator,
  left: Relation,
  right: Relation,
): Relation | undefined {
  // A draw that divides by 0 gives no value, so no value can be right.
  const listed = applied(left, right, (x, y) =>
    y === 0 && divides(operator) ? NaN : applyBinary(operator, x, y),
  );
  const [known, open] = left.value ? [left.value, right] : [right.value, left];
  if (listed?.value || !known) return listed;
  const by = (allows: Relation['allows']): Relation => ({
    allows,
    few: listed?.few,
    bound: left.bound || right.bound,
  });
  if (operator === '^') return by((value) => open.allows(value ^ known()));
  if (operator === '+') return by((value) => open.allows((value - known()) | 0));
  if (operator === '-')
    return by((value) => open.allows((left.value ? known() - value : value + known()) | 0));
  if (listed || !['&', '|', 'Min', 'Max'].includes(operator)) return listed;
  // A mask or a limit that is applied a second time changes nothing.
  return (open === left ? right : left).bound
    ? by((value) => applyBinary(operator, value, known()) === value)
    : undefined;
}
