import { quote, textOf, type Span } from '../../syntax/source.js';
import type { Remark } from '../notes.js';
import { childrenOf, codeOf, operatorOf, pathOf, withoutGroups, type Node } from '../read/parse.js';
import { isRandom } from '../read/scope.js';
import { Unsupported } from '../unsupported.js';
import { common } from '../values/evaluate.js';
import { Expressions, type Operand } from '../values/expressions.js';
import { COMPARISON } from '../values/readCondition.js';
import { ABOVE_ALL, ascending, BELOW_ALL, isOpen, single, within } from '../values/ranges.js';
import type { Cutter, ValueRange } from '../values/ranges.js';
import { readNumber, WIDE } from '../values/readNumber.js';
import {
  alias,
  isHex,
  isNumber,
  isNegative,
  literal,
  plus,
  ZERO,
  type Snippet,
} from '../values/snippet.js';
import type { Type } from '../values/type.js';

const MOST_PATTERNS = 256;

const MIRRORED: Partial<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const OPPOSITE: Partial<Record<string, string>> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' };

/** What is compared with values. */
export interface Compared {
  readonly name: string;
  readonly type: Type | undefined;
  /** Its largest value, where its type is not in the text. */
  largest(): Snippet;
}

/** A condition that holds of just these values, or of all but these. */
export interface ValueTest {
  readonly ranges: readonly ValueRange[];
  readonly excludes: boolean;
}

/** Reads the values and ranges that a variable is compared with. */
export class ValueReader {
  readonly remarks: Remark[] = [];
  /** How many single values were read, so that each unknown name starts as another. */
  private singles = 0n;

  constructor(
    readonly expressions: Expressions,
    readonly subject: Compared,
    readonly cutter: Cutter,
  ) {}

  /** Where `node` holds or fails. Undefined unless it compares the subject with something fixed. */
  testOf(node: Node, holds: boolean, is: (node: Node) => boolean): ValueTest | undefined {
    const isSubject = (side: Node): boolean => is(withoutGroups(side));
    const isFixed = (side: Node): boolean => !is(side) && side.children.every(isFixed);
    const [a, b, c] = node.children;
    let operator = operatorOf(node);
    if (is(node) || (node.type === 'Unary' && operator === '|' && isSubject(b))) {
      return { ranges: [single(ZERO)], excludes: holds };
    }
    if (node.type === 'Inside' && isSubject(a) && node.children.slice(1).every(isFixed)) {
      const items = childrenOf(node, 'Item');
      const ranges = items.flatMap(({ children: [member] }) => this.member(member, 'Inside'));
      return { ranges, excludes: !holds };
    }
    if (!COMPARISON.test(operator)) return undefined;
    const other = isSubject(a) ? c : isSubject(c) ? a : undefined;
    if (!other || !isFixed(other)) return undefined;
    if (!MIRRORED[operator]) {
      return { ranges: this.member(other, 'Binary'), excludes: holds === (operator === '!=') };
    }
    if (other === a) operator = MIRRORED[operator] ?? operator;
    if (!holds) operator = OPPOSITE[operator] ?? operator;
    const isUpper = operator.startsWith('<');
    const limit = this.limit(other, 'high', isUpper ? 64n : 1n);
    const step = operator.length > 1 ? 0n : isUpper ? -1n : 1n;
    const near = { ...limit, snippet: plus(limit.snippet, step) };
    const far = { ...limit, snippet: !isUpper ? ABOVE_ALL : limit.signed ? BELOW_ALL : ZERO };
    return { ranges: isUpper ? this.between(far, near) : this.between(near, far), excludes: false };
  }

  /** A range, one value, a pattern with wildcards, or the elements of a constant array. */
  member(node: Node, kind: string): ValueRange[] {
    if (node.type === 'Range') return this.range(node);
    const { symbols, scope } = this.expressions;
    if (symbols.isArray(node, scope)) {
      const array = symbols.resolve(pathOf(node) ?? '', scope).chain.at(-1);
      if (kind !== 'Inside' || array?.value?.type !== 'Join' || isRandom(array)) {
        throw new Unsupported(`the elements of ${quote(textOf(node))} are not in this text`);
      }
      const expressions = new Expressions(symbols, array.scope);
      const reader = new ValueReader(expressions, this.subject, this.cutter);
      return array.value.children.flatMap((element) => reader.member(element, 'element'));
    }
    if (kind === 'Inside' && node.type === 'Number' && /'.*[xz?]/is.test(textOf(node))) {
      return this.patterns(node);
    }
    const value = this.limit(node, 'high', this.singles++);
    return this.between(value, value);
  }

