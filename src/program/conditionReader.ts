import type { SyntaxNode } from '@lezer/common';
import { fail, replaceWith } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { quote } from '../syntax/source.js';
import type { Comparator, Condition, Term } from './condition.js';
import { partsOf, TermReader } from './termReader.js';

function withoutGroups(node: SyntaxNode): SyntaxNode {
  return node.name === 'Group' ? withoutGroups(partsOf(node)[1]) : node;
}

function isZero(term: Term): boolean {
  return term.kind === 'number' && term.value === 0;
}

function isNegative(term: Term): boolean {
  if (term.kind !== 'unary' || term.operator !== '-') return false;
  return term.operand.kind === 'number' && !isZero(term.operand);
}

/** Reads the conditions in a question's tree. Throws RvsError. */
export class ConditionReader extends TermReader {
  condition(node: SyntaxNode, depth = 0): Condition {
    const span = this.span(node);
    checkLimit('depth', depth, span);
    const [first, second, third] = partsOf(node);
    switch (node.name) {
      case 'Group':
        return this.condition(second, depth + 1);
      case 'Junction': {
        const [left, right] = [first, third].map((side) => this.condition(side, depth + 1));
        return { kind: second.name === '&&' ? 'and' : 'or', left, right };
      }
      case 'Negation':
        if (second.name === 'Group') return { kind: 'not', operand: this.condition(second, depth) };
        return fail('syntax', span, '`!` takes a condition in parentheses, as in `!(x == 0)`');
      case 'Comparison':
        this.checkOrder(node, first, second, third);
        return this.comparison(first, second.name as Comparator, third, depth + 1);
      default: {
        // A fault within the value comes first, since the cure below would not mend it.
        this.term(node, depth);
        const text = this.text(node);
        const message = `${quote(text)} is a value, not a condition: compare it, as in ${quote(`${text} != 0`)}`;
        fail('syntax', span, message, replaceWith(span, `${text} != 0`));
      }
    }
  }

  /** The two ways in which a comparison does not group as it reads. */
  private checkOrder(
    node: SyntaxNode,
    left: SyntaxNode,
    sign: SyntaxNode,
    right: SyntaxNode,
  ): void {
    const span = this.span(node);
    if (left.name === 'Comparison') {
      const middle = this.text(partsOf(left)[2]);
      const meant = `${this.text(left)} && ${middle} ${sign.name} ${this.text(right)}`;
      fail(
        'syntax',
        span,
        `comparisons do not chain: write ${quote(meant)}`,
        replaceWith(span, meant),
      );
    }
    if (left.name === 'Negation' && partsOf(left)[1].name !== 'Group') {
      const meant = `!(${this.text(node).slice(1).trim()})`;
      const message = `\`!\` takes a condition in parentheses: write ${quote(meant)}`;
      fail('syntax', span, message, replaceWith(span, meant));
    }
  }

  private comparison(a: SyntaxNode, operator: Comparator, b: SyntaxNode, depth: number): Condition {
    const inner = [a, b].map((side) => {
      const bare = withoutGroups(side);
      const parts = bare.name === 'Cast' ? partsOf(bare) : undefined;
      return parts && this.text(parts[0]) === 'signed' ? parts[2] : side;
    });
    const signed = inner[0] !== a || inner[1] !== b;
    const [left, right] = inner.map((side) => this.term(side, depth));
    if (!signed) {
      if (isNegative(right) || (operator === '<' && isZero(right))) this.refuseUnsigned(a, b);
      if (isNegative(left) || (operator === '>' && isZero(left))) this.refuseUnsigned(b, a);
    }
    return { kind: 'compare', operator, signed, left, right };
  }

  private refuseUnsigned(side: SyntaxNode, number: SyntaxNode): never {
    const meant = `signed(${this.text(withoutGroups(side))})`;
    const message = `comparisons are unsigned, so nothing is negative: to compare with ${quote(this.text(number))}, write ${quote(meant)}`;
    fail('syntax', this.span(side), message, replaceWith(this.span(side), meant));
  }
}
