import { childrenOf, operatorOf, withoutGroups, type Node } from '../read/parse.js';
import { all, any, compare, not, TRUE } from './conditions.js';
import type { Snippet } from './snippet.js';

export const COMPARISON = /^(?:[=!<>]=|[<>])$/;

/** How the simplest conditions are read. */
export interface Tests {
  /** A condition that is read as a whole, whatever its form. */
  whole?(node: Node): Snippet | undefined;
  compared(left: Node, operator: string, right: Node): Snippet;
  nonZero(node: Node): Snippet;
}

/** Takes the logic of SystemVerilog apart, down to comparisons. */
export function readCondition(whole: Node, tests: Tests): Snippet {
  const node = withoutGroups(whole);
  const known = tests.whole?.(node);
  if (known) return known;
  const [a, b, c] = node.children;
  // Between comparisons, `&` and `|` are `&&` and `||`.
  const isLogic = node.type === 'Binary' && isTest(node) && /^[&|]$/.test(operatorOf(node));
  const operator = operatorOf(node).repeat(isLogic ? 2 : 1);
  const read = (part: Node): Snippet => readCondition(part, tests);
  const either = (test: Snippet, then: Snippet, otherwise: Snippet): Snippet =>
    all([any([not(test), then]), any([test, otherwise])]);
  if (operator === '!') return not(read(b));
  if (operator === '&&') return all([read(a), read(c)]);
  if (operator === '||') return any([read(a), read(c)]);
  if (operator === '->') return any([not(read(a)), read(c)]);
  if (operator === '<->') return either(read(a), read(c), not(read(c)));
  if (node.type === 'Choice') return either(read(a), read(b), read(c));
  if (COMPARISON.test(operator)) return tests.compared(a, operator, c);
  if (node.type === 'Unary' && operator === '|') return tests.nonZero(b);
  if (node.type !== 'Inside') return tests.nonZero(node);
  const items = childrenOf(node, 'Item').map(({ children: [member] }) => {
    if (member.type !== 'Range') return tests.compared(a, '==', member);
    const limits = member.children.map((limit, i) =>
      limit.type === 'Dollar' ? TRUE : tests.compared(a, i ? '<=' : '>=', limit),
    );
    return all(limits);
  });
  return any(items);
}

/** Whether it is one bit that says if something holds. */
export function isTest(whole: Node): boolean {
  const node = withoutGroups(whole);
  const operator = operatorOf(node);
  if (node.type === 'Binary' && /^[&|]$/.test(operator))
    return isTest(node.children[0]) && isTest(node.children[2]);
  return (
    node.type === 'Inside' || COMPARISON.test(operator) || /^(?:!|&&|\|\||<?->)$/.test(operator)
  );
}

/** `compare`, for any of the six operators. */
export function related(left: Snippet, operator: string, right: Snippet): Snippet {
  if (operator === '==' || operator === '!=') return compare(left, operator, right);
  const relation = operator.length > 1 ? '<=' : '<';
  return operator.startsWith('<') ? compare(left, relation, right) : compare(right, relation, left);
}
