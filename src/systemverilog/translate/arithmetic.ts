import { BINARY_OPERATORS } from '../../syntax/ast.js';
import { quote } from '../../syntax/source.js';
import { codeOf, lineOf, operatorOf, withoutGroups, type Node } from '../read/parse.js';
import { attempt, TOO_WIDE, Unsupported } from '../unsupported.js';
import { choice, compare } from '../values/conditions.js';
import { common, Evaluator, Unknown } from '../values/evaluate.js';
import type { Expressions } from '../values/expressions.js';
import { isOpen } from '../values/ranges.js';
import { isTest } from '../values/readCondition.js';
import { INT, type NumberShape } from '../values/readNumber.js';
import {
  boundsOfWidth,
  cut,
  fitsWord,
  isNumber,
  joined,
  liesWithin,
  literal,
} from '../values/snippet.js';
import { negated, ONE, plus, times, WORD, ZERO, type Snippet } from '../values/snippet.js';
import { typeOfWidth, type Type } from '../values/type.js';
import { bitsFrom, combined, halvesOf, operated, shiftedRight, type Halves } from './halves.js';

/** A random variable, as an expression sees it. One of 33 to 64 bits has a high word. */
export interface Drawn {
  readonly type: Type | undefined;
  readonly low: Snippet;
  readonly high?: Snippet;
  /** Its largest value, where its type is not in the text. */
  largest(): Snippet;
}

/**
 * Writes expressions on random variables with SystemVerilog's widths and signs (IEEE 1800, 11.8). Sums
 * and products are right in their low bits however wide they are worked out, so a value is cut to its
 * shape only where its high bits matter, and only if its bounds say that it may not fit.
 */
export class Arithmetic {
  /** The divisors that were met, for the caller to keep from 0. */
  readonly divisors: Snippet[] = [];
  private readonly evaluator: Evaluator;

  constructor(
    private readonly expressions: Expressions,
    private readonly draws: ReadonlyMap<Node, Drawn>,
    private readonly truthOf: (node: Node) => Snippet,
  ) {
    this.evaluator = new Evaluator({
      ...expressions.meanings,
      isWhole: (node) => !this.isRandom(node) && expressions.meanings.isWhole(node),
      shapeGiven: (node) => this.shapeGiven(node),
    });
  }

  isRandom(node: Node): boolean {
    return this.draws.has(node) || node.children.some((child) => this.isRandom(child));
  }

  /** The shape in which these meet. A width that is yet to be filled in counts for nothing. */
  shapeOf(...nodes: readonly Node[]): NumberShape {
    const shapes = nodes.map((node) => {
      const shape = attempt(() => this.evaluator.shapeOf(node));
      if (shape instanceof Unknown) return unwritable(node);
      if (shape instanceof Unsupported) throw shape;
      return shape;
    });
    return shapes.reduce(common);
  }

  /** The value of `node` in a shape, where one word holds it. */
  word(node: Node, shape = this.shapeOf(node)): Snippet {
    const value = this.uncut(node, shape);
    if (value.draws.length === 0) return value;
    if (shape.width < 32 && this.hasOpenWidth(node) && !isSelection(node)) {
      if (/[-+*~]|<</.test(codeOf(node))) throw new Unsupported('a width is not in this text');
      return value;
    }
    if (shape.width <= 32) return cut(value, shape.width, shape.signed);
    if (liesWithin(value, WORD) || (shape.signed && liesWithin(value, boundsOfWidth(32, true))))
      return value;
    throw new Unsupported(TOO_WIDE);
  }

  /** The same in a shape of more than 32 bits. */
  halves(node: Node, shape: NumberShape): Halves {
    const { high, low } = this.uncutHalves(withoutGroups(node), shape);
    if (shape.width <= 64) return { high: cut(high, shape.width - 32, shape.signed), low };
    if (!isNumber(high, 0n)) throw new Unsupported(TOO_WIDE);
    return { high, low };
  }

