import type { Expression } from './ast.js';

/** The expressions directly inside `node`, weights included, in the order of the text. */
export function partsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'number':
    case 'name':
      return [];
    case 'prev':
    case 'copy':
      return [node.variable];
    case 'binary':
      return [node.left, node.right];
    case 'range':
      return [node.first, node.second];
    case 'sequence':
      return node.args;
    case 'expand':
      return node.count ? [node.operand, node.count] : [node.operand];
    case 'sample':
    case 'pool':
    case 'pattern':
      return node.entries.flatMap(({ weight, value }) => (weight ? [weight, value] : value));
    case 'group':
    case 'done':
    case 'once':
    case 'unary':
      return [node.operand];
  }
}
