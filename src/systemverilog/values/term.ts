import type { InfixOperator } from '../../syntax/ast.js';
import { Unsupported } from '../unsupported.js';

/** A constant that the user has yet to fill in. Its value is chosen last, to suit all its uses. */
export interface StandIn {
  value: bigint;
  readonly most: bigint;
}

/** An expression in Rvs. */
export interface Term {
  readonly text: string;
  /** Before any wrapping. It means nothing where the term is open. */
  readonly value: bigint;
  /** It names a stand-in or a draw, so what is written must not depend on its value. */
  readonly open?: boolean;
  /** It names the draw of a random variable. */
  readonly drawn?: boolean;
  /** It is one number. */
  readonly isLiteral?: boolean;
  /** It names what the text does not declare, such as a member of an enum from elsewhere. */
  readonly isForeign?: boolean;
  /** Its outermost operator, and what that joins. */
  readonly operator?: InfixOperator;
  readonly operands?: readonly [Term, Term];
  /** The same value in other terms, such as the definition of a name. */
  readonly meaning?: Term;
  readonly standIn?: StandIn;
  /** Where it is another term plus a number, these two: `N - 1 + 1` can then be `N`. */
  readonly base?: Term;
  readonly offset?: bigint;
  /** Where it is all ones, how many. */
  readonly ones?: Term;
  /** Its bounds, whatever is filled in or changed, where they are not those of a word. */
  readonly least?: bigint;
  readonly most?: bigint;
}

export const WORDS = 1n << 32n;

const TIGHTNESS: Record<InfixOperator, number> = {
  ...{ '*': 3, '/': 3, '%': 3, '+': 2, '-': 2 },
  ...{ '<<': 1, '>>': 1, '&': 1, '^': 1, '|': 1 },
};

const word = (value: bigint): bigint => BigInt.asUintN(32, value);

/** As in Rvs, but that sums and products do not wrap. */
const OPERATIONS: Record<InfixOperator, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (word(b) === 0n ? 0n : word(a) / word(b)),
  '%': (a, b) => (word(b) === 0n ? 0n : word(a) % word(b)),
  '<<': (a, b) => a << (b & 31n),
  '>>': (a, b) => word(a) >> (b & 31n),
  '&': (a, b) => word(a & b),
  '^': (a, b) => word(a ^ b),
  '|': (a, b) => word(a | b),
};

/** Whether a 32-bit word can stand for it, as signed or as unsigned. */
export function fitsWord(value: bigint): boolean {
  return value >= -WORDS / 2n && value < WORDS;
}

export function isHex({ text }: Term): boolean {
  return text.includes('0x');
}

/** A stand-in is taken to be 0 or more. */
export function isNegative({ open, text, value }: Term): boolean {
  return open ? text.startsWith('-') : value < 0n;
}

export function isNumber({ isLiteral, value }: Term, number: bigint): boolean {
  return isLiteral === true && value === number;
}

export function literal(value: bigint, hex = value > 0xffffn): Term {
  const size = value < 0n ? -value : value;
  const digits = hex && size > 9n ? `0x${size.toString(16).replace(/\B(?=(.{4})+$)/g, '_')}` : size;
  return { text: `${value < 0n ? '-' : ''}${digits}`, value, isLiteral: true };
}

export const ZERO = literal(0n);
export const ONE = literal(1n);
export const ALL_ONES = literal(WORDS - 1n);

/** Another text for `meaning`, which needs no parentheses. */
export function named(text: string, meaning: Term): Term {
  const { value, open, drawn, least, most } = meaning;
  return { text, value, open, drawn, least, most, meaning };
}

export function negated(term: Term): Term {
  if (term.isLiteral) {
    const text = term.text.startsWith('-') ? term.text.slice(1) : `-${term.text}`;
    return term.value === 0n ? term : { text, value: -term.value, isLiteral: true };
  }
  const bare = term.operator || term.text.startsWith('-') ? `(${term.text})` : term.text;
  return named(`-${bare}`, joined(ZERO, '-', term));
}

