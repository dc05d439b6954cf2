import type { SyntaxNode } from '@lezer/common';
import type { BinaryOperator, UnaryOperator } from '../syntax/ast.js';
import { numberAt } from '../syntax/astReader.js';
import { fail } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { suggest } from '../syntax/nearest.js';
import { quote, textOf, type Source, type Span } from '../syntax/source.js';
import type { Reading, Term } from './condition.js';
import { lookUp, type NamedSymbol, type StructSymbol } from './program.js';

/** What the names in a question can mean. */
export interface QuestionScope {
  readonly symbols: ReadonlyMap<string, NamedSymbol>;
  readonly struct: StructSymbol | undefined;
  /** Leaves out the search for the nearest name, which is slow where there are many. */
  readonly hasty?: boolean;
}

/** A node's children, without comments. */
export function partsOf(node: SyntaxNode): SyntaxNode[] {
  const parts: SyntaxNode[] = [];
  for (let part = node.firstChild; part; part = part.nextSibling) {
    if (!part.type.isSkipped) parts.push(part);
  }
  return parts;
}

/** Reads the values in a question's tree, and gives its names their meaning. Throws RvsError. */
export class TermReader {
  /** Each once, in the order written. Terms share these objects. */
  readonly readings: Reading[] = [];

  constructor(
    private readonly source: Source,
    private readonly scope: QuestionScope,
  ) {}

  protected term(node: SyntaxNode, depth: number): Term {
    const span = this.span(node);
    checkLimit('depth', depth, span);
    const [first, second, third] = partsOf(node);
    switch (node.name) {
      case 'Number':
        return { kind: 'number', value: numberAt(span) };
      case 'Name':
        return this.name(span, 'draw');
      case 'Group':
        return this.term(second, depth + 1);
      case 'Unary': {
        const operator = this.text(first) as UnaryOperator;
        return { kind: 'unary', operator, operand: this.term(second, depth + 1) };
      }
      case 'Binary': {
        const operator = second.name as BinaryOperator;
        const [left, right] = [first, third].map((side) => this.term(side, depth + 1));
        if ('/%'.includes(operator) && right.kind === 'number' && right.value === 0) {
          fail('division-by-zero', this.span(third), 'this divides by zero');
        }
        return { kind: 'binary', operator, left, right };
      }
      case 'Method':
        if (this.text(third) !== 'prev') this.refuseMethod(first, third);
        if (first.name !== 'Name') fail('syntax', span, "`.prev` follows only a variable's name");
        return this.name(this.span(first), 'prev');
      case 'Cast':
        return this.refuseCast(span, this.span(first));
      default:
        fail(
          'syntax',
          span,
          `${quote(textOf(span))} is a condition, and a value is needed here; conditions are joined by \`&&\` and \`||\``,
        );
    }
  }

  protected span({ from, to }: SyntaxNode): Span {
    return { source: this.source, from, to };
  }

  protected text(node: SyntaxNode): string {
    return textOf(this.span(node));
  }

  private name(span: Span, kind: Reading['kind']): Term {
    const name = textOf(span);
    const symbol = lookUp(this.scope, name, this.scope);
    if (!symbol) this.refuseUnknown(span, name);
    if (symbol.kind === 'member' && kind === 'draw') return { kind: 'number', value: symbol.value };
    if (symbol.kind !== 'variable') {
      const cure = {
        member: 'has no `.prev`: only a variable has',
        enum: 'is not a value: name one of its members, with `::`',
        struct: 'is not a value: name one of its fields, with `::`',
      };
      fail('misplaced', span, `the ${symbol.kind} ${quote(name)} ${cure[symbol.kind]}`);
    }
    const known = this.readings.find((other) => other.kind === kind && other.variable === symbol);
    return known ?? this.readings[this.readings.push({ kind, variable: symbol }) - 1];
  }

  private refuseUnknown(span: Span, name: string): never {
    const { symbols, struct, hasty } = this.scope;
    const short = (full: string): string =>
      struct?.fields.has(full) ? full.slice(`${struct.name}::`.length) : full;
    const { hint, fix } = suggest(name, span, hasty ? [] : Array.from(symbols.keys(), short));
    fail('unknown-name', span, `${quote(name)} is not defined${hint}`, fix);
  }

  private refuseMethod(operand: SyntaxNode, method: SyntaxNode): never {
    const whole = { ...this.span(operand), to: method.to };
    const dotted = `${this.text(operand)}::${this.text(method)}`;
    const [span, meant] = this.scope.symbols.has(dotted)
      ? [whole, dotted]
      : [this.span(method), 'prev'];
    const { hint, fix } = suggest(span === whole ? dotted : textOf(span), span, [meant]);
    fail('syntax', span, `in a question, only \`prev\` can follow a \`.\`${hint}`, fix);
  }

  private refuseCast(cast: Span, callee: Span): never {
    if (textOf(callee) === 'signed') {
      fail('syntax', cast, '`signed(…)` goes around a whole side of a comparison');
    }
    const { hint, fix } = suggest(textOf(callee), callee, ['signed']);
    const message = `a question draws nothing, so it cannot use ${quote(textOf(callee))}`;
    fail('syntax', callee, message + hint, fix);
  }
}
