import { BINARY_OPERATORS } from '../../syntax/ast.js';
import { quote, textOf } from '../../syntax/source.js';
import { codeOf, operatorOf, pathOf, type Node } from '../read/parse.js';
import type { Scope } from '../read/scope.js';
import { attempt, TOO_WIDE, Unsupported } from '../unsupported.js';
import { choice, not, truthOf } from './conditions.js';
import { common, Evaluator, Unknown, type Meanings } from './evaluate.js';
import { isOpen } from './ranges.js';
import { isTest, readCondition, related } from './readCondition.js';
import { INT, MOST_BITS, readNumber, type NumberShape } from './readNumber.js';
import {
  countOfOnes,
  cut,
  fitsWord,
  isNegative,
  isNumber,
  joined,
  literal,
  minus,
} from './snippet.js';
import { negated, offsetOf, ones, plus, powerOfTwo, product, WORD, WORDS } from './snippet.js';
import type { Snippet } from './snippet.js';
import type { Symbols } from './symbols.js';
import { integerType, type Type } from './type.js';

/** A snippet with the width and sign that it has in SystemVerilog. */
export interface Operand extends NumberShape {
  readonly snippet: Snippet;
}

/** For an unknown name in a larger expression: `N / 2` and `N - 4` then make sense too. */
const GUESS = 16n;

const WIDTHS: Partial<Record<string, number>> = {
  ...{ byte: 8, shortint: 16, int: 32, integer: 32, longint: 64, time: 64 },
};

/** Reads the constant expressions and the types of one scope. */
export class Expressions {
  readonly meanings: Meanings;
  readonly evaluator: Evaluator;
  /** What `'1` stands for, where the width that it meets is open. */
  allOnes: (() => Snippet) | undefined;

  constructor(
    readonly symbols: Symbols,
    readonly scope: Scope,
  ) {
    this.meanings = {
      constant: (node) => {
        const { snippet, ...shape } = this.operandOf(node, GUESS);
        if (!snippet.isOpen) return { ...shape, value: snippet.value };
        throw new Unknown(`the value of ${quote(textOf(node))} is not in this text`);
      },
      isWhole: (node) => !symbols.isBitOfConstant(node, scope),
      shape: (node) => {
        const isWidth = node.type === 'Name' && symbols.declaration(codeOf(node), scope)?.value;
        if (isWidth) return { width: Number(this.evaluator.valueOf(node)), signed: false };
        return this.typeOf([node]) ?? INT;
      },
      bits: (node) => {
        const declared = symbols.declaration(codeOf(node), scope);
        const type =
          node.type === 'Type'
            ? this.typeOf(node.children)
            : declared?.dimensions === 0 && symbols.typeOf(declared);
        return type && !type.values.some(isOpen) ? type.width : undefined;
      },
    };
    this.evaluator = new Evaluator(this.meanings);
  }

  /**
   * The value of `node` where it meets something of the shape `around`, and its own shape. It keeps
   * its names and operators where Rvs gets the same value from them, and is a number otherwise. What
   * cannot be worked out from the text becomes a stand-in, which starts from `guess`.
   */
  read(node: Node, around: NumberShape, guess = GUESS): Operand {
    const known = attempt(() => this.readOrThrow(node, around, guess));
    if (!(known instanceof Unsupported)) return known;
    if (!(known instanceof Unknown)) throw known;
    return { ...INT, snippet: this.symbols.standInFor(node, guess) };
  }

  /** As `read`, but throws Unknown where the whole would be one new stand-in. */
  readOrThrow(node: Node, around: NumberShape, guess = GUESS): Operand {
    if (node.type === 'Group') return this.readOrThrow(node.children[0], around, guess);
    if (this.evaluator.isNamed(node)) {
      const operand = this.operandOf(node, guess);
      if (operand.snippet.isOpen) return operand;
    }
    const snippet = this.snippetOf(node, around, guess);
    if (snippet?.isOpen) return { ...INT, snippet };
    const { width, signed } = this.evaluator.shapeOf(node);
    const value = this.evaluator.valueOf(node, common({ width, signed }, around));
    const hex = /'s?[hbo]|'1|"/i.test(textOf(node)) || (value > 0xffffn && !snippet);
    return {
      width,
      signed,
      snippet: snippet?.value === value ? snippet : literal(value, hex || undefined),
    };
  }

