import { quote, textOf } from '../../syntax/source.js';
import { childrenOf, operatorOf, pathOf, type Node } from '../read/parse.js';
import { inShape, INT, MOST_BITS, readNumber, type NumberShape } from './readNumber.js';
import { Unsupported } from '../unsupported.js';

/** The text does not tell a value, so the user may. */
export class Unknown extends Unsupported {}

/** What the names in an expression mean. */
export interface Meanings {
  constant(name: Node): NumberShape & { readonly value: bigint };
  /** The shape of a part that has no value here, such as a random variable. */
  shapeGiven?(node: Node): NumberShape | undefined;
  /** Whether a path that ends in an index names something of its own, and not a bit. */
  isWhole(path: Node): boolean;
  /** What a cast to this type gives. */
  shape(type: Node): NumberShape;
  /** The width of a type, or of a name that is declared with one. */
  bits(node: Node): number | undefined;
}

const BIT: NumberShape = { width: 1, signed: false };

type Table<T> = Partial<Record<string, (a: bigint, b: bigint) => T>>;

/** Both sides take the width of the whole expression. */
const ARITHMETIC: Table<bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
};

const TESTS: Table<boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
  '->': (a, b) => a === 0n || b !== 0n,
  '<->': (a, b) => (a === 0n) === (b === 0n),
};

/** These give one bit, from how many of an operand's bits are 1. */
const REDUCTIONS: Table<boolean> = {
  '!': (count) => count === 0n,
  '|': (count) => count > 0n,
  '&': (count, width) => count === width,
  '^': (count) => count % 2n === 1n,
  $onehot: (count) => count === 1n,
  $onehot0: (count) => count <= 1n,
};

function divisor(value: bigint): bigint {
  if (value === 0n) throw new Unsupported('it divides by 0');
  return value;
}

/** The shape in which two operands meet. */
export function common(a: NumberShape, b: NumberShape): NumberShape {
  return { width: Math.max(a.width, b.width), signed: a.signed && b.signed };
}

/**
 * Works out constant expressions by SystemVerilog's rules: the shape of the whole is found first,
 * from its operands and its surroundings, and each operand is widened to that before any operation.
 */
export class Evaluator {
  private readonly shapes = new Map<Node, NumberShape>();

  constructor(private readonly meanings: Meanings) {}

  /** Whether it is a path that names one value. */
  isNamed(node: Node): boolean {
    return pathOf(node) !== undefined && (node.type !== 'Index' || this.meanings.isWhole(node));
  }

  /** The indexes that an `Index` or a `Slice` selects. They rise from left to right in `[0:7]`. */
  bitsOf(node: Node, rises = false): { low: bigint; width: bigint } {
    const [, first, mark, second] = node.children;
    const a = this.valueOf(first);
    const [b, form] = mark ? [this.valueOf(second), textOf(mark)] : [a, ':'];
    const [least, most] = rises ? [a, b] : [b, a];
    const low = form === ':' ? least : form === '+:' ? a : a - b + 1n;
    const width = form === ':' ? most - least + 1n : b;
    return low >= 0n && width > 0n && low + width <= MOST_BITS ? { low, width } : refuse(node);
  }

  shapeOf(node: Node): NumberShape {
    const shape = this.shapes.get(node) ?? this.meanings.shapeGiven?.(node) ?? this.findShape(node);
    if (!(shape.width > 0 && shape.width <= MOST_BITS)) refuse(node);
    this.shapes.set(node, shape);
    return shape;
  }

  valueOf(node: Node, shape = this.shapeOf(node)): bigint {
    const [a, b, c] = node.children;
    const inner = (child: Node): bigint => this.valueOf(child, shape);
    const operator = operatorOf(node);
    const isTest = (node.type === 'Unary' ? REDUCTIONS : TESTS)[operator];
    let value: bigint;
    if (node.type === 'Group') value = inner(a);
    else if (node.type === 'Choice') value = inner(this.valueOf(a) === 0n ? c : b);
    else if (node.type === 'Number' && textOf(node) === "'1") value = -1n;
    else if (isTest || !operator) {
      value = inShape(this.operand(node), { ...this.shapeOf(node), signed: shape.signed });
    } else if (node.type === 'Unary') {
      value = operator === '-' ? -inner(b) : operator === '~' ? ~inner(b) : inner(b);
    } else {
      const left = inner(a);
      value = ARITHMETIC[operator]?.(left, inner(c)) ?? this.scaled(node, left, shape);
    }
    return inShape(value, shape);
  }

