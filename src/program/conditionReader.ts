import type { SyntaxNode } from '@lezer/common';
import type { Comparator, Expression } from '../syntax/ast.js';
import { AstReader, negativeIn } from '../syntax/astReader.js';
import { refuseChain, refuseNegation, refuseUnsigned } from '../syntax/comparisons.js';
import { fail, replaceWith } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { within } from '../syntax/partsOf.js';
import { quote } from '../syntax/source.js';
import type { Condition, Joined, Term } from './condition.js';
import { intervalsOf } from './constants.js';
import type { Interval } from './operators.js';
import { lookUp, type VariableSymbol } from './symbols.js';
import { childrenOf, TermReader, withoutGroups } from './termReader.js';

const COMPARING = ['Comparison', 'Inside'];

function isZero(term: Term): boolean {
  return term.kind === 'number' && term.value === 0;
}

function isNegative(term: Term): boolean {
  if (term.kind !== 'unary' || term.operator !== '-') return false;
  return term.operand.kind === 'number' && !isZero(term.operand);
}

/** Reads the conditions in a question's tree. Throws RvsError. */
export class ConditionReader extends TermReader {
  /** The constant variables that a set or a total's limit names. */
  readonly constants = new Set<VariableSymbol>();

  condition(node: SyntaxNode, depth = 0): Condition {
    return this.joined(node, depth, (leaf, depth): Condition => {
      const [left, sign, right] = childrenOf(leaf);
      if (leaf.name === 'Comparison')
        return this.comparison(left, sign.name as Comparator, right, depth);
      if (leaf.name === 'Inside') return this.inside(left, right, depth);
      if (this.isPastCondition(leaf)) return this.past(leaf, (e) => this.condition(e, depth));
      // A fault within the value comes first, since the cure below would not mend it.
      const value = this.term(leaf, depth);
      if (this.isCondition(leaf)) {
        return { kind: 'inside', operand: value, intervals: [{ low: 1, high: 1 }] };
      }
      const span = this.span(leaf);
      const text = leaf.name === 'Choice' ? `(${this.text(leaf)})` : this.text(leaf);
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
    const [first, second, third] = childrenOf(node);
    if (node.name === 'Group') return this.joined(second, depth + 1, read);
    if (node.name === 'Junction') {
      const [left, right] = [first, third].map((side) => this.joined(side, depth + 1, read));
      return { kind: second.name === '&&' ? 'and' : 'or', left, right };
    }
    if (node.name === 'Negation') {
      if (this.canNegate(second)) return { kind: 'not', operand: this.joined(second, depth, read) };
      fail('syntax', span, '`!` takes a condition in parentheses, as in `!(x == 0)`');
    }
    if (COMPARING.includes(node.name)) this.checkOrder(node, first, second);
    return read(node, depth + 1);
  }

  private canNegate(node: SyntaxNode): boolean {
    return (
      node.name === 'Group' || this.isPastCondition(node) || this.callAt(node)?.name === 'cover'
    );
  }

  private isPastCondition(node: SyntaxNode): boolean {
    const call = this.callAt(node);
    return call?.name === 'past' && this.isCondition(call.args[0]);
  }

  /** A choice is one where both of its sides are. */
  protected isCondition(at: SyntaxNode): boolean {
    const node = withoutGroups(at);
    if (node.name === 'Choice') return [2, 4].every((i) => this.isCondition(childrenOf(node)[i]));
    return [...COMPARING, 'Junction', 'Negation'].includes(node.name) || this.isPastCondition(node);
  }

  /** The two ways in which a comparison does not group as it reads. */
  private checkOrder(node: SyntaxNode, left: SyntaxNode, sign: SyntaxNode): void {
    if (COMPARING.includes(left.name)) {
      const middle = childrenOf(left)[left.name === 'Inside' ? 0 : 2];
      refuseChain(this.span(left), this.span(middle), { ...this.span(node), from: sign.from });
    }
    if (left.name === 'Negation' && !this.canNegate(childrenOf(left)[1]))
      refuseNegation(this.span(node));
  }

  private inside(side: SyntaxNode, set: SyntaxNode, depth: number): Condition {
    const { value, signed } = this.signable(side, depth);
    const items = new AstReader(this.source, set).set(depth);
    return { kind: 'inside', operand: value, intervals: this.listed(items, side, signed) };
  }

  /** The values that constants, ranges and enums list, for the value at `side`. */
  protected listed(
    items: Expression[],
    side: SyntaxNode,
    signed: boolean,
    rule?: string,
  ): Interval[] {
    const negative = !signed && items.map(negativeIn).find(Boolean);
    if (negative) refuseUnsigned(this.span(side), this.span(withoutGroups(side)), negative);
    for (const node of within(items)) {
      if (node.kind !== 'name') continue;
      const symbol = lookUp(this.scope, node.name, this.scope);
      if (!symbol) this.refuseUnknown(node, node.name);
      if (symbol.kind === 'variable') this.constants.add(symbol);
    }
    return intervalsOf({ items, signed }, this.scope, rule);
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
    refuseUnsigned(this.span(side), this.span(withoutGroups(side)), this.span(number));
  }
}
