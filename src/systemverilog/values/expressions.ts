import { BINARY_OPERATORS } from '../../syntax/ast.js';
import { quote, textOf } from '../../syntax/source.js';
import {
  childrenOf,
  codeOf,
  lineOf,
  operatorOf,
  pathOf,
  withoutGroups,
  type Node,
} from '../read/parse.js';
import type { Scope } from '../read/scope.js';
import { attempt, NO_SOLVER, Unsupported } from '../unsupported.js';
import { common, Evaluator, Unknown } from './evaluate.js';
import { describe } from './names.js';
import { isOpen } from './pieces.js';
import { INT, MOST_BITS, readNumber, type NumberShape } from './readNumber.js';
import type { Symbols } from './symbols.js';
import { fitsWord, isNegative, isNumber, joined, literal, minus, negated, ONE } from './term.js';
import { ones, plus, powerOfTwo, product, WORDS, type Term } from './term.js';
import { below, both, chosen, either, equal, isBit, isShort, isZero, not } from './truth.js';
import { integerType, type Type } from './type.js';

/** A term with the width and sign that it has in SystemVerilog. */
export interface Operand extends NumberShape {
  readonly term: Term;
}

/** For an unknown name in a larger expression: `N / 2` and `N - 4` then make sense too. */
const GUESS = 16n;

const WIDTHS: Partial<Record<string, number>> = {
  ...{ byte: 8, shortint: 16, int: 32, integer: 32, longint: 64, time: 64 },
};

export const COMPARISON = /^(?:[=!<>]=|[<>])$/;

/** Reads the expressions and types of one scope. */
export class Expressions {
  readonly evaluator: Evaluator;
  /** What `'1` stands for, where the width that it meets is open. */
  allOnes: (() => Term) | undefined;

  /** `draws` has the nodes that name random variables. */
  constructor(
    readonly symbols: Symbols,
    readonly scope: Scope,
    private readonly draws: ReadonlyMap<Node, Operand> = new Map(),
  ) {
    this.evaluator = new Evaluator({
      constant: (node) => {
        const { term, ...shape } = this.operandOf(node, GUESS);
        if (!term.open) return { ...shape, value: term.value };
        throw new Unknown(`the value of ${quote(textOf(node))} is not in this text`);
      },
      isWhole: (node) =>
        draws.has(node) || !(this.hasDraw(node) || symbols.isBitOfConstant(node, scope)),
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
    });
  }

  /**
   * The value of `node` where it meets something of the shape `around`, and its own shape. It keeps
   * its names and operators where Rvs gets the same value from them, and is a number otherwise. What
   * cannot be worked out from the text becomes a stand-in, which starts from `guess`.
   */
  read(node: Node, around: NumberShape, guess = GUESS): Operand {
    const known = attempt(() => this.readOrThrow(node, around, guess));
    if (!(known instanceof Unsupported)) return known;
    if (this.hasDraw(node)) throw new Unsupported(NO_SOLVER);
    if (!(known instanceof Unknown)) throw known;
    return { ...INT, term: this.symbols.standInFor(node, guess) };
  }

  /** As `read`, but throws Unknown where the whole would be one new stand-in. */
  readOrThrow(node: Node, around: NumberShape, guess = GUESS): Operand {
    if (node.type === 'Group') return this.readOrThrow(node.children[0], around, guess);
    if (this.evaluator.isNamed(node)) {
      if (!this.draws.has(node) && this.hasDraw(node)) throw new Unsupported(NO_SOLVER);
      const operand = this.operandOf(node, guess);
      if (operand.term.open) return operand;
    }
    const term = this.termOf(node, around, guess);
    if (term?.open) return { ...INT, term };
    const { width, signed } = this.evaluator.shapeOf(node);
    const value = this.evaluator.valueOf(node, common({ width, signed }, around));
    const hex = /'s?[hbo]|'1|"/i.test(textOf(node)) || (value > 0xffffn && !term);
    return { width, signed, term: term?.value === value ? term : literal(value, hex || undefined) };
  }