  /** 1 where `node` holds, and 0 where it does not. */
  truthOf(node: Node): Snippet {
    return readCondition(node, {
      compared: (left, operator, right) => this.compared(left, operator, right),
      nonZero: (value) => truthOf(this.inWord(value, 0n).snippet),
    });
  }

  /** The type that these children of a `Type` make. Undefined where the text does not say. */
  typeOf(nodes: readonly Node[]): Type | undefined {
    const { symbols, scope } = this;
    const [first] = nodes;
    if (first.type === 'Enum') return symbols.enums.get(first);
    const dimensions = nodes.filter(({ type }) => type === 'Dimension');
    const signing = nodes.find(({ type }) => type === 'Signing');
    const word = textOf(first);
    const signed = signing ? textOf(signing) === 'signed' : word in WIDTHS && word !== 'time';
    let width = literal(BigInt(WIDTHS[word] ?? (nodes.length === 1 && signing ? 32 : 1)));
    let type: Type | undefined;
    if (first.type === 'Name') {
      const declared = symbols.declaration(codeOf(first), scope);
      type = declared?.kind === 'typedef' ? symbols.typeOf(declared) : undefined;
      if (!type || dimensions.length === 0) return type;
      if (type.values.some(isOpen)) return undefined;
      width = literal(BigInt(type.width));
    }
    for (const { children } of dimensions.reverse()) {
      if (children.length < 2) throw new Unsupported('a width needs two limits, as in `[7:0]`');
      const [a, b] = children.map((limit) => this.read(limit, INT, 8n).snippet);
      const rises = a.isOpen ? false : b.isOpen || a.value < b.value;
      width = product(plus(rises ? minus(b, a) : minus(a, b), 1n), width);
      if (width.value > MOST_BITS) throw new Unsupported('it is too wide');
      const isRenumbered = rises || !isNumber(b, 0n) || type !== undefined;
      const indexes = width.isOpen ? undefined : { left: a.value, right: b.value };
      type = { ...integerType(width, signed), element: type, isRenumbered, indexes };
    }
    return type ?? integerType(width, signed);
  }

  /** A macro is text: after `define N 4 + 1`, twice `N` is 9, so only adding it is safe. */
  checkMacros(binary: Node): void {
    const [a, , b] = binary.children;
    this.checkMacro(a, '+-'.includes(operatorOf(binary)));
    this.checkMacro(b, operatorOf(binary) === '+');
  }

  private operandOf(path: Node, guess: bigint): Operand {
    return this.symbols.constant(path, this.scope, guess);
  }

  private inWord(
    node: Node,
    guess: bigint,
    around: NumberShape = { width: 1, signed: true },
  ): Operand {
    const operand = this.read(node, around, guess);
    if (fitsWord(operand.snippet.value)) return operand;
    throw new Unsupported(TOO_WIDE);
  }

  private compared(left: Node, operator: string, right: Node): Snippet {
    if (this.symbols.isArray(right, this.scope))
      throw new Unknown(`${quote(textOf(right))} is an array`);
    // Each side is as wide as the other: that is what `'1` and `~0` fill.
    const alone = [left, right].map((side, i) => this.inWord(side, BigInt(i)));
    const [a, b] = [left, right].map((side, i) => {
      const { snippet: other, ...shape } = alone[1 - i];
      const isOpenWidth = other.isOpen && other.most >= WORD.most;
      if (codeOf(side) === "'1" && isOpenWidth)
        throw new Unsupported('a width is not in this text');
      return this.inWord(side, 1n, shape).snippet;
    });
    const { width, signed } = common(alone[0], alone[1]);
    const [first, second] = [a, b].map((side) => (signed ? side : cut(side, Math.min(width, 32))));
    return related(first, operator, second);
  }

