import type { SyntaxNode } from '@lezer/common';
import { fail, replaceWith } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { quote } from '../syntax/source.js';
import type { Comparator, Condition, Joined, Term } from './condition.js';
import { partsOf, TermReader, withoutGroups } from './termReader.js';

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
    return this.joined(node, depth, (leaf, depth): Condition => {
      const [left, sign, right] = partsOf(leaf);
      if (leaf.name === 'Comparison')
        return this.comparison(left, sign.name as Comparator, right, depth);
      if (this.isPastCondition(leaf)) return this.past(leaf, (e) => this.condition(e, depth));
      // A fault within the value comes first, since the cure below would not mend it.
      this.term(leaf, depth);
      const [span, text] = [this.span(leaf), this.text(leaf)];
      const message = `${quote(text)} is a value, not a condition: compare it, as in ${quote(`${text} != 0`)}`;
      fail('syntax', span, message, replaceWith(span, `${text} != 0`));
    });
  }

  /** Reads `&&`, `||`, `!` and parentheses, and leaves what they join to `read`. */
  joined<C>(
    node: SyntaxNode,
    depth: number,
    read: (leaf: SyntaxNode, depth: number) => Joined<C>,
  ): Joined<C> {
    const span = this.span(node);
    checkLimit('depth', depth, span);
    const [first, second, third] = partsOf(node);
    if (node.name === 'Group') return this.joined(second, depth + 1, read);
    if (node.name === 'Junction') {
      const [left, right] = [first, third].map((side) => this.joined(side, depth + 1, read));
      return { kind: second.name === '&&' ? 'and' : 'or', left, right };
    }
    if (node.name === 'Negation') {
      if (this.canNegate(second)) return { kind: 'not', operand: this.joined(second, depth, read) };
      fail('syntax', span, '`!` takes a condition in parentheses, as in `!(x == 0)`');
    }
    if (node.name === 'Comparison') this.checkOrder(node, first, second, third);
    return read(node, depth + 1);
  }

  private canNegate(node: SyntaxNode): boolean {
    return node.name === 'Group' || this.isPastCondition(node);
  }

  private isPastCondition(node: SyntaxNode): boolean {
    const call = this.callAt(node);
    if (call?.name !== 'past') return false;
    const operand = withoutGroups(call.args[0]);
    return (
      ['Comparison', 'Junction', 'Negation'].includes(operand.name) || this.isPastCondition(operand)
    );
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
    if (left.name === 'Negation' && !this.canNegate(partsOf(left)[1])) {
      const meant = `!(${this.text(node).slice(1).trim()})`;
      const message = `\`!\` takes a condition in parentheses: write ${quote(meant)}`;
      fail('syntax', span, message, replaceWith(span, meant));
    }
  }

  private comparison(a: SyntaxNode, operator: Comparator, b: SyntaxNode, depth: number): Condition {
    const sides = [a, b].map((side) => this.signable(side, depth));
    const signed = sides.some((side) => side.signed);
    const [left, right] = sides.map(({ value }) => value);
    if (!signed) {
      if (isNegative(right) || (operator === '<' && isZero(right))) this.refuseUnsigned(a, b);
      if (isNegative(left) || (operator === '>' && isZero(left))) this.refuseUnsigned(b, a);
      if (/[<>]/.test(operator)) this.noteUnsigned('compares', [left, a], [right, b]);
    }
    return { kind: 'compare', operator, signed, left, right };
  }

  private refuseUnsigned(side: SyntaxNode, number: SyntaxNode): never {
    const meant = `signed(${this.text(withoutGroups(side))})`;
    const message = `comparisons are unsigned, so nothing is negative: to compare with ${quote(this.text(number))}, write ${quote(meant)}`;
    fail('syntax', this.span(side), message, replaceWith(this.span(side), meant));
  }
}
