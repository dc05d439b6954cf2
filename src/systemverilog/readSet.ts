import { quote, textOf, type Span } from '../syntax/source.js';
import { common } from './evaluate.js';
import { Expressions } from './expressions.js';
import { childOf, childrenOf, type Node } from './parse.js';
import { countOf, isOpen, outside, single, within, type Piece } from './pieces.js';
import { INT, readNumber, WIDE } from './readNumber.js';
import { integerType, type Type } from './readType.js';
import type { Constant } from './symbols.js';
import { fitsWord, isHex, literal, WORDS, type Term } from './term.js';
import { Unsupported } from './unsupported.js';

/** One item of a `dist` or an `inside`. */
export interface Item {
  readonly span: Span;
  /** Those of its values that the variable can take. */
  readonly pieces: readonly Piece[];
  /** Absent where none is written. */
  readonly weight: Term | undefined;
  /** With `:/`, among how many values the weight is shared. With `:=`, each has it whole. */
  readonly sharedBy: bigint | undefined;
}

export interface Remark {
  readonly span: Span;
  readonly message: string;
}

const MOST_PATTERNS = 256;

/** Reads the braces after `dist` or `inside`, for a variable whose type may not be known. */
export class SetReader {
  readonly remarks: Remark[] = [];
  /** The single values so far, so that each unknown name stands in for another. */
  private readonly singles = new Set<bigint>();

  constructor(
    private readonly expressions: Expressions,
    private readonly name: string,
    private readonly type: Type | undefined,
  ) {}

  items(set: Node): Item[] {
    const nodes = childrenOf(set, 'Item');
    for (const node of nodes) this.checkNumbers(node);
    const rest = nodes.find((node) => childOf(node, 'default'));
    const items = nodes.flatMap((node) => (node === rest ? [] : this.item(node, set.type)));
    if (!rest) return items;
    const listed = items.flatMap(({ pieces }) => pieces);
    const { values } = this.declaredType(rest);
    if ([...listed, ...values].some(isOpen)) throw new Unsupported('`default` needs known values');
    const pieces = outside(listed, values);
    return [...items, this.weighed(rest, pieces, countOf(pieces))].filter(hasValues);
  }

  private item(node: Node, kind: string): Item[] {
    const [member] = node.children;
    const written = member.type === 'Range' ? this.range(member) : this.values(member, kind);
    const { type } = this;
    const known =
      type && (type.values.some(isOpen) ? integerType(literal(32n), type.signed) : type);
    const pieces = known ? within(written, known.values) : written;
    const name = quote(this.name);
    if (written.length > 0 && pieces.length === 0) {
      this.remark(member, `is left out, since ${name} cannot hold it`);
    } else if (!type?.enumName && countOf(pieces) < countOf(written)) {
      this.remark(member, `is cut to the values that ${name} can hold`);
    }
    const size = countOf(type?.enumName ? pieces : written);
    return [this.weighed(node, pieces, size)].filter(hasValues);
  }

  private weighed(node: Node, pieces: readonly Piece[], size: bigint): Item {
    const fits = ({ low, high }: Piece): boolean =>
      fitsWord(low.value) && fitsWord(high.value) && high.value - low.value < WORDS;
    if (!pieces.every(fits)) {
      throw new Unsupported('Rvs has no values wider than 32 bits');
    }
    const written = node.children.at(2);
    const weight = written && this.expressions.read(written, WIDE, 1n).term;
    if (weight && weight.value < 0n && !weight.open) throw new Unsupported('a weight is below 0');
    return { span: node, pieces, weight, sharedBy: childOf(node, 'Shared') && size };
  }

  private range(node: Node): Piece[] {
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
  private values(node: Node, kind: string): Piece[] {
    const { symbols, scope } = this.expressions;
    const array = node.type === 'Name' ? symbols.declaration(textOf(node), scope) : undefined;
    if (
      kind === 'Inside' &&
      array?.isArray &&
      !/^rand/.test(array.kind) &&
      array.value?.type === 'Join'
    ) {
      const reader = new SetReader(new Expressions(symbols, array.scope), this.name, this.type);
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
    const limit = (value: bigint): Constant => ({
      ...shape,
      signed: false,
      term: literal(value, true),
    });
    return lows.flatMap((low) => this.between(limit(low), limit(low | run)));
  }

  private limit(node: Node, end: 'low' | 'high', standIn: bigint): Constant {
    if (node.type === 'Dollar') {
      const { values, width, signed } = this.declaredType(node);
      const sorted = values.toSorted((a, b) => Number(a.low.value - b.low.value));
      return { width, signed, term: sorted[end === 'low' ? 0 : sorted.length - 1][end] };
    }
    const around = /^(?:'1|~'?0)$/.test(textOf(node))
      ? this.declaredType(node)
      : (this.type ?? WIDE);
    return this.expressions.read(node, around, standIn);
  }

  /** An unsigned number meets a signed variable bit for bit: `8'hff` is −1 to a `byte`. */
  private between(low: Constant, high: Constant): Piece[] {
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
    const below = (term: Term): Term =>
      type.width === 32 && term.isLiteral && low === high
        ? { text: term.text, value: term.value - size }
        : literal(term.value - size, isHex(term));
    return [...within([piece], type.values), { low: below(upper.low), high: below(upper.high) }];
  }

  private declaredType(span: Span): Type {
    if (this.type) return this.type;
    const message = `the width of ${quote(this.name)} is not in this text, so ${quote(textOf(span))} is read for 32 unsigned bits`;
    this.remarks.push({ span, message });
    return integerType(literal(BigInt(INT.width)), false);
  }

  private checkNumbers(node: Node): void {
    for (const child of node.children) this.checkNumbers(child);
    if (node.type !== 'Number' || /^'[01]/.test(textOf(node))) return;
    const { cut, width, term } = readNumber(textOf(node));
    if (cut) this.remark(node, `does not fit in its ${width} bits, so it is ${term.text}`);
  }

  private remark(span: Span, predicate: string): void {
    this.remarks.push({ span, message: `${quote(textOf(span))} ${predicate}` });
  }
}

function hasValues({ pieces }: Item): boolean {
  return pieces.length > 0;
}
