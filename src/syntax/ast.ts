import type { Span } from './source.js';

export type UnaryOperator = '-' | '~';
export const BINARY_OPERATORS = ['*', '/', '%', '+', '-', '<<', '>>', '&', '^', '|'] as const;
export type BinaryOperator = (typeof BINARY_OPERATORS)[number];

export interface Name extends Span {
  readonly kind: 'name';
  readonly name: string;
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

export type Expression =
  | Name
  | ListExpression
  | RangeExpression
  | SequenceExpression
  | ExpandExpression
  | BinaryExpression
  | (Span & { readonly kind: 'number'; readonly value: number })
  | (Span & { readonly kind: 'group' | 'done' | 'once'; readonly operand: Expression })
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

export interface StructItem {
  readonly kind: 'struct';
  readonly name: Name;
  readonly fields: readonly Definition[];
}

export interface ImportItem {
  readonly kind: 'import';
  readonly path: Name;
}

export type Item = Definition | EnumItem | StructItem | ImportItem;

export function withoutParentheses(expression: Expression): Expression {
  return expression.kind === 'group' ? withoutParentheses(expression.operand) : expression;
}
