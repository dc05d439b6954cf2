import type { SyntaxNode } from '@lezer/common';
import type { BinaryOperator, UnaryOperator } from '../syntax/ast.js';
import { numberAt } from '../syntax/astReader.js';
import { fail, replaceWith } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { suggest } from '../syntax/nearest.js';
import { quote, textOf, type Source, type Span } from '../syntax/source.js';
import type { Condition, Reading, Term } from './condition.js';
import type { Scope } from './constants.js';
import { isMinOrMax } from './operators.js';
import { lookUp, notDefined } from './symbols.js';

/** What the names in a question can mean. */
export interface QuestionScope extends Scope {
  /** Leaves out the search for the nearest name, which is slow where there are many. */
  readonly hasty?: boolean;
}

/** A node's children, without comments. */
export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const parts: SyntaxNode[] = [];
  for (let part = node.firstChild; part; part = part.nextSibling) {
    if (!part.type.isSkipped) parts.push(part);
  }
  return parts;
}

export function withoutGroups(node: SyntaxNode): SyntaxNode {
  return node.name === 'Group' ? withoutGroups(childrenOf(node)[1]) : node;
}

/** A call's name, and what stands between its commas. For a bin with a name, that is the whole `Entry`. */
export interface Call {
  readonly node: SyntaxNode;
  readonly name: string;
  readonly args: readonly SyntaxNode[];
}

/** Values that a question orders, sums or averages without `signed(…)`. */
export interface UnsignedUse {
  readonly verb: 'compares' | 'orders' | 'sums' | 'averages';
  /** One, or both sides of a comparison. Each span is without parentheses around it. */
  readonly values: readonly { readonly term: Term; readonly span: Span }[];
}

const MOST_BACK = 64;
const TOTAL = 'a total is compared with a constant, before `in N rows`, and is no value of a row';

function standsAlone(name: string, args: string): string {
  return `\`${name}(…)\` stands alone: to check it, add \`expect\`, as in \`${name}(${args}) expect < 5\``;
}

/** The words that a question can call, and what is wrong where one stands for a row's value. */
const OUT_OF_PLACE = new Map([
  [
    'signed',
    '`signed(…)` goes around a whole side of a comparison, or the whole value in `mean`, `median`, `percentile` or `sum`',
  ],
  ['mean', standsAlone('mean', 'x')],
  ['median', standsAlone('median', 'x')],
  ['percentile', standsAlone('percentile', 'x, 99')],
  ['count', TOTAL],
  ['streak', TOTAL],
  ['sum', TOTAL],
  ['distinct', TOTAL],
  [
    'cover',
    '`cover(…)` holds of a whole test: it stands alone, or joins others with `&&` and `||`',
  ],
  ['bins', '`bins(…)` is an axis of a cover, as in `cover(bins(len, 0, short: [1, 15]))`'],
]);

/** What other languages call them. */
const SYNONYMS = new Map([
  ['avg', 'mean'],
  ['average', 'mean'],
  ['total', 'sum'],
  ['unique', 'distinct'],
  ['cross', 'cover'],
  ['coverpoint', 'cover'],
  ['prev', 'past'],
  ['previous', 'past'],
  ['min', 'Min'],
  ['max', 'Max'],
]);

/** Reads the values in a question's tree, and gives its names their meaning. Throws RvsError. */
export abstract class TermReader {
  /** Each once, in the order written. Terms share these objects. */
  readonly readings: Reading[] = [];
  /** Where each `.prev` is written. */
  readonly prevs: { reading: Reading; span: Span }[] = [];
  readonly unsigned: UnsignedUse[] = [];
  /** The most rows that any `past` goes back. */
  lookBack = 0;
  private back = 0;

  constructor(
    protected readonly source: Source,
    protected readonly scope: QuestionScope,
  ) {}

  abstract condition(node: SyntaxNode, depth: number): Condition;