  private findShape(node: Node): NumberShape {
    const [a, b, c] = node.children;
    if (this.isNamed(node)) return this.meanings.constant(node);
    switch (node.type) {
      case 'Number':
        return /^'[01]/.test(textOf(node)) ? BIT : readNumber(textOf(node));
      case 'Text':
        return { ...BIT, width: 8 * charactersOf(node).length };
      case 'Inside':
        return BIT;
      case 'Index':
      case 'Slice':
        if (this.shapeOf(a).isRenumbered) refuse(node);
        return { ...BIT, width: Number(this.bitsOf(node).width) };
      case 'Group':
        return this.shapeOf(a);
      case 'Choice':
        return common(this.shapeOf(b), this.shapeOf(c));
      case 'Unary':
        return REDUCTIONS[textOf(a)] ? BIT : this.shapeOf(b);
      case 'Binary':
        if (TESTS[operatorOf(node)]) return BIT;
        return ARITHMETIC[textOf(b)] ? common(this.shapeOf(a), this.shapeOf(c)) : this.shapeOf(a);
      case 'Cast':
        if (a.type === 'Signing') return { ...this.shapeOf(b), signed: textOf(a) === 'signed' };
        if (a.type !== 'Number') return this.meanings.shape(a);
        return { ...this.shapeOf(b), width: Number(this.valueOf(a)) };
      case 'Join':
        return { ...BIT, width: node.children.reduce((sum, n) => sum + this.shapeOf(n).width, 0) };
      case 'Repeat':
        return { ...BIT, width: Number(this.valueOf(a)) * this.shapeOf(b).width };
      case 'Call':
        if (textOf(a).startsWith('$') && REDUCTIONS[textOf(a)]) return BIT;
        return /^\$(?:clog2|bits|countones)$/.test(textOf(a)) ? INT : refuse(node);
      default:
        return refuse(node);
    }
  }

  /** The value of what is worked out by itself, whatever stands around it. */
  private operand(node: Node): bigint {
    const [a, b, c] = node.children;
    const { width } = this.shapeOf(node);
    const append = (bits: bigint, part: Node): bigint => {
      const size = this.shapeOf(part).width;
      return (bits << BigInt(size)) | BigInt.asUintN(size, this.valueOf(part));
    };
    if (this.isNamed(node)) return this.meanings.constant(node).value;
    switch (node.type) {
      case 'Number': {
        if (textOf(node) === "'0") return 0n;
        const { wild, snippet } = readNumber(textOf(node));
        if (wild !== 0n) throw new Unsupported(`${quote(textOf(node))} is no one value`);
        return snippet.value;
      }
      case 'Text':
        return charactersOf(node).reduce((bits, code) => (bits << 8n) | code, 0n);
      case 'Index':
      case 'Slice':
        return append(0n, a) >> this.bitsOf(node).low;
      case 'Binary':
        return BigInt(this.holds(a, operatorOf(node), c));
      case 'Inside': {
        const has = ({ children: [member] }: Node): boolean => {
          if (member.type !== 'Range') return this.holds(a, '==', member);
          return member.children.every(
            (limit, i) => limit.type === 'Dollar' || this.holds(a, i ? '<=' : '>=', limit),
          );
        };
        return BigInt(childrenOf(node, 'Item').some(has));
      }
      case 'Cast':
        return this.valueOf(b, common(this.shapeOf(b), { width, signed: true }));
      case 'Join':
        return node.children.reduce(append, 0n);
      case 'Repeat': {
        const allOnes = (size: number): bigint => (1n << BigInt(size)) - 1n;
        return append(0n, b) * (allOnes(width) / allOnes(this.shapeOf(b).width));
      }
      default: {
        if (textOf(a) === '$bits') return BigInt(this.meanings.bits(b) ?? refuse(node));
        if (textOf(a) === '$clog2') {
          const size = this.valueOf(b);
          return size > 1n ? BigInt((size - 1n).toString(2).length) : 0n;
        }
        const count = BigInt(append(0n, b).toString(2).replaceAll('0', '').length);
        return BigInt(REDUCTIONS[textOf(a)]?.(count, BigInt(this.shapeOf(b).width)) ?? count);
      }
    }
  }

  private holds(a: Node, operator: string, b: Node): boolean {
    // The sides of a comparison take one shape, and those of `&&` keep their own.
    const isLogic = /^(?:[-&|]|<->)/.test(operator);
    const shape = isLogic ? undefined : common(this.shapeOf(a), this.shapeOf(b));
    return TESTS[operator]?.(this.valueOf(a, shape), this.valueOf(b, shape)) ?? false;
  }

  /** A shift or a power, whose right side has a shape of its own. */
  private scaled(node: Node, left: bigint, { width }: NumberShape): bigint {
    const operator = textOf(node.children[1]);
    const right = this.valueOf(node.children[2]);
    if (operator === '**') return right >= 0n && right <= 256n ? left ** right : refuse(node);
    const count = right < 0n || right > width ? BigInt(width) : right;
    if (operator.startsWith('<')) return left << count;
    return (operator === '>>' ? BigInt.asUintN(width, left) : left) >> count;
  }
}

/** The codes of a string's characters, where all are ASCII and none is escaped. */
function charactersOf(node: Node): bigint[] {
  const text = textOf(node).slice(1, -1);
  if (/[^ -~]|\\/.test(text)) refuse(node);
  return Array.from(text, (character) => BigInt(character.charCodeAt(0)));
}

function refuse(node: Node): never {
  throw new Unknown(`the value of ${quote(textOf(node))} could not be worked out`);
}