  private shapeGiven(node: Node): NumberShape | undefined {
    const drawn = this.draws.get(node);
    if (drawn?.type?.values.some(isOpen)) return { width: 1, signed: drawn.type.signed };
    if (drawn) return drawn.type ?? INT;
    if (!this.isRandom(node)) {
      const shape = attempt(() => this.expressions.evaluator.shapeOf(node));
      return shape instanceof Unknown ? this.expressions.read(node, INT) : undefined;
    }
    const [a] = node.children;
    if (node.type === 'Index') return this.typeOf(a)?.element ?? typeOfWidth(1);
    if (node.type === 'Slice') return typeOfWidth(Number(this.selected(node).width));
    if (node.type !== 'Call') return undefined;
    if (/^\$(?:un)?signed$/.test(codeOf(a)))
      return { ...this.shapeOf(node.children[1]), signed: codeOf(a) === '$signed' };
    return /^\$(?:countones|onehot0?)$/.test(codeOf(a)) ? undefined : unwritable(node);
  }

  private typeOf(node: Node): Type | undefined {
    if (node.type !== 'Index' || this.draws.has(node)) return this.draws.get(node)?.type;
    return this.typeOf(node.children[0])?.element;
  }

  private hasOpenWidth(node: Node): boolean {
    const isOwn = this.draws.get(node)?.type?.values.some(isOpen);
    return isOwn ?? (!isSelection(node) && node.children.some((child) => this.hasOpenWidth(child)));
  }

  /** The bits that an index or a slice selects, counted from the lowest. */
  private selected(node: Node): { low: bigint; width: bigint } {
    const type = this.typeOf(node.children[0]);
    if (type?.isRenumbered && !type.indexes) unwritable(node);
    if (node.children.slice(1).some((index) => this.isRandom(index))) unwritable(node);
    const { left, right } = type?.indexes ?? { left: 1n, right: 0n };
    const { low, width } = this.expressions.evaluator.bitsOf(node, left < right);
    const first = left < right ? right - (low + width - 1n) : low - right;
    const size = BigInt(type?.element?.width ?? 1);
    if (first < 0n || (type && (first + width) * size > type.width)) unwritable(node);
    return { low: first * size, width: width * size };
  }

  /** A word whose low bits are right, as far as the shape has them. */
  private uncut(node: Node, shape: NumberShape): Snippet {
    if (!this.isRandom(node)) {
      const { snippet } = this.expressions.read(node, shape);
      if (!fitsWord(snippet.value)) throw new Unsupported(TOO_WIDE);
      return snippet;
    }
    const [a, b, c] = node.children;
    const operator = operatorOf(node);
    if (node.type === 'Group') return this.uncut(a, shape);
    if (node.type === 'Choice')
      return choice(this.truthOf(a), this.word(b, shape), this.word(c, shape));
    if (isTest(node)) return this.truthOf(node);
    if (node.type === 'Binary') return this.binary(node, shape);
    if (operator === '+') return this.uncut(b, shape);
    if (operator === '-') return negated(this.uncut(b, shape));
    if (operator === '~') {
      if (shape.width > 32) throw new Unsupported(TOO_WIDE);
      return joined(
        this.uncut(b, shape),
        '^',
        literal(boundsOfWidth(shape.width, false).most, true),
      );
    }
    // What has a shape of its own is widened with the sign of its surroundings.
    const [value, own] = [this.operand(node), this.shapeOf(node)];
    if (!own.signed || shape.signed || value.least >= 0n) return value;
    if (own.width > 32 || this.hasOpenWidth(node)) unwritable(node);
    return cut(value, own.width);
  }

