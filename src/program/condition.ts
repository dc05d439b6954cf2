import type { BinaryOperator, Comparator, UnaryOperator } from '../syntax/ast.js';
import { COMPARE, type Interval } from './operators.js';
import type { VariableSymbol } from './symbols.js';

/** What a row holds of a variable: its own draw, or its last value when the row ends. */
export interface Reading {
  readonly kind: 'draw' | 'prev';
  readonly variable: VariableSymbol;
  /** How many rows before the present one, by `past`. */
  readonly back: number;
}

/** A value in a question. Numbers are unsigned. */
export type Term =
  | Reading
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Term }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Term;
      readonly right: Term;
    }
  | {
      readonly kind: 'choice';
      readonly condition: Condition;
      readonly yes: Term;
      readonly no: Term;
    };

/** Comparisons of some sort, joined. `and` and `or` look right only where they must. */
export type Joined<C> =
  | C
  | { readonly kind: 'and' | 'or'; readonly left: Joined<C>; readonly right: Joined<C> }
  | { readonly kind: 'not'; readonly operand: Joined<C> };

/** Something that holds of a row or does not. */
export type Condition = Joined<
  | {
      readonly kind: 'compare';
      readonly operator: Comparator;
      readonly signed: boolean;
      readonly left: Term;
      readonly right: Term;
    }
  | { readonly kind: 'inside'; readonly operand: Term; readonly intervals: readonly Interval[] }
>;

/** What is worked out from each row. A condition gives 1 or 0. */
export type Measure = Condition | Term;

export function isCondition(measure: Measure): measure is Condition {
  return ['compare', 'inside', 'and', 'or', 'not'].includes(measure.kind);
}

/** A whole number that a test's rows add up to. Only `distinct` has more than one measure. */
export interface Total {
  readonly kind: 'count' | 'streak' | 'sum' | 'distinct';
  readonly measures: readonly Measure[];
  readonly signed: boolean;
}

export interface TotalComparison {
  readonly kind: 'compare';
  readonly total: Total;
  readonly operator: Comparator;
  readonly limit: number;
}

/** Something that holds of a test or does not. */
export type Goal = Joined<TotalComparison>;

/** What a question asks for. */
export type Subject =
  { readonly kind: 'share'; readonly event: Condition } | ValueSubject | TestSubject;

/** A value's mean, or the least value that has at least this `share` of rows at or below it. */
export type ValueSubject = { readonly value: Term; readonly signed: boolean } & (
  { readonly kind: 'mean' } | { readonly kind: 'percentile'; readonly share: number }
);

/** Whether its figure is a share, of rows or of tests. Any other is a number. */
export function asksForShare({ kind }: Pick<Subject, 'kind'>): boolean {
  return kind === 'share' || kind === 'tests';
}

/** The share of tests of so many `rows` that meet a goal, or how a total is spread over them. */
export type TestSubject = { readonly rows: number; readonly totals: readonly Total[] } & (
  { readonly kind: 'tests'; readonly goal: Goal } | { readonly kind: 'total' }
);

/** The goal that a plain condition stands for before `in`. */
export function atLeastOnce(event: Condition, rows: number): TestSubject & { kind: 'tests' } {
  const total: Total = { kind: 'count', measures: [event], signed: false };
  const goal: Goal = { kind: 'compare', total, operator: '>=', limit: 1 };
  return { kind: 'tests', rows, totals: [total], goal };
}

export function measuresOf(subject: Subject): readonly Measure[] {
  if (subject.kind === 'share') return [subject.event];
  return 'value' in subject ? [subject.value] : subject.totals.flatMap((t) => t.measures);
}

export function comparisonsIn(goal: Goal): TotalComparison[] {
  if (goal.kind === 'compare') return [goal];
  return goal.kind === 'not'
    ? comparisonsIn(goal.operand)
    : [goal.left, goal.right].flatMap(comparisonsIn);
}

/** Whether a goal is met, given that of its comparisons. Undefined stands for "not known yet". */
export function meets(
  goal: Goal,
  holds: (comparison: TotalComparison) => boolean | undefined,
): boolean | undefined {
  if (goal.kind === 'compare') return holds(goal);
  if (goal.kind === 'not') {
    const operand = meets(goal.operand, holds);
    return operand === undefined ? undefined : !operand;
  }
  const [left, right] = [meets(goal.left, holds), meets(goal.right, holds)];
  const decisive = goal.kind === 'or';
  return left === decisive || right === decisive ? decisive : left === right ? left : undefined;
}

/** Whether a comparison holds, where that is the same for every total from `low` to `high`. */
export function holdsOver(
  { operator, limit }: TotalComparison,
  low: number,
  high: number,
): boolean | undefined {
  const compare = COMPARE[operator];
  const holds = compare(low, limit);
  const nearest = Math.min(high, Math.max(low, limit));
  return holds === compare(high, limit) && holds === compare(nearest, limit) ? holds : undefined;
}

/** Whether a test with these totals meets its goal if it ends here, or else whatever comes `later`. */
export function verdictAt(
  { goal, totals }: { readonly goal: Goal; readonly totals: readonly Total[] },
  values: readonly number[],
  later: boolean,
): boolean | undefined {
  return meets(goal, (comparison) => {
    const value = values[totals.indexOf(comparison.total)];
    if (!later) return holdsOver(comparison, value, value);
    return comparison.total.signed ? undefined : holdsOver(comparison, value, Infinity);
  });
}