  private range(node: Node): ValueRange[] {
    const [first, second] = node.children;
    const { assumptions } = this.cutter;
    const low = this.limit(first, 'low', 1n);
    const high = this.limit(second, 'high', low.snippet.value < 32n ? 64n : 2n * low.snippet.value);
    assumptions.prefer(low.snippet, high.snippet, 1n);
    if (assumptions.assume(low.snippet, high.snippet)) return this.between(low, high);
    const wraps = textOf(first).startsWith('-') && this.subject.type?.signed === false;
    const cause = wraps
      ? `${quote(this.subject.name)} is unsigned`
      : '{it runs|they run} backwards';
    this.remark(node, `{is|are} empty, since ${cause}`);
    return [];
  }

  /** Wildcards at the end make a range, and each other one doubles the number of ranges. */
  private patterns(node: Node): ValueRange[] {
    const { snippet, wild, ...shape } = readNumber(textOf(node));
    const mask = BigInt.asUintN(this.subject.type?.width ?? 32, wild);
    const run = mask & ~(mask + 1n);
    let lows = [BigInt.asUintN(shape.width, snippet.value)];
    for (let bit = run + 1n; bit <= mask; bit <<= 1n) {
      if (mask & bit) lows = [...lows, ...lows.map((low) => low | bit)];
      if (lows.length > MOST_PATTERNS) throw new Unsupported('it has too many wildcards');
    }
    const limit = (value: bigint): Operand => ({
      ...shape,
      signed: false,
      snippet: literal(value, true),
    });
    return lows.flatMap((low) => this.between(limit(low), limit(low | run)));
  }

  private limit(node: Node, end: 'low' | 'high', guess: bigint): Operand {
    const { expressions, subject } = this;
    const { type } = subject;
    const { width, signed } = type ?? WIDE;
    const extreme = (): Snippet => {
      if (!type) return end === 'low' ? ZERO : subject.largest();
      return ascending(type.values)[end === 'low' ? 0 : type.values.length - 1][end];
    };
    if (node.type === 'Dollar') return { width, signed, snippet: extreme() };
    // All ones follow a width that is to be filled in, unless a wider operand stands beside them.
    const isOpenWidth = !type || type.values.some(isOpen);
    const isNarrow = !/(?<![\w'$])\d+(?![\w'])/.test(codeOf(node));
    const allOnes = (): Snippet =>
      type?.signed ? literal(-1n) : (type?.values[0].high ?? subject.largest());
    if (isOpenWidth && codeOf(node) === '~0') return { width, signed, snippet: allOnes() };
    expressions.allOnes = isOpenWidth && isNarrow ? allOnes : undefined;
    const around =
      !type && /'1|~/.test(codeOf(node)) ? { width: 32, signed: false } : { width, signed };
    const operand = expressions.read(node, around, guess);
    expressions.allOnes = undefined;
    return operand;
  }

  /** An unsigned number meets a signed variable bit for bit: `8'hff` is −1 to a `byte`. */
  private between(low: Operand, high: Operand): ValueRange[] {
    const range = low === high ? single(low.snippet) : { low: low.snippet, high: high.snippet };
    const { cutter, subject } = this;
    const { type } = subject;
    if (isOpen(range)) {
      const isBound = high.snippet === ABOVE_ALL || isNegative(low.snippet);
      if (!isBound) cutter.assumptions.assume(ZERO, low.snippet);
      return [range];
    }
    if (low.snippet.value > high.snippet.value) return [];
    if (!type?.signed || common(low, high).signed || type.values.some(isOpen)) return [range];
    const size = 1n << BigInt(type.width);
    const half = { low: literal(size / 2n), high: literal(size - 1n) };
    const upper = within([range], [half], cutter).at(0);
    if (!upper) return [range];
    // At 32 bits the two readings are one word, so the number can stay as it was written.
    const below = (snippet: Snippet): Snippet =>
      type.width === 32 && isNumber(snippet) && low === high
        ? alias(snippet.text, literal(snippet.value - size))
        : literal(snippet.value - size, isHex(snippet));
    const lower = within([range], type.values, cutter);
    return [...lower, { low: below(upper.low), high: below(upper.high) }];
  }

  remark(span: Span, predicate: string): void {
    this.remarks.push({ span, subject: quote(textOf(span)), predicate });
  }
}