  private operand(node: Node): Snippet {
    const drawn = this.draws.get(node);
    const own = this.shapeOf(node);
    if (drawn && !drawn.high) return drawn.low;
    if (own.width > 32) throw new Unsupported(TOO_WIDE);
    const [a, b] = node.children;
    if (
      node.type === 'Index' &&
      this.isRandom(b) &&
      !this.typeOf(a)?.isRenumbered &&
      this.shapeOf(a).width <= 32
    )
      return cut(shifted(this.unsigned(a), '>>', this.unsigned(b)), 1);
    if (isSelection(node)) {
      const { low, width } = this.selected(node);
      return cut(bitsFrom(this.bitsOf(a), low, width), own.width);
    }
    if (node.type === 'Cast' || /signed$/.test(codeOf(a))) {
      const inner = common(this.shapeOf(b), { width: own.width, signed: true });
      const value = inner.width > 32 ? this.halves(b, inner).low : this.uncut(b, inner);
      return cut(value, own.width, own.signed);
    }
    if (node.type === 'Join') return this.concatenated(node).low;
    if (node.type === 'Repeat') {
      const [whole, part] = [own, this.shapeOf(b)].map(
        ({ width }) => boundsOfWidth(width, false).most,
      );
      return times(this.unsigned(b), literal(whole / part, true));
    }
    const [count, name] = [this.onesIn(b), codeOf(a)];
    if (name === '|') return this.truthOf(b);
    if (name === '^') return cut(count, 1);
    if (name === '&' && !this.hasOpenWidth(b))
      return compare(count, '==', literal(BigInt(this.shapeOf(b).width)));
    if (name.startsWith('$onehot')) return compare(count, name.endsWith('0') ? '<=' : '==', ONE);
    return name === '$countones' ? count : unwritable(node);
  }

  private binary(node: Node, shape: NumberShape): Snippet {
    const [a, , b] = node.children;
    const written = operatorOf(node);
    this.expressions.checkMacros(node);
    if (written === '**') {
      const [base, power] = [this.word(a, shape), this.word(b)];
      if (isNumber(base, 2n) && power.least >= 0n) return shifted(ONE, '<<', power, shape);
      return isNumber(power, 2n) ? joined(base, '*', base) : unwritable(node);
    }
    const operator =
      BINARY_OPERATORS.find((one) => one === written.slice(0, 2)) ?? unwritable(node);
    if (operator === '<<') return shifted(this.uncut(a, shape), operator, this.unsigned(b), shape);
    if (operator === '>>') {
      const value = this.word(a, shape);
      if (value.least >= 0n) return shifted(value, operator, this.unsigned(b));
      if (written === '>>>' || shape.width > 32) unwritable(node);
      return shifted(cut(value, shape.width), operator, this.unsigned(b));
    }
    const isLoose = '+-*'.includes(operator) || ('&|^'.includes(operator) && shape.width <= 32);
    const [left, right] = [a, b].map((side) =>
      isLoose ? this.uncut(side, shape) : this.word(side, shape),
    );
    if (shape.width > 32 && !isLoose && [left, right].some(({ least }) => least < 0n))
      throw new Unsupported(TOO_WIDE);
    if (operator !== '/' && operator !== '%') return joined(left, operator, right);
    if (isNumber(right, 0n)) throw new Unsupported('it divides by 0');
    this.divisors.push(right);
    // Rvs divides without signs.
    const isBelow = (side: Snippet): Snippet =>
      shape.signed && side.least < 0n && (side.draws.length > 0 || side.value < 0n)
        ? compare(side, '<', ZERO)
        : ZERO;
    const by = (divisor: Snippet): Snippet =>
      choice(
        isBelow(left),
        negated(joined(negated(left), operator, divisor)),
        joined(left, operator, divisor),
      );
    const opposite = by(negated(right));
    return choice(isBelow(right), operator === '/' ? negated(opposite) : opposite, by(right));
  }