  term(node: SyntaxNode, depth: number): Term {
    const span = this.span(node);
    checkLimit('depth', depth, span);
    const [first, second, third] = childrenOf(node);
    switch (node.name) {
      case 'Number':
        return { kind: 'number', value: numberAt(span) };
      case 'Fraction':
        return fail('syntax', span, 'a row has whole numbers only');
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
        return this.prev(span, first, third);
      case 'Call': {
        const call = this.callAt(node);
        if (call && isMinOrMax(call.name)) return this.extreme(call, call.name, depth + 1);
        return this.past(node, (operand) => this.term(operand, depth + 1));
      }
      case 'Choice': {
        const condition = this.condition(first, depth + 1);
        const [yes, no] = [third, childrenOf(node)[4]].map((side) => this.term(side, depth + 1));
        return { kind: 'choice', condition, yes, no };
      }
      case 'Range':
      case 'Pool':
      case 'Sample':
        return fail(
          'syntax',
          span,
          'a question draws nothing: to ask for one of several values, write `x inside {0, [4, 7]}`',
        );
      default: {
        const [yes, no] = [1, 0].map((value): Term => ({ kind: 'number', value }));
        return { kind: 'choice', condition: this.condition(node, depth), yes, no };
      }
    }
  }

  private extreme({ node, args }: Call, operator: 'Min' | 'Max', depth: number): Term {
    if (args.length < 2)
      fail('syntax', this.span(node), `${quote(operator)} takes two or more arguments`);
    return args
      .map((arg, i) => this.term(arg, depth + args.length - i))
      .reduce((left, right) => ({ kind: 'binary', operator, left, right }));
  }

  /** The call that a node is, in any parentheses. */
  callAt(at: SyntaxNode): Call | undefined {
    const node = withoutGroups(at);
    if (node.name !== 'Call') return undefined;
    const [callee, ...rest] = childrenOf(node);
    const name = this.text(callee);
    const args = rest.flatMap((part) => {
      if (part.name === 'Fraction') return part;
      const [value, colon] = part.name === 'Entry' ? childrenOf(part) : [];
      if (colon && name === 'bins') return part;
      if (colon)
        fail('syntax', this.span(part), 'a question draws nothing, so it takes no weights');
      return value ?? [];
    });
    if (args.length === 0) fail('syntax', this.span(node), `${quote(name)} needs an argument`);
    return { node, name, args };
  }

  onlyArgument({ node, name, args }: Call): SyntaxNode {
    if (args.length === 1) return args[0];
    fail('syntax', this.span(node), `${quote(name)} takes one argument, not ${args.length}`);
  }

  /** A value, which may stand in `signed(…)`, also within `past`. */
  signable(node: SyntaxNode, depth: number): { value: Term; signed: boolean } {
    checkLimit('depth', depth, this.span(node));
    const call = this.callAt(node);
    if (call?.name === 'past') return this.past(node, (e) => this.signable(e, depth + 1));
    const signed = call?.name === 'signed';
    return { value: this.term(signed ? this.onlyArgument(call) : node, depth), signed };
  }

  protected noteUnsigned(verb: UnsignedUse['verb'], ...values: [Term, SyntaxNode][]): void {
    const placed = values.map(([term, node]) => ({ term, span: this.span(withoutGroups(node)) }));
    this.unsigned.push({ verb, values: placed });
  }

  /** What `read` gives, and the most rows that a `past` within it goes back. */
  withLookBack<T>(read: () => T): [T, number] {
    const outside = this.lookBack;
    this.lookBack = 0;
    const found: [T, number] = [read(), this.lookBack];
    this.lookBack = Math.max(outside, this.lookBack);
    return found;
  }

