import type { Span } from './source.js';

export type UnaryOperator = '-' | '~';
export const BINARY_OPERATORS = ['*', '/', '%', '+', '-', '<<', '>>', '&', '^', '|'] as const;
export type InfixOperator = (typeof BINARY_OPERATORS)[number];
/** `Min` and `Max` are written as calls, and are operators in all else. */
export type BinaryOperator = InfixOperator | 'Min' | 'Max';
export type Comparator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type ShapeName = 'Normal' | 'Exponential' | 'Poisson' | 'Zipf';

export interface Name extends Span {
  readonly kind: 'name';
  readonly name: string;
  /** It stands within a condition, where a variable's name draws nothing. */
  readonly looks?: true;
}

export interface Entry extends Span {
  readonly weight: Expression | undefined;
  readonly value: Expression;
}

export interface ListExpression extends Span {
  readonly kind: 'sample' | 'pool' | 'pattern';
  readonly entries: readonly Entry[];
}

export interface RangeExpression extends Span {
  readonly kind: 'range';
  readonly first: Expression;
  readonly second: Expression;
}

export interface SequenceExpression extends Span {
  readonly kind: 'sequence';
  readonly args: readonly Expression[];
}

export interface ExpandExpression extends Span {
  readonly kind: 'expand';
  readonly operand: Expression;
  readonly count: Expression | undefined;
}

export interface BinaryExpression extends Span {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** The sides are without any `signed(…)` around them. */
export interface CompareExpression extends Span {
  readonly kind: 'compare';
  readonly operator: Comparator;
  readonly signed: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

export interface InsideExpression extends Span {
  readonly kind: 'inside';
  readonly signed: boolean;
  readonly operand: Expression;
  /** Constants, ranges of constants, and enums. */
  readonly items: readonly Expression[];
}

export interface JunctionExpression extends Span {
  readonly kind: 'junction';
  readonly operator: '&&' | '||';
  readonly left: Expression;
  readonly right: Expression;
}

export interface ChoiceExpression extends Span {
  readonly kind: 'choice';
  readonly condition: Expression;
  readonly yes: Expression;
  readonly no: Expression;
}

/** `operand where condition`. It is only ever the whole expression of a definition. */
export interface RuleExpression extends Span {
  readonly kind: 'rule';
  readonly operand: Expression;
  readonly condition: Expression;
}

export interface ShapeExpression extends Span {
  readonly kind: 'shape';
  readonly name: ShapeName;
  /** Constants. Only here can a number have a fraction. */
  readonly args: readonly Expression[];
}

export type Expression =
  | Name
  | ListExpression
  | RangeExpression
  | SequenceExpression
  | ExpandExpression
  | BinaryExpression
  | CompareExpression
  | InsideExpression
  | JunctionExpression
  | ChoiceExpression
  | RuleExpression
  | ShapeExpression
  | (Span & { readonly kind: 'number'; readonly value: number })
  | (Span & { readonly kind: 'group' | 'done' | 'once' | 'not'; readonly operand: Expression })
  | (Span & { readonly kind: 'prev' | 'copy'; readonly variable: Name })
  | (Span & {
      readonly kind: 'unary';
      readonly operator: UnaryOperator;
      readonly operand: Expression;
    });

export interface Definition extends Span {
  readonly kind: 'definition';
  readonly name: Name;
  readonly expression: Expression;
}

export interface EnumItem {
  readonly kind: 'enum';
  readonly name: Name;
  readonly members: readonly { readonly name: Name; readonly value: number }[];
}

/** A `where` that stands among a struct's fields. */
export interface StructRule {
  readonly condition: Expression;
  /** How many fields stand above it. */
  readonly fieldsAbove: number;
}

export interface StructItem {
  readonly kind: 'struct';
  readonly name: Name;
  readonly fields: readonly Definition[];
  readonly rules: readonly StructRule[];
}

export interface ImportItem {
  readonly kind: 'import';
  readonly path: Name;
}

export type Item = Definition | EnumItem | StructItem | ImportItem;

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === 'group' ? withoutParentheses(expression.operand) : expression;
}

/** Whether it is written as a condition, and so is 1 or 0. */
export function isConditionNode(expression: Expression): boolean {
  return ['compare', 'inside', 'junction', 'not'].includes(withoutParentheses(expression).kind);
}

/** Whether it has an operator between its parts, so that beside another it needs parentheses. */
export function isInfix({ kind }: Expression): boolean {
  return ['binary', 'compare', 'inside', 'junction', 'choice'].includes(kind);
}
