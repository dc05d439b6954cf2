import type { BinaryOperator } from '../syntax/ast.js';
import { Unsupported } from './unsupported.js';

/** A constant expression in Rvs, with its value before any wrapping. */
export interface ConstantTerm {
  readonly text: string;
  readonly value: bigint;
  /** It names a constant that the user has yet to fill in, so its value is only a stand-in. */
  readonly open?: boolean;
  /** It names nothing. */
  readonly isLiteral?: boolean;
  /** Its outermost operator. */
  readonly operator?: BinaryOperator;
  /** Where it is another term plus a number, these two: `N - 1 + 1` can then be `N`. */
  readonly base?: ConstantTerm;
  readonly offset?: bigint;
}

export const WORDS = 1n << 32n;

const TIGHTNESS: Record<BinaryOperator, number> = {
  ...{ '*': 3, '/': 3, '%': 3, '+': 2, '-': 2 },
  ...{ '<<': 1, '>>': 1, '&': 1, '^': 1, '|': 1 },
};

/** Whether a 32-bit word can stand for it, as signed or as unsigned. */
export function fitsWord(value: bigint): boolean {
  return value >= -WORDS / 2n && value < WORDS;
}

export function isHex({ text }: ConstantTerm): boolean {
  return text.includes('0x');
}

export function literal(value: bigint, hex = value > 0xffffn): ConstantTerm {
  const size = value < 0n ? -value : value;
  const digits = hex && size > 9n ? `0x${size.toString(16).replace(/\B(?=(.{4})+$)/g, '_')}` : size;
  return { text: `${value < 0n ? '-' : ''}${digits}`, value, isLiteral: true };
}

export function negated(term: ConstantTerm): ConstantTerm {
  const bare = term.text.startsWith('-');
  const text =
    bare && term.isLiteral
      ? term.text.slice(1)
      : `-${bare || term.operator ? `(${term.text})` : term.text}`;
  return { text, value: -term.value, open: term.open, isLiteral: term.isLiteral && !term.operator };
}

/** `value` is the result, which the caller works out. Shifts and bit operators are never mixed bare. */
export function joined(
  a: ConstantTerm,
  operator: BinaryOperator,
  b: ConstantTerm,
  value: bigint,
): ConstantTerm {
  // A product past 32 bits is never written: it is a weight, and is scaled down as a number.
  if (value < WORDS && [a, b].some((term) => term.value >= WORDS || term.value <= -WORDS)) {
    throw new Unsupported('it needs a number of more than 32 bits');
  }
  const own = TIGHTNESS[operator];
  const operand = ({ text, operator: inner }: ConstantTerm, slack: number): string => {
    const loose =
      inner && (own === 1 ? inner !== operator || slack > 0 : TIGHTNESS[inner] < own + slack);
    return loose ? `(${text})` : text;
  };
  const text = `${operand(a, 0)} ${operator} ${operand(b, 1)}`;
  const isSum = b.isLiteral && own === 2 && !a.base;
  const sum = isSum && { base: a, offset: operator === '+' ? b.value : -b.value };
  return { text, value, operator, open: a.open || b.open, ...sum };
}

export function plus(a: ConstantTerm, b: ConstantTerm): ConstantTerm {
  if (!b.isLiteral) return a.isLiteral ? plus(b, a) : joined(a, '+', b, a.value + b.value);
  if (b.value === 0n) return a;
  if (a.isLiteral) return literal(a.value + b.value, isHex(a) || isHex(b));
  if (a.base) return plus(a.base, literal((a.offset ?? 0n) + b.value, isHex(b)));
  const sum = a.value + b.value;
  return b.value < 0n ? joined(a, '-', negated(b), sum) : joined(a, '+', b, sum);
}

export function minus(a: ConstantTerm, b: ConstantTerm): ConstantTerm {
  if (b.isLiteral) return plus(a, negated(b));
  if ((a.base ?? a).text === (b.base ?? b).text) return literal(a.value - b.value);
  return joined(a, '-', b, a.value - b.value);
}

export function times(a: ConstantTerm, b: ConstantTerm): ConstantTerm {
  if ((b.isLiteral && b.value === 1n) || (a.isLiteral && a.value === 0n)) return a;
  return a.isLiteral && a.value === 1n ? b : joined(a, '*', b, a.value * b.value);
}