  /** Reads the operand of a call of `past`, so that all its readings lie further back. */
  protected past<T>(at: SyntaxNode, read: (operand: SyntaxNode) => T): T {
    const call = this.callAt(at);
    if (call?.name !== 'past') this.refuseCall(withoutGroups(at));
    const [operand, count, extra] = [0, 1, 2].map((i) => call.args.at(i));
    const rows = !count ? 1 : count.name === 'Number' ? numberAt(this.span(count)) : 0;
    if (!operand || extra || rows < 1 || rows > MOST_BACK) {
      const message = `\`past(e, n)\` goes back n rows, for a number n from 1 to ${MOST_BACK}`;
      fail('syntax', this.span(extra ?? count ?? at), message);
    }
    this.back += rows;
    this.lookBack = Math.max(this.lookBack, this.back);
    const result = read(operand);
    this.back -= rows;
    return result;
  }

  private prev(span: Span, operand: SyntaxNode, method: SyntaxNode): Term {
    if (this.text(method) !== 'prev') this.refuseMethod(operand, method);
    const chain = /^([\w:]+)(?:\.prev)+$/.exec(this.text(operand).replace(/\s/g, ''));
    if (chain) {
      const meant = `past(${chain[1]}, ${chain[0].split('.').length})`;
      const message = `\`.prev\` follows only a variable's name: for an earlier row, write ${quote(meant)}`;
      fail('syntax', span, message, replaceWith(span, meant));
    }
    if (operand.name !== 'Name') fail('syntax', span, "`.prev` follows only a variable's name");
    const reading = this.name(this.span(operand), 'prev');
    if (reading.kind === 'prev') this.prevs.push({ reading, span });
    return reading;
  }

  span({ from, to }: SyntaxNode): Span {
    return { source: this.source, from, to };
  }

  text(node: SyntaxNode): string {
    return textOf(this.span(node));
  }

  private name(span: Span, kind: Reading['kind']): Term {
    const name = textOf(span);
    const symbol = lookUp(this.scope, name, this.scope);
    if (!symbol) this.refuseUnknown(span, name);
    if (symbol.kind === 'member' && kind === 'draw')
      return { kind: 'number', value: symbol.value, member: symbol };
    if (symbol.kind !== 'variable') {
      const cure = {
        member: 'has no `.prev`: only a variable has',
        enum: 'is not a value: name one of its members, with `::`',
        struct: 'is not a value: name one of its fields, with `::`',
      };
      fail('misplaced', span, `the ${symbol.kind} ${quote(name)} ${cure[symbol.kind]}`);
    }
    const { back, readings } = this;
    const known = readings.find((r) => r.kind === kind && r.variable === symbol && r.back === back);
    return known ?? readings[readings.push({ kind, variable: symbol, back }) - 1];
  }

  protected refuseUnknown(span: Span, name: string): never {
    const { symbols, struct, hasty } = this.scope;
    const short = (full: string): string =>
      struct?.fields.has(full) ? full.slice(`${struct.name}::`.length) : full;
    const { hint, fix } = suggest(name, span, hasty ? [] : Array.from(symbols.keys(), short));
    fail('unknown-name', span, notDefined(this.scope, name) + hint, fix);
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

  private refuseCall(call: SyntaxNode): never {
    const callee = this.span(childrenOf(call)[0]);
    const name = textOf(callee);
    const outOfPlace = OUT_OF_PLACE.get(name);
    if (outOfPlace) fail('syntax', this.span(call), outOfPlace);
    const meant = SYNONYMS.get(name.toLowerCase());
    if (meant) {
      const message = `in a question, ${quote(name)} is ${quote(meant)}`;
      fail('syntax', callee, message, replaceWith(callee, meant));
    }
    const { hint, fix } = suggest(name, callee, ['past', ...OUT_OF_PLACE.keys()]);
    const message = /^[A-Z]/.test(name)
      ? `a question draws nothing, so it cannot use ${quote(name)}`
      : `a question can call \`past\`, \`mean\`, \`median\`, \`percentile\`, \`count\`, \`streak\`, \`sum\`, \`distinct\`, \`cover\`, \`signed\`, \`Min\` and \`Max\`, but not ${quote(name)}`;
    fail('syntax', callee, message + hint, fix);
  }
}
