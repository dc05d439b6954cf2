import type { BinaryOperator, UnaryOperator } from '../syntax/ast.js';
import type { VariableSymbol } from './program.js';

/** What a row holds of a variable: its own draw, or its last value when the row ends. */
export interface Reading {
  readonly kind: 'draw' | 'prev';
  readonly variable: VariableSymbol;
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
    };

export type Comparator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** Something that holds of a row or does not. `and` and `or` look right only where they must. */
export type Condition =
  | {
      readonly kind: 'compare';
      readonly operator: Comparator;
      readonly signed: boolean;
      readonly left: Term;
      readonly right: Term;
    }
  | { readonly kind: 'and' | 'or'; readonly left: Condition; readonly right: Condition }
  | { readonly kind: 'not'; readonly operand: Condition };
