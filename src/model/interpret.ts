// Which values can come? An abstract interpreter finds that out by running an expression on sets of values.
// It takes the text, a question's value or a stream, which have these kinds of node in common. Its caller
// adds the kinds that it has alone, such as a name, and the `Domain`.

import type { BinaryOperator, UnaryOperator } from '../syntax/ast.js';

/** A way to hold a set of unsigned values, such as by its bounds or by its runs. */
export interface Domain<Values> {
  between(low: number, high: number): Values;
  union(parts: readonly Values[]): Values;
  unary(operator: UnaryOperator, operand: Values): Values;
  binary(operator: BinaryOperator, left: Values, right: Values): Values;
}

type Common<Part> =
  | { kind: 'number' | 'constant'; value: number }
  | { kind: 'compare' | 'inside' | 'junction' | 'not' }
  | { kind: 'group' | 'done' | 'once' | 'expand' | 'rule' | 'field'; operand: Part }
  | ({ kind: 'choice' } & ({ yes: Part; no: Part } | { sides: readonly Part[] }))
  | { kind: 'unary'; operator: UnaryOperator; operand: Part }
  | { kind: 'binary'; operator: BinaryOperator; left: Part; right: Part };

type Kind = Common<unknown>['kind'];

// prettier-ignore
const KINDS: readonly string[] = [
  'number', 'constant', 'compare', 'inside', 'junction', 'not',
  'group', 'done', 'once', 'expand', 'rule', 'field', 'choice', 'unary', 'binary',
] satisfies Kind[];

export function isCommon<Node extends { kind: string }>(
  node: Node,
): node is Extract<Node, { kind: Kind }> {
  return KINDS.includes(node.kind);
}

/** The values of a node, where `of` gives those of each of its parts. */
export function interpret<Part, Values>(
  node: Common<Part>,
  of: (part: Part) => Values,
  domain: Domain<Values>,
): Values {
  switch (node.kind) {
    case 'number':
    case 'constant':
      return domain.between(node.value >>> 0, node.value >>> 0);
    case 'compare':
    case 'inside':
    case 'junction':
    case 'not':
      return domain.between(0, 1);
    case 'group':
    case 'done':
    case 'once':
    case 'expand':
    case 'rule':
    case 'field':
      return of(node.operand);
    case 'choice':
      return domain.union(('sides' in node ? node.sides : [node.yes, node.no]).map(of));
    case 'unary':
      return domain.unary(node.operator, of(node.operand));
    case 'binary':
      return domain.binary(node.operator, of(node.left), of(node.right));
  }
}
