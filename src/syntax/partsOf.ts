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
    case 'compare':
    case 'junction':
      return [node.left, node.right];
    case 'range':
      return [node.first, node.second];
    case 'sequence':
    case 'shape':
      return node.args;
    case 'inside':
      return [node.operand, ...node.items];
    case 'choice':
      return [node.condition, node.yes, node.no];
    case 'rule':
      return [node.operand, node.condition];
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
    case 'not':
      return [node.operand];
  }
}

/** These, and all that is in them. */
export function within(nodes: readonly Expression[]): Expression[] {
  const all = [...nodes];
  for (const node of all) for (const child of partsOf(node)) all.push(child);
  return all;
}
