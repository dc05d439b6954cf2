import type { SyntaxNode } from '@lezer/common';
import type { BinaryOperator, Comparator } from '../syntax/ast.js';
import { fail, replaceWith } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { MOST_REGRESSION_ROWS, MOST_ROWS } from '../syntax/questionLines.js';
import { formatCount, quote, type Span } from '../syntax/source.js';
import {
  atLeastOnce,
  type Goal,
  type Length,
  type Subject,
  type Term,
  type Total,
  type ValueSubject,
} from './condition.js';
import { CoverReader } from './coverReader.js';
import { shifts, UNWRAPPED, isMinOrMax } from './operators.js';
import { lookUp } from './symbols.js';
import { childrenOf, withoutGroups, type Call, type UnsignedUse } from './termReader.js';

const FIGURES = ['mean', 'median', 'percentile'];
const TOTALS = ['count', 'streak', 'sum', 'distinct', 'cover'] as const;

const MIRRORED: Record<Comparator, Comparator> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** Reads what a question asks for: a share, a figure of a value, or something about a test. Throws RvsError. */
export class SubjectReader extends CoverReader {
  /** The most rows that a `past` goes back within each total, in the order of the subject's. */
  readonly totalsBack: number[] = [];
  private readonly totals = new Map<string, Total>();

  /** `length` is its `in N rows`, and `whole` all that comes before any `expect`. */
  subject(node: SyntaxNode, length: SyntaxNode | null, whole: Span, expects: boolean): Subject {
    const call = this.callAt(node);
    if (call && FIGURES.includes(call.name)) {
      const total = call.name === 'mean' ? 'sum(…)' : 'count(x > 100)';
      const message = `${quote(call.name)} speaks of the long run: for a test, ask for ${quote(`${total} in N rows`)}`;
      if (length) fail('syntax', this.span(length), message);
      return this.figure(call);
    }
    if (!this.hasTotal(node)) {
      const event = this.condition(node);
      return length ? atLeastOnce(event, this.lengthOf(length)) : { kind: 'share', event };
    }
    const isCover = call?.name === 'cover';
    const goal =
      call && !isCover
        ? undefined
        : this.joined(node, 0, (leaf, depth) => this.limited(leaf, depth));
    const totals = call ? [this.total(call, 0)] : [...this.totals.values()];
    if (!length && (!isCover || expects)) {
      const edits = [{ from: whole.to, to: whole.to, insert: ' in 100 rows' }];
      const what = totals[0].kind === 'cover' ? 'a cover closes within' : 'a total belongs to';
      const message = `${what} a test: say how long that is, as in \`in 100 rows\``;
      fail('syntax', whole, message, { label: 'Add in 100 rows', edits });
    }
    const asked = { ...(length ? this.lengthOf(length) : { rows: 0 }), totals };
    return goal ? { kind: 'tests', ...asked, goal } : { kind: 'total', ...asked };
  }

  private figure(call: Call): ValueSubject {
    if (call.name === 'mean')
      return { kind: 'mean', ...this.noted('averages', this.onlyArgument(call), 0) };
    const [operand, share] =
      call.name === 'median' ? [this.onlyArgument(call), 0.5] : [call.args[0], this.shareIn(call)];
    return { kind: 'percentile', share, ...this.noted('orders', operand, 0) };
  }

  private shareIn({ node, args }: Call): number {
    const [number, extra] = [1, 2].map((i) => args.at(i));
    const isLiteral = number && !extra && ['Number', 'Fraction'].includes(number.name);
    const percent = isLiteral ? Number(this.text(number).replaceAll('_', '')) : 0;
    if (percent > 0 && percent <= 100) return percent / 100;
    const message =
      '`percentile` takes a value and a number above 0 and up to 100, as in `percentile(x, 99.9)`';
    fail('syntax', this.span(extra ?? number ?? node), message);
  }

  private lengthOf(length: SyntaxNode): Length {
    const countIn = (node: SyntaxNode, most: number, message: string): number => {
      const [number] = node.getChildren('Number');
      const count = Number(this.literal(number));
      return count >= 1 && count <= most ? count : fail('syntax', this.span(number), message);
    };
    const rows = countIn(length, MOST_ROWS, `a test has from 1 to ${formatCount(MOST_ROWS)} rows`);
    const regression = length.getChild('Regression');
    if (!regression) return { rows };
    const message = `a regression has at least 1 test, and up to ${formatCount(MOST_REGRESSION_ROWS)} rows in all`;
    return { rows, tests: countIn(regression, MOST_REGRESSION_ROWS / rows, message) };
  }

  private totalAt(node: SyntaxNode): Call | undefined {
    const call = this.callAt(node);
    return TOTALS.some((name) => name === call?.name) ? call : undefined;
  }

  /** Whether it is a total, or joins comparisons of which one has a total for a side. */
  private hasTotal(node: SyntaxNode): boolean {
    if (!['Group', 'Junction', 'Negation', 'Comparison', 'Inside'].includes(node.name))
      return !!this.totalAt(node);
    return childrenOf(node).some((part) => this.hasTotal(part));
  }

