import { applyBinary } from '../../../program/operators.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { BinaryOperator, UnaryOperator } from '../../../syntax/ast.js';
import { isPowerOfTwo, topBit } from '../../shares/integers.js';
import type { Shares } from '../../shares/shares.js';

/**
 * A value that is left to chance. Rolls are independent of one another, so a draw that is used
 * twice is the same object in two places.
 */
export interface Roll {
  readonly kind: 'roll';
  readonly shares: Shares;
  /** Rolls with the same label have the same shares and source. */
  readonly label: string;
  /** The stream whose surrogate it is, where that stream's draws depend on one another. */
  readonly source?: Stream;
  /** Shared by the rolls of one cycle of a pool, which cannot take the same ticket. */
  readonly cycle?: Roll;
  /** The tickets of that cycle that `shares` leaves out, since other rolls have them. */
  readonly taken?: number;
  /** For a long counter's draw, its distance from that counter's first draw in this row. */
  readonly offset?: number;
  /** It is a ticket of this group of entries of its source, a pool. No outcome may depend on which. */
  readonly entries?: readonly number[];
}

/**
 * Comparisons are unsigned, and give 0 or 1. On the right of the last two stands such a condition:
 * `if` gives the left where it holds and 0 elsewhere, and `given` says that it holds (see `ties.ts`).
 */
export type Operator = BinaryOperator | '==' | '<' | 'if' | 'given';

export interface Operation {
  readonly kind: 'operation';
  readonly operator: Operator;
  readonly left: Formula;
  readonly right: Formula;
}

/** A value in terms of rolls. A number is a signed word, as in streams. */
export type Formula = number | Roll | Operation;

/** Values that come together, and in what share of all cases. */
export interface Outcome {
  readonly share: number;
  readonly values: readonly Formula[];
}

const COMMUTING: readonly Operator[] = ['+', '*', '&', '|', '^', '==', 'Min', 'Max'];

/** Simplifies as it goes, and keeps a constant on the right where the order is free. */
export function operate(operator: Operator, left: Formula, right: Formula): Formula {
  if (operator === 'given') {
    if (typeof left === 'number' || typeof right === 'number') return left;
  } else if (operator === 'if') {
    if (left === 0 || typeof right === 'number') return right === 0 ? 0 : left;
  } else if (typeof left === 'number') {
    if (typeof right !== 'number') {
      if (COMMUTING.includes(operator)) return operate(operator, right, left);
    } else if (operator === '==') return Number(left === right);
    else if (operator === '<') return Number(left >>> 0 < right >>> 0);
    else return applyBinary(operator, left, right);
  } else if (right === 0) {
    if (operator === '&' || operator === '*' || operator === '<' || operator === 'Min') return 0;
    if (operator !== '==') return left;
  } else if (typeof right === 'number') {
    if (isPowerOfTwo(right)) {
      if (operator === '*') return operate('<<', left, topBit(right));
      if (operator === '/') return operate('>>', left, topBit(right));
      if (operator === '%') return operate('&', left, (right - 1) | 0);
    }
    const isOffset = left.kind === 'operation' && left.operator === '+';
    if (operator === '+' && isOffset && typeof left.right === 'number') {
      return operate('+', left.left, (left.right + right) | 0);
    }
  }
  return { kind: 'operation', operator, left, right };
}

export function operateUnary(operator: UnaryOperator, operand: Formula): Formula {
  return operate('-', operator === '-' ? 0 : -1, operand);
}

/** Each roll and operation in these, with the number of places that use it. */
export function usesIn(formulas: readonly Formula[]): Map<Roll | Operation, number> {
  const uses = new Map<Roll | Operation, number>();
  function visit(formula: Formula): void {
    if (typeof formula === 'number') return;
    const before = uses.get(formula) ?? 0;
    uses.set(formula, before + 1);
    if (before > 0 || formula.kind === 'roll') return;
    visit(formula.left);
    visit(formula.right);
  }
  formulas.forEach(visit);
  return uses;
}

export function rollsIn(formulas: readonly Formula[]): Roll[] {
  return [...usesIn(formulas).keys()].filter((formula) => formula.kind === 'roll');
}

/** The ways in which its rolls can fall, so at least the number of its values. */
export function casesIn(formula: Formula): number {
  return rollsIn([formula])
    .map(({ shares }) => shares.runs.reduce((sum, { count }) => sum + count, 0))
    .reduce((all, count) => all * count, 1);
}

/** Puts other formulas in the place of some rolls. What does not change stays the same object. */
export function substitute(
  formulas: readonly Formula[],
  replacements: ReadonlyMap<Roll, Formula>,
): Formula[] {
  const results = new Map<Formula, Formula>(replacements);
  function visit(formula: Formula): Formula {
    if (typeof formula === 'number') return formula;
    let result = results.get(formula);
    if (result !== undefined || formula.kind === 'roll') return result ?? formula;
    const [left, right] = [visit(formula.left), visit(formula.right)];
    const same = left === formula.left && right === formula.right;
    results.set(formula, (result = same ? formula : operate(formula.operator, left, right)));
    return result;
  }
  return formulas.map(visit);
}

/** With these values for all of their rolls. */
export function valuesOf(
  formulas: readonly Formula[],
  rolled: ReadonlyMap<Roll, number>,
): number[] {
  return substitute(formulas, rolled) as number[];
}

/**
 * Puts `replace(part)` in the place of each greatest part whose rolls are all of one sort. A roll
 * whose sort is undefined stays.
 */
export function replaceParts<S>(
  formulas: readonly Formula[],
  sortOf: (roll: Roll) => S | undefined,
  replace: (part: Formula, sort: S) => Formula,
): Formula[] {
  const sorts = new Map<Formula, S | undefined>();
  function sort(formula: Roll | Operation): S | undefined {
    if (formula.kind === 'roll') return sortOf(formula);
    if (!sorts.has(formula)) {
      const sides = [formula.left, formula.right]
        .filter((side) => typeof side !== 'number')
        .map(sort);
      sorts.set(formula, sides[0] === sides.at(-1) ? sides[0] : undefined);
    }
    return sorts.get(formula);
  }
  const results = new Map<Formula, Formula>();
  function visit(formula: Formula): Formula {
    if (typeof formula === 'number') return formula;
    let result = results.get(formula);
    if (result !== undefined) return result;
    const found = sort(formula);
    if (found !== undefined) result = replace(formula, found);
    else if (formula.kind === 'roll') result = formula;
    else result = operate(formula.operator, visit(formula.left), visit(formula.right));
    results.set(formula, result);
    return result;
  }
  return formulas.map(visit);
}

/** The same text for formulas that differ only in which objects their rolls are. */
export function keyOf(formulas: readonly Formula[]): string {
  let seen: Map<Formula, number> | undefined;
  function write(formula: Formula): string | number {
    if (typeof formula === 'number') return formula;
    seen ??= new Map();
    if (seen.has(formula)) return `#${seen.get(formula)}`;
    seen.set(formula, seen.size);
    return formula.kind === 'roll'
      ? `[${formula.label} ${write(formula.cycle ?? formula.offset ?? 0)}]`
      : `(${write(formula.left)} ${formula.operator} ${write(formula.right)})`;
  }
  let key = '';
  for (const formula of formulas) key += `${write(formula)},`;
  return key;
}