  /** Undefined where Rvs has no such operation, or would wrap on the way. */
  private snippetOf(node: Node, around: NumberShape, guess: bigint): Snippet | undefined {
    const [a, b, c] = node.children;
    const operator = operatorOf(node);
    const inner = (child: Node, own = GUESS): Snippet =>
      this.read(child, common(around, INT), own).snippet;
    if (this.evaluator.isNamed(node)) return this.operandOf(node, guess).snippet;
    if (node.type === 'Number') {
      if (textOf(node) === "'1") return this.allOnes?.();
      const { snippet, wild } = readNumber(textOf(node).replace(/^'0$/, '0'));
      return wild === 0n ? snippet : undefined;
    }
    if (node.type === 'Choice') {
      const truth = this.truthOf(a);
      return isNumber(truth) ? undefined : choice(truth, inner(b), inner(c));
    }
    if (isTest(node)) return this.truthOf(node);
    if (node.type === 'Index' || node.type === 'Slice') return this.bitsOf(node);
    if (node.type === 'Repeat' && codeOf(b).toLowerCase() === "{1'b1}") {
      const count = inner(a);
      return count.isOpen ? ones(count) : undefined;
    }
    if (node.type === 'Cast' && (a.type === 'Integer' || a.type === 'Name')) {
      // A value that is filled in is taken to fit its cast.
      const snippet = inner(b, guess);
      return snippet.isOpen ? snippet : undefined;
    }
    if (node.type === 'Unary') {
      if (codeOf(node) === "~'0") return this.allOnes?.();
      const snippet = inner(b);
      if (operator === '~')
        return snippet.most === 1n && !isNumber(snippet) ? not(snippet) : undefined;
      return operator === '-' ? negated(snippet) : operator === '+' ? snippet : undefined;
    }
    if (node.type !== 'Binary') return undefined;
    this.checkMacros(node);
    const [left, right] = [
      inner(a, guess > GUESS ? guess : GUESS),
      inner(c, /[*<]/.test(operator) ? 8n : GUESS),
    ];
    // What was worked out, such as `$clog2(8)`, would only be a number beside another.
    const isWorkedOut = (snippet: Snippet, { type }: Node): boolean =>
      isNumber(snippet) && type !== 'Number';
    const isKnown = !left.isOpen && !right.isOpen;
    if (isKnown && (isWorkedOut(left, a) || isWorkedOut(right, c))) return undefined;
    return operation(left, operator, right);
  }

  /** Some bits of a setting. */
  private bitsOf(node: Node): Snippet | undefined {
    const [whole] = node.children;
    if (!this.symbols.isBitOfConstant(node, this.scope)) return undefined;
    const { snippet, isRenumbered } = this.read(whole, { width: 1, signed: true });
    const { low, width } = this.evaluator.bitsOf(node);
    if (isRenumbered || low + width > 32n) return undefined;
    return cut(low === 0n ? snippet : joined(snippet, '>>', literal(low)), Number(width));
  }

  private checkMacro(operand: Node, isAddend: boolean): void {
    const name = pathOf(operand) ?? '';
    const body = name.startsWith('`') && this.symbols.declaration(name, this.scope)?.value;
    if (!body || (body.type !== 'Binary' && body.type !== 'Choice')) return;
    if (isAddend && /^[-+*/%]/.test(operatorOf(body))) return;
    throw new Unsupported(`the macro ${quote(name.slice(1))} has no parentheses around its value`);
  }
}

function operation(a: Snippet, written: string, b: Snippet): Snippet | undefined {
  const isPower = (written === '**' && isNumber(a, 2n)) || (/^<</.test(written) && isNumber(a, 1n));
  if (isPower) return b.value >= 0n && b.value <= 32n ? powerOfTwo(b) : undefined;
  const operator = BINARY_OPERATORS.find((one) => one === written.slice(0, 2));
  if (!operator) return undefined;
  const lessens = operator === '-' && isNumber(b) && b.value > 0n;
  const { base, offset } = offsetOf(a);
  if (lessens && countOfOnes(base) && offset === 1n) return minus(a, b);
  if (!fitsWord(a.value) || !fitsWord(b.value)) return undefined;
  const isSum = '+-*'.includes(operator);
  if (!isSum && [a, b].some(isNegative)) return undefined;
  if ('/%'.includes(operator) && !b.isOpen && b.value === 0n) return undefined;
  if (/[<>]/.test(operator) && b.value >= 32n) return undefined;
  const snippet = joined(a, operator, b);
  return snippet.value >= WORDS ? undefined : snippet;
}