  /** 1 where `node` holds, and 0 where it does not. */
  truthOf(node: Node): Term {
    const [a, b, c] = node.children;
    const operator = operatorOf(node);
    if (node.type === 'Group') return this.truthOf(a);
    if (node.type === 'Unary' && operator === '|') return this.truthOf(b);
    if (operator === '!') return not(this.truthOf(b));
    if (operator === '&&') return both(this.truthOf(a), this.truthOf(c));
    if (operator === '||') return either(this.truthOf(a), this.truthOf(c));
    if (operator === '->') return either(not(this.truthOf(a)), this.truthOf(c));
    if (COMPARISON.test(operator)) return this.compared(a, operator, c);
    if (node.type === 'Inside') {
      const truths = childrenOf(node, 'Item').map(({ children: [member] }) => {
        if (this.symbols.isArray(member, this.scope)) throw new Unsupported(NO_SOLVER);
        if (member.type !== 'Range') return this.compared(a, '==', member);
        const [from, upTo] = member.children.map((limit, i) =>
          limit.type === 'Dollar' ? ONE : this.compared(a, i ? '<=' : '>=', limit),
        );
        return both(from, upTo);
      });
      if (truths.length > 64) throw new Unsupported('its condition is too long');
      return truths.reduce(either);
    }
    const inverse = operator === '~' && this.read(b, INT).term;
    return inverse && isBit(inverse) ? not(inverse) : not(isZero(this.inWord(node, 0n).term));
  }