/** Shifts and bit operators are never mixed bare. */
export function joined(a: Term, operator: InfixOperator, b: Term): Term {
  const open = a.open || b.open;
  const value = open ? 0n : OPERATIONS[operator](a.value, b.value);
  // A product past 32 bits is never written: it is a weight, and is scaled down as a number.
  if (value < WORDS && [a, b].some((term) => term.value >= WORDS || term.value <= -WORDS)) {
    throw new Unsupported('it needs a number of more than 32 bits');
  }
  const own = TIGHTNESS[operator];
  const operand = ({ text, operator: inner }: Term, slack: number): string => {
    const loose =
      inner && (own === 1 ? inner !== operator || slack > 0 : TIGHTNESS[inner] < own + slack);
    return loose ? `(${text})` : text;
  };
  const text = `${operand(a, 0)} ${operator} ${operand(b, 1)}`;
  const offset = (a.offset ?? 0n) + (operator === '+' ? b.value : -b.value);
  const sum = b.isLiteral && own === 2 && { base: a.base ?? a, offset };
  return { text, value, operator, operands: [a, b], open, drawn: a.drawn || b.drawn, ...sum };
}

export function plus(a: Term, b: Term | bigint): Term {
  if (typeof b === 'bigint') return plus(a, literal(b));
  if (!b.isLiteral) return a.isLiteral ? plus(b, a) : joined(a, '+', b);
  if (b.value === 0n) return a;
  if (a.isLiteral) return literal(a.value + b.value, isHex(a) || isHex(b));
  if (a.base) return plus(a.base, literal((a.offset ?? 0n) + b.value, isHex(b)));
  return b.value < 0n ? joined(a, '-', negated(b)) : joined(a, '+', b);
}

export function minus(a: Term, b: Term): Term {
  if (b.isLiteral) return plus(a, negated(b));
  const [left, right] = [a.base ?? a, b.base ?? b];
  const offset = (a.offset ?? 0n) - (b.offset ?? 0n);
  return plus(left.text === right.text ? ZERO : joined(left, '-', right), offset);
}

export function times(a: Term, b: Term): Term {
  if (isNumber(b, 1n) || isNumber(a, 0n)) return a;
  return isNumber(a, 1n) || isNumber(b, 0n) ? b : joined(a, '*', b);
}

/** As `times`, but two numbers become one. */
export function product(a: Term, b: Term): Term {
  return a.isLiteral && b.isLiteral ? literal(a.value * b.value) : times(a, b);
}

/** The number that is `count` ones. */
export function ones(count: Term): Term {
  if (!count.open && (count.isLiteral || count.value > 32n)) {
    const value = (1n << count.value) - 1n;
    return literal(value, value > 4095n);
  }
  if (!count.open && count.value < 32n) return minus(joined(ONE, '<<', count), ONE);
  // `1 << 32` is 1 in Rvs.
  return { ...joined(ALL_ONES, '>>', minus(literal(32n), count)), ones: count, least: 1n };
}

/** One less than it is right for a count of 32 as well. */
export function powerOfTwo(count: Term): Term {
  const power = joined(ONE, '<<', count);
  if (!count.open && count.value < 32n) return power;
  return { ...power, value: count.open ? 0n : 1n << count.value, base: ones(count), offset: 1n };
}

/** It and the open terms that it is made of, each once. */
export function openTerms(terms: readonly Term[]): Term[] {
  const all = new Set(terms.filter(({ open }) => open));
  for (const { operands = [], meaning } of all) {
    for (const term of meaning ? [meaning] : operands) if (term.open) all.add(term);
  }
  return [...all];
}

/** Its value with the stand-ins as they are now. */
export function valueNow(term: Term, known = new Map<Term, bigint>()): bigint {
  const { open, standIn, meaning, operator, operands } = term;
  if (standIn || !open) return standIn?.value ?? term.value;
  let value = known.get(term);
  if (value === undefined && meaning) value = valueNow(meaning, known);
  if (value === undefined && operator && operands) {
    value = OPERATIONS[operator](valueNow(operands[0], known), valueNow(operands[1], known));
  }
  known.set(term, BigInt.asIntN(128, value ?? 0n));
  return known.get(term) ?? 0n;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}