  private limited(node: SyntaxNode, depth: number): Goal {
    const cover = this.callAt(node);
    if (cover?.name === 'cover')
      return { kind: 'compare', total: this.total(cover, depth), operator: '>=', limit: 1 };
    const [left, sign, right] = childrenOf(node);
    const compared = childrenOf(node).find((side) => this.callAt(side)?.name === 'cover');
    if (compared) {
      const message =
        'a cover holds in a test that hits every bin, so it needs no comparison: to count values, use `distinct(…)`';
      fail('syntax', this.span(node), message, replaceWith(this.span(node), this.text(compared)));
    }
    const listed = node.name === 'Inside' && this.totalAt(left);
    if (listed) return this.among(this.total(listed, depth), right, depth);
    const call = node.name === 'Comparison' && (this.totalAt(left) ?? this.totalAt(right));
    if (!call) {
      const message = this.totalAt(node)
        ? `${quote(this.text(node))} is a total, not a condition: compare it with a constant`
        : `totals do not mix with a row's values: count the rows, as in ${quote(`count(${this.text(node)}) >= 1`)}`;
      fail('syntax', this.span(node), message);
    }
    const totalFirst = !!this.totalAt(left);
    const total = this.total(call, depth);
    const operator = totalFirst ? (sign.name as Comparator) : MIRRORED[sign.name as Comparator];
    const limit = Number(this.limit(totalFirst ? right : left, total.signed, depth));
    if (total.kind === 'sum' && !total.signed && (limit < 0 || (limit === 0 && operator === '<'))) {
      const [span, meant] = [this.span(call.args[0]), `signed(${this.text(call.args[0])})`];
      const message = `values are unsigned, so their sum is never negative: write ${quote(meant)}`;
      fail('syntax', span, message, replaceWith(span, meant));
    }
    return { kind: 'compare', total, operator, limit };
  }

  private among(total: Total, set: SyntaxNode, depth: number): Goal {
    const goals = set.getChildren('Entry').map((entry, i): Goal => {
      const [item, colon] = childrenOf(entry);
      const ends =
        item.name === 'Range' && !colon
          ? [1, 3].map((at) => childrenOf(item)[at])
          : [colon ? entry : item];
      const limits = ends.map((end) => Number(this.limit(end, total.signed, depth + i)));
      const left: Goal = { kind: 'compare', total, operator: '>=', limit: Math.min(...limits) };
      return { kind: 'and', left, right: { ...left, operator: '<=', limit: Math.max(...limits) } };
    });
    if (goals.length === 0) fail('syntax', this.span(set), '`inside` needs at least one value');
    return goals.reduce((left, right) => ({ kind: 'or', left, right }));
  }

  /** A total that is written twice is one. */
  private total(call: Call, depth: number): Total {
    const key = this.text(call.node).replace(/\s+/g, '');
    const known = this.totals.get(key);
    if (known) return known;
    const [total, back] = this.withLookBack(() => this.newTotal(call, depth + 1));
    this.totals.set(key, total);
    this.totalsBack.push(back);
    return total;
  }

  private newTotal(call: Call, depth: number): Total {
    const kind = call.name as Total['kind'];
    if (kind === 'cover') return this.cover(call, depth);
    if (kind === 'distinct') {
      return { kind, measures: call.args.map((e) => this.signable(e, depth).value), signed: false };
    }
    if (kind !== 'sum')
      return { kind, measures: [this.condition(this.onlyArgument(call), depth)], signed: false };
    const { value, signed } = this.noted('sums', this.onlyArgument(call), depth);
    return { kind, measures: [value], signed };
  }

  /** A value whose sign matters, which is noted where it has no `signed(…)`. */
  private noted(
    verb: UnsignedUse['verb'],
    operand: SyntaxNode,
    depth: number,
  ): { value: Term; signed: boolean } {
    const read = this.signable(operand, depth);
    if (!read.signed) this.noteUnsigned(verb, [read.value, operand]);
    return read;
  }

  /** What a total is compared with. Like a total, it does not wrap. */
  private limit(at: SyntaxNode, signed: boolean, depth: number): bigint {
    const node = withoutGroups(at);
    checkLimit('depth', depth, this.span(node));
    const [first, second, third] = childrenOf(node);
    const of = (part: SyntaxNode): bigint => this.limit(part, signed, depth + 1);
    if (node.name === 'Number') return this.literal(node);
    if (node.name === 'Unary' && this.text(first) === '-') return -of(second);
    if (node.name === 'Binary') {
      const [a, b] = [of(first), of(third)];
      if (b === 0n && '/%'.includes(second.name)) {
        fail('division-by-zero', this.span(third), 'this divides by zero');
      }
      return UNWRAPPED[second.name as BinaryOperator](a, shifts(second.name) ? b & 63n : b);
    }
    const call = this.callAt(node);
    if (call && isMinOrMax(call.name)) return call.args.map(of).reduce(UNWRAPPED[call.name]);
    const symbol =
      node.name === 'Name' ? lookUp(this.scope, this.text(node), this.scope) : undefined;
    if (symbol?.kind === 'variable') this.constants.add(symbol);
    const value =
      symbol?.kind === 'member'
        ? symbol.value
        : symbol?.kind === 'variable'
          ? symbol.constant
          : undefined;
    if (value !== undefined) return BigInt(signed ? value | 0 : value);
    // An unknown name has a message of its own.
    if (node.name === 'Name') this.term(node, depth);
    const message = `${quote(this.text(node))} is not a constant, and a total is compared only with one`;
    fail('syntax', this.span(node), message);
  }

  private literal(node: SyntaxNode): bigint {
    return BigInt(this.text(node).replaceAll('_', ''));
  }
}