  /** The same truth of settings, as a constant with a name of its own where it needs a formula. */
  flagOf(condition: string, truth: Term): Term {
    if (isShort(truth) || truth.drawn) return truth;
    return this.symbols.derived(`is_${describe(condition)}`, truth, `1 if ${condition}`);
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
      const [a, b] = children.map((limit) => this.read(limit, INT, 8n).term);
      const rises = a.open ? false : b.open || a.value < b.value;
      width = product(plus(rises ? minus(b, a) : minus(a, b), 1n), width);
      if (width.value > MOST_BITS) throw new Unsupported('it is too wide');
      const isRenumbered = rises || !isNumber(b, 0n) || type !== undefined;
      type = { ...integerType(width, signed), element: type, isRenumbered };
    }
    return type ?? integerType(width, signed);
  }

  private operandOf(path: Node, guess: bigint): Operand {
    return this.draws.get(path) ?? this.symbols.constant(path, this.scope, guess);
  }

  private hasDraw(node: Node): boolean {
    return this.draws.has(node) || node.children.some((child) => this.hasDraw(child));
  }

  private inWord(
    node: Node,
    guess: bigint,
    around: NumberShape = { width: 1, signed: true },
  ): Operand {
    const operand = this.read(node, around, guess);
    if (fitsWord(operand.term.value)) return operand;
    throw new Unsupported('Rvs has no values wider than 32 bits');
  }

  private compared(left: Node, operator: string, right: Node): Term {
    // Each side is as wide as the other: that is what `'1` and `~0` fill.
    const alone = [left, right].map((side, i) => this.inWord(side, BigInt(i)));
    const [a, b] = [left, right].map((side, i) => {
      const { term: other, ...shape } = alone[1 - i];
      const isOpenWidth = other.open && other.most === undefined;
      if (codeOf(side) === "'1" && isOpenWidth)
        throw new Unsupported('a width is not in this text');
      return this.inWord(side, 1n, shape).term;
    });
    const hasSign = [a, b].some((term) => (term.least ?? 0n) < 0n || isNegative(term));
    const { signed } = common(alone[0], alone[1]);
    const isNarrow = alone.some(({ term, width }) => (term.least ?? 0n) < 0n && width < 32);
    if (!signed && isNarrow) throw new Unsupported('its condition mixes signed and unsigned');
    if (operator === '==' || operator === '!=')
      return operator === '==' ? equal(a, b) : not(equal(a, b));
    const [low, high] = operator === '<' || operator === '>=' ? [a, b] : [b, a];
    const truth = below(low, high, signed && hasSign);
    return operator.length === 1 ? truth : not(truth);
  }

  /** Undefined where Rvs has no such operation, or would wrap on the way. */
  private termOf(node: Node, around: NumberShape, guess: bigint): Term | undefined {
    const [a, b, c] = node.children;
    const operator = operatorOf(node);
    const inner = (child: Node, own = GUESS): Term =>
      this.read(child, common(around, INT), own).term;
    if (this.evaluator.isNamed(node)) return this.operandOf(node, guess).term;
    if (node.type === 'Number') {
      if (textOf(node) === "'1") return this.allOnes?.();
      const { term, wild } = readNumber(textOf(node).replace(/^'0$/, '0'));
      return wild === 0n ? term : undefined;
    }
    if (node.type === 'Choice') {
      const truth = this.flagOf(lineOf(withoutGroups(a)), this.truthOf(a));
      return truth.isLiteral || this.hasDraw(node) ? undefined : chosen(truth, inner(b), inner(c));
    }
    if (node.type === 'Inside' || COMPARISON.test(operator) || /^(?:!|&&|\|\|)$/.test(operator)) {
      return this.flagOf(lineOf(node), this.truthOf(node));
    }
    if (node.type === 'Index' || node.type === 'Slice') return this.bitsOf(node);
    if (node.type === 'Repeat' && codeOf(b).toLowerCase() === "{1'b1}") {
      const count = inner(a);
      return count.open ? ones(count) : undefined;
    }
    if (node.type === 'Cast' && (a.type === 'Integer' || a.type === 'Name')) {
      // A value that is filled in is taken to fit its cast.
      const term = inner(b, guess);
      return term.open && !term.drawn ? term : undefined;
    }
    if (node.type === 'Unary') {
      if (codeOf(node) === "~'0") return this.allOnes?.();
      const term = inner(b);
      if (term.drawn) return undefined;
      if (operator === '~') return term.most === 1n ? not(term) : undefined;
      return operator === '-' ? negated(term) : operator === '+' ? term : undefined;
    }
    if (node.type !== 'Binary') return undefined;
    this.checkMacro(a, '+-'.includes(operator));
    this.checkMacro(c, operator === '+');
    const [left, right] = [
      inner(a, guess > GUESS ? guess : GUESS),
      inner(c, /[*<]/.test(operator) ? 8n : GUESS),
    ];
    // What was worked out, such as `$clog2(8)`, would only be a number beside another.
    const isWorkedOut = (term: Term, { type }: Node): boolean =>
      term.isLiteral === true && type !== 'Number';
    const isKnown = !left.open && !right.open;
    if (isKnown && (isWorkedOut(left, a) || isWorkedOut(right, c))) return undefined;
    return operation(left, operator, right);
  }

  /** Some bits of a draw or of a setting. */
  private bitsOf(node: Node): Term | undefined {
    const [whole] = node.children;
    if (!this.hasDraw(whole) && !this.symbols.isBitOfConstant(node, this.scope)) return undefined;
    const { term, isRenumbered } = this.read(whole, { width: 1, signed: true });
    const { low, width } = this.evaluator.bitsOf(node);
    if (isRenumbered || low + width > 32n) return undefined;
    const shifted = low === 0n ? term : joined(term, '>>', literal(low));
    const mask = ones(literal(width));
    return { ...joined(shifted, '&', mask), most: mask.value };
  }

  /** A macro is text: after `define N 4 + 1`, twice `N` is 9, so only adding it is safe. */
  private checkMacro(operand: Node, isTerm: boolean): void {
    const name = pathOf(operand) ?? '';
    const body = name.startsWith('`') && this.symbols.declaration(name, this.scope)?.value;
    if (!body || (body.type !== 'Binary' && body.type !== 'Choice')) return;
    if (isTerm && /^[-+*/%]/.test(operatorOf(body))) return;
    throw new Unsupported(`the macro ${quote(name.slice(1))} has no parentheses around its value`);
  }
}

function operation(a: Term, written: string, b: Term): Term | undefined {
  const isPower = (written === '**' && isNumber(a, 2n)) || (/^<</.test(written) && isNumber(a, 1n));
  if (isPower && !b.drawn) return b.value >= 0n && b.value <= 32n ? powerOfTwo(b) : undefined;
  const operator = BINARY_OPERATORS.find((one) => one === written.slice(0, 2));
  if (!operator) return undefined;
  const lessens = operator === '-' && b.isLiteral && b.value > 0n;
  if (lessens && a.base?.ones && a.offset === 1n) return minus(a, b);
  if (!fitsWord(a.value) || !fitsWord(b.value)) return undefined;
  const isSum = '+-*'.includes(operator);
  // A draw's own width would cut a sum, and its sign would change a quotient.
  if ((a.drawn || b.drawn) && (isSum || operator === '<<')) return undefined;
  if (!isSum && [a, b].some((term) => isNegative(term) || (term.least ?? 0n) < 0n))
    return undefined;
  if ('/%'.includes(operator) && (b.drawn || (!b.open && b.value === 0n))) return undefined;
  if (/[<>]/.test(operator) && (b.drawn || b.value >= 32n)) return undefined;
  const term = joined(a, operator, b);
  const staysBit = '&|^'.includes(operator) && a.most === 1n && b.most === 1n;
  return term.value >= WORDS ? undefined : staysBit ? { ...term, most: 1n } : term;
}