  private uncutHalves(node: Node, shape: NumberShape): Halves {
    if (!this.isRandom(node)) return halvesOf(this.expressions.read(node, shape).snippet);
    const drawn = this.draws.get(node);
    if (drawn?.high && drawn.type)
      return { high: cut(drawn.high, drawn.type.width - 32, shape.signed), low: drawn.low };
    const narrow = attempt(() => halvesOf(this.word(node, shape)));
    if (!(narrow instanceof Unsupported)) return narrow;
    const [a, b, c] = node.children;
    const operator = operatorOf(node);
    const inner = (part: Node): Halves => this.halves(part, shape);
    if (node.type === 'Join') return this.concatenated(node);
    if (node.type === 'Slice' || node.type === 'Index') {
      const { low, width } = this.selected(node);
      const bits = shiftedRight(this.bitsOf(a), low);
      return { low: bits.low, high: cut(bits.high, Number(width) - 32) };
    }
    if (operator === '~') return combined(inner(b), '^', halvesOf(literal(-1n)));
    if (node.type !== 'Binary') throw narrow;
    if (
      operator === '+' ||
      operator === '-' ||
      operator === '&' ||
      operator === '|' ||
      operator === '^'
    )
      return combined(inner(a), operator, inner(c));
    const right = attempt(() => this.word(c));
    if (right instanceof Unsupported || (shape.signed && operator !== '<<')) throw narrow;
    if (!right.isOpen && /^(?:<<|>>)/.test(operator))
      return shiftedRight(inner(a), operator.startsWith('<') ? -right.value : right.value);
    if (operator !== '%' || !isPowerOfTwo(right)) throw narrow;
    this.divisors.push(right);
    return { high: ZERO, low: joined(inner(a).low, '%', right) };
  }

  /** Its own bits, as an unsigned value. */
  private bitsOf(node: Node): Halves {
    const { width } = this.shapeOf(node);
    return width > 32 ? this.halves(node, { width, signed: false }) : halvesOf(this.unsigned(node));
  }

  private unsigned(node: Node): Snippet {
    const [value, { width }] = [this.word(node), this.shapeOf(node)];
    return value.least < 0n && (value.draws.length > 0 || value.value < 0n)
      ? cut(value, Math.min(32, width))
      : value;
  }

  private concatenated(node: Node): Halves {
    if (this.hasOpenWidth(node)) throw new Unsupported('a width is not in this text');
    return node.children.reduce((whole, part) => {
      const { width } = this.shapeOf(part);
      return combined(shiftedRight(whole, -BigInt(width)), '|', this.bitsOf(part));
    }, halvesOf(ZERO));
  }

  private onesIn(node: Node): Snippet {
    const { high, low } = this.bitsOf(node);
    const bits = [low, high].flatMap((word) =>
      Array.from(word.most > 0n ? word.most.toString(2) : '', (_, i) =>
        cut(operated(word, '>>', literal(BigInt(i))), 1),
      ),
    );
    return bits.reduce(plus, ZERO);
  }
}

/** An index or a slice, whose shape its surroundings do not change. */
export function isSelection({ type }: Node): boolean {
  return type === 'Index' || type === 'Slice';
}

/** Rvs takes a count modulo 32, where SystemVerilog shifts all bits out. */
function shifted(value: Snippet, operator: '<<' | '>>', count: Snippet, { width } = INT): Snippet {
  const fits = count.isOpen ? liesWithin(count, { least: 0n, most: 31n }) : count.value < 32n;
  if (fits) return operated(value, operator, count);
  if (width > 32) throw new Unsupported(TOO_WIDE);
  return count.isOpen
    ? choice(compare(count, '<', literal(32n)), joined(value, operator, count), ZERO)
    : ZERO;
}

/** Or 0, which is no divisor. */
function isPowerOfTwo(value: Snippet): boolean {
  if (!value.isOpen) return (value.value & (value.value - 1n)) === 0n;
  if (value.kind === 'cut') return isPowerOfTwo(value.whole);
  if (value.kind === 'choice') return isPowerOfTwo(value.left) && isPowerOfTwo(value.right);
  return value.kind === 'operation' && value.operator === '<<' && isPowerOfTwo(value.left);
}

function unwritable(node: Node): never {
  const isCall = node.type === 'Call';
  throw new Unsupported(
    isCall
      ? `Rvs cannot call ${quote(lineOf(node.children[0]))}`
      : `Rvs has nothing like ${quote(lineOf(node))}`,
  );
}
