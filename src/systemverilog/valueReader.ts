import { quote, textOf, type Span } from '../syntax/source.js';
import { common } from './evaluate.js';
import { Expressions } from './expressions.js';
import type { Remark } from './notes.js';
import type { Node } from './parse.js';
import { isOpen, single, within, type Piece } from './pieces.js';
import { INT, readNumber, WIDE } from './readNumber.js';
import { integerType, type Type } from './readType.js';
import { isRandom } from './scope.js';
import type { NamedConstant } from './symbols.js';
import { isHex, literal, type ConstantTerm } from './term.js';
import { Unsupported } from './unsupported.js';

const MOST_PATTERNS = 256;

/** Reads the values and ranges that a variable is compared with. Its type may not be known. */
export class ValueReader {
  readonly remarks: Remark[] = [];
  /** The single values so far, so that each unknown name stands in for another. */
  private readonly singles = new Set<bigint>();

  constructor(
    readonly expressions: Expressions,
    readonly name: string,
    readonly type: Type | undefined,
  ) {}

  range(node: Node): Piece[] {
    const [first, second] = node.children;
    const low = this.limit(first, 'low', 1n);
    const high = this.limit(second, 'high', low.term.value < 32n ? 64n : 2n * low.term.value);
    const pieces = this.between(low, high);
    if (pieces.length > 0) return pieces;
    const wraps = textOf(first).startsWith('-') && this.type?.signed === false;
    const cause = wraps ? `${quote(this.name)} is unsigned` : 'it runs backwards';
    this.remark(node, `is empty, since ${cause}, so it is left out`);
    return [];
  }

  /** One value, a pattern with wildcards, or the elements of a constant array. */
  values(node: Node, kind: string): Piece[] {
    const { symbols, scope } = this.expressions;
    const array = node.type === 'Name' ? symbols.declaration(textOf(node), scope) : undefined;
    if (kind === 'Inside' && array?.isArray && !isRandom(array) && array.value?.type === 'Join') {
      const reader = new ValueReader(new Expressions(symbols, array.scope), this.name, this.type);
      return array.value.children.flatMap((element) => reader.values(element, 'element'));
    }
    if (kind === 'Inside' && node.type === 'Number' && /'.*[xz?]/i.test(textOf(node))) {
      return this.patterns(node);
    }
    let standIn = BigInt(this.singles.size);
    while (this.singles.has(standIn)) standIn++;
    const value = this.limit(node, 'high', standIn);
    this.singles.add(value.term.value);
    return this.between(value, value);
  }

  /** Wildcards at the end make a range, and each other one doubles the number of ranges. */
  private patterns(node: Node): Piece[] {
    const { term, wild, ...shape } = readNumber(textOf(node));
    const mask = BigInt.asUintN(this.type?.width ?? 32, wild);
    const run = mask & ~(mask + 1n);
    let lows = [BigInt.asUintN(shape.width, term.value)];
    for (let bit = run + 1n; bit <= mask; bit <<= 1n) {
      if (mask & bit) lows = [...lows, ...lows.map((low) => low | bit)];
      if (lows.length > MOST_PATTERNS) throw new Unsupported('it has too many wildcards');
    }
    const limit = (value: bigint): NamedConstant => ({
      ...shape,
      signed: false,
      term: literal(value, true),
    });
    return lows.flatMap((low) => this.between(limit(low), limit(low | run)));
  }

  private limit(node: Node, end: 'low' | 'high', standIn: bigint): NamedConstant {
    if (node.type === 'Dollar') {
      const { values, width, signed } = this.declaredType(node);
      const sorted = values.toSorted((a, b) => Number(a.low.value - b.low.value));
      return { width, signed, term: sorted[end === 'low' ? 0 : sorted.length - 1][end] };
    }
    if (!/^(?:'1|~'?0)$/.test(textOf(node))) {
      return this.expressions.read(node, this.type ?? WIDE, standIn);
    }
    const { values, width, signed } = this.declaredType(node);
    // All ones must follow a width that is yet to be filled in.
    if (isOpen(values[0])) return { width, signed, term: signed ? literal(-1n) : values[0].high };
    return this.expressions.read(node, { width, signed }, standIn);
  }

  /** An unsigned number meets a signed variable bit for bit: `8'hff` is −1 to a `byte`. */
  private between(low: NamedConstant, high: NamedConstant): Piece[] {
    const piece = low === high ? single(low.term) : { low: low.term, high: high.term };
    if (isOpen(piece)) return [piece];
    if (low.term.value > high.term.value) return [];
    const { type } = this;
    if (!type?.signed || common(low, high).signed) return [piece];
    const size = 1n << BigInt(type.width);
    const [upper] = within([piece], [{ low: literal(size / 2n), high: literal(size - 1n) }]) as [
      Piece?,
    ];
    if (!upper) return [piece];
    // At 32 bits the two readings are one word, so the number can stay as it was written.
    const below = (term: ConstantTerm): ConstantTerm =>
      type.width === 32 && term.isLiteral && low === high
        ? { text: term.text, value: term.value - size }
        : literal(term.value - size, isHex(term));
    return [...within([piece], type.values), { low: below(upper.low), high: below(upper.high) }];
  }

  declaredType(span: Span): Type {
    if (this.type) return this.type;
    const message = `the width of ${quote(this.name)} is not in this text, so ${quote(textOf(span))} is read for 32 unsigned bits`;
    this.remarks.push({ span, message });
    return integerType(literal(BigInt(INT.width)), false);
  }

  checkNumbers(node: Node): void {
    for (const child of node.children) this.checkNumbers(child);
    if (node.type !== 'Number' || /^'[01]/.test(textOf(node))) return;
    const { cut, width, term } = readNumber(textOf(node));
    if (cut) this.remark(node, `does not fit in its ${width} bits, so it is ${term.text}`);
  }

  remark(span: Span, predicate: string): void {
    this.remarks.push({ span, message: `${quote(textOf(span))} ${predicate}` });
  }
}
