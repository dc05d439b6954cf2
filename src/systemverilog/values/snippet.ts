// A snippet is an expression in Rvs: its text, and the tree that the text was made from. This file has
// the arithmetic, `conditions.ts` the comparisons, and `parts.ts` what walks through a tree.

import type { InfixOperator } from '../../syntax/ast.js';
import { Unsupported } from '../unsupported.js';
import type { ValueRange } from './ranges.js';

/** A constant that the user has yet to fill in. Its value is chosen to suit all its uses. */
export interface StandIn {
  value: bigint;
  readonly most: bigint;
  /** The text does not declare its name, which may be a member of an enum from elsewhere. */
  readonly isForeign: boolean;
}

export interface Bounds {
  readonly least: bigint;
  readonly most: bigint;
}

export type Relation = '==' | '!=' | '<' | '<=';

export type Form =
  /** Its text is one number, or an enum's member. Neither can change. */
  | { readonly kind: 'number' | 'member' }
  /** A constant's name, or another spelling of what it means. */
  | { readonly kind: 'alias'; readonly meaning: Snippet }
  | { readonly kind: 'standIn'; readonly standIn: StandIn }
  /** Its text is the name of a random variable. */
  | { readonly kind: 'draw' }
  | ({ readonly kind: 'operation'; readonly operator: InfixOperator } & Sides)
  | ({ readonly kind: 'Min' | 'Max' } & Sides)
  /** The low bits of `whole`, read with or without a sign. */
  | {
      readonly kind: 'cut';
      readonly whole: Snippet;
      readonly width: number;
      readonly signed: boolean;
    }
  | ({ readonly kind: 'choice'; readonly condition: Snippet } & Sides)
  | ({ readonly kind: 'compare'; readonly relation: Relation } & Sides)
  | Among
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Snippet[] };

interface Sides {
  readonly left: Snippet;
  readonly right: Snippet;
}

/** That a value is in one of some constant ranges, or that it is in none. */
export interface Among {
  readonly kind: 'among';
  readonly tested: Snippet;
  readonly ranges: readonly ValueRange[];
  readonly holds: boolean;
}

/** Its bounds hold whatever is drawn or filled in. They and its value are those before any wrapping. */
export type Snippet = Form &
  Bounds & {
    readonly text: string;
    /** How tightly its outermost operator binds. */
    readonly binding: number;
    /** It names a stand-in or a draw, so `value` means nothing. */
    readonly isOpen: boolean;
    readonly value: bigint;
    /** The random variables that it names. */
    readonly draws: readonly string[];
  };

export const WORDS = 1n << 32n;
export const WORD: Bounds = { least: 0n, most: WORDS - 1n };

export const BINDING = {
  choice: 0,
  any: 1,
  all: 2,
  compare: 3,
  bits: 4,
  sum: 5,
  product: 6,
  atom: 7,
};

const word = (value: bigint): bigint => BigInt.asUintN(32, value);

/** As in Rvs, but that sums and products do not wrap. */
export const OPERATIONS: Record<InfixOperator, (a: bigint, b: bigint) => bigint> = {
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

export function boundsOfWidth(width: number, signed: boolean): Bounds {
  const count = 1n << BigInt(width);
  return signed ? { least: -count / 2n, most: count / 2n - 1n } : { least: 0n, most: count - 1n };
}

export function liesWithin(inner: Bounds, outer: Bounds): boolean {
  return inner.least >= outer.least && inner.most <= outer.most;
}

export function spanning(values: readonly bigint[]): Bounds {
  const least = values.reduce((a, b) => (a < b ? a : b));
  return { least, most: values.reduce((a, b) => (a > b ? a : b)) };
}

export function isHex({ text }: Snippet): boolean {
  return text.includes('0x');
}

/** A stand-in is taken to be 0 or more. */
export function isNegative({ isOpen, text, value }: Snippet): boolean {
  return isOpen ? text.startsWith('-') : value < 0n;
}

export function isNumber(snippet: Snippet, value = snippet.value): boolean {
  return snippet.kind === 'number' && snippet.value === value;
}

export function isForeign(snippet: Snippet): boolean {
  return snippet.kind === 'standIn' && snippet.standIn.isForeign;
}

const ATOM = { binding: BINDING.atom, isOpen: false, value: 0n, draws: [] };

export function literal(value: bigint, hex = value > 0xffffn): Snippet {
  const size = value < 0n ? -value : value;
  const digits = hex && size > 9n ? `0x${size.toString(16).replace(/\B(?=(.{4})+$)/g, '_')}` : size;
  const text = `${value < 0n ? '-' : ''}${digits}`;
  const { binding, isOpen, draws } = ATOM;
  return { kind: 'number', text, binding, isOpen, value, draws, least: value, most: value };
}

export const ZERO = literal(0n);
export const ONE = literal(1n);
export const ALL_ONES = literal(WORDS - 1n);

export function member(text: string, value: bigint): Snippet {
  return { ...literal(value), kind: 'member', text };
}

export function standInNamed(text: string, standIn: StandIn): Snippet {
  return { ...ATOM, kind: 'standIn', text, standIn, isOpen: true, least: 0n, most: standIn.most };
}

export function draw(name: string, { least, most }: Bounds = WORD): Snippet {
  return { ...ATOM, kind: 'draw', text: name, isOpen: true, draws: [name], least, most };
}

/** Another text for `meaning`, which needs no parentheses. */
export function alias(text: string, meaning: Snippet, { least, most }: Bounds = meaning): Snippet {
  return { ...madeOf([meaning], meaning.value), ...{ kind: 'alias', meaning, text, least, most } };
}

/** What a snippet has from its parts. */
export function madeOf(
  parts: readonly Snippet[],
  value: bigint,
  binding = BINDING.atom,
): Pick<Snippet, 'binding' | 'isOpen' | 'value' | 'draws'> {
  const isOpen = parts.some((part) => part.isOpen);
  return { binding, isOpen, value: isOpen ? 0n : value, draws: drawsOf(parts) };
}

export function drawsOf(parts: readonly Pick<Snippet, 'draws'>[]): string[] {
  return [...new Set(parts.flatMap(({ draws }) => draws))];
}

/** Its text, in parentheses unless it binds at least so tightly. */
export function bound({ text, binding }: Snippet, least: number): string {
  return binding < least ? `(${text})` : text;
}

export function negated(snippet: Snippet): Snippet {
  const { text, value } = snippet;
  if (isNumber(snippet)) {
    const own = text.startsWith('-') ? text.slice(1) : `-${text}`;
    return value === 0n ? snippet : { ...literal(-value), text: own };
  }
  const meaning = joined(ZERO, '-', snippet);
  const bare = text.startsWith('-') ? `(${text})` : bound(snippet, BINDING.atom);
  return meaning.draws.length > 0 ? meaning : alias(`-${bare}`, meaning);
}

/** Shifts and bit operators are never mixed bare, with each other or with a sum. */
export function joined(left: Snippet, operator: InfixOperator, right: Snippet): Snippet {
  const binding = '*/%'.includes(operator)
    ? BINDING.product
    : '+-'.includes(operator)
      ? BINDING.sum
      : BINDING.bits;
  const made = madeOf([left, right], OPERATIONS[operator](left.value, right.value), binding);
  // A product past 32 bits is never written: it is a weight, and is scaled down as a number.
  if (made.value < WORDS && [left, right].some(({ value }) => value >= WORDS || value <= -WORDS)) {
    throw new Unsupported('it needs a number of more than 32 bits');
  }
  const goesOn = left.kind === 'operation' && left.operator === operator;
  const least = binding === BINDING.bits ? BINDING.atom : binding;
  const sides = [bound(left, goesOn ? binding : least), bound(right, Math.max(least, binding + 1))];
  const text = sides.join(` ${operator} `);
  return {
    ...made,
    ...boundsOf(left, operator, right),
    kind: 'operation',
    operator,
    left,
    right,
    text,
  };
}

function boundsOf(left: Bounds, operator: InfixOperator, right: Bounds): Bounds {
  const corners = (a: Bounds, b: Bounds): Bounds =>
    spanning(
      [a.least, a.most].flatMap((x) => [b.least, b.most].map((y) => OPERATIONS[operator](x, y))),
    );
  const [a, b] = [left, right].map((side) => (liesWithin(side, WORD) ? side : WORD));
  const count = b.most < 32n ? b : { least: 0n, most: 31n };
  switch (operator) {
    case '+':
    case '-':
    case '*':
      return corners(left, right);
    case '<<':
      return corners(left, count);
    case '>>':
      return corners(a, count);
    case '/':
      return { least: 0n, most: a.most / (b.least || 1n) };
    case '%':
      return { least: 0n, most: spanning([a.most, b.most && b.most - 1n]).least };
    case '&':
      return { least: 0n, most: spanning([a.most, b.most]).least };
    case '^':
    case '|':
      return boundsOfWidth((a.most | b.most).toString(2).length, false);
  }
}

/** The lesser or the greater of two constants. */
export function extreme(name: 'Min' | 'Max', left: Snippet, right: Snippet): Snippet {
  const [a, b] = name === 'Min' ? [left, right] : [right, left];
  const bounds = spanning([left.least, left.most, right.least, right.most]);
  const made = madeOf([left, right], a.value < b.value ? left.value : right.value);
  return {
    ...made,
    ...bounds,
    kind: name,
    left,
    right,
    text: `${name}(${left.text}, ${right.text})`,
  };
}

/** The value that the low `width` bits of `whole` have, of which there are at most 32. */
export function cut(whole: Snippet, width: number, signed = false): Snippet {
  const bounds = boundsOfWidth(width, signed);
  if (liesWithin(whole, bounds)) return whole;
  if (isNumber(whole))
    return literal((signed ? BigInt.asIntN : BigInt.asUintN)(width, whole.value));
  const [mask, sign] = [bounds.most - bounds.least, -bounds.least].map((one) => literal(one, true));
  let written = width < 32 ? joined(whole, '&', mask) : whole;
  if (signed && width < 32) written = joined(joined(written, '^', sign), '-', sign);
  const made = madeOf(
    [whole],
    (signed ? BigInt.asIntN : BigInt.asUintN)(width, whole.value),
    written.binding,
  );
  return { ...made, ...bounds, kind: 'cut', whole, width, signed, text: written.text };
}

/** It as another snippet plus a number, so that `N - 1 + 1` can be `N`. */
export function offsetOf(snippet: Snippet): { base: Snippet; offset: bigint } {
  if (snippet.kind !== 'operation') return { base: snippet, offset: 0n };
  const { left, operator, right } = snippet;
  // `1 << 32` is 1 in Rvs, but one less than it must be right for a count of 32 as well.
  const isPower = operator === '<<' && isNumber(left, 1n) && right.draws.length === 0;
  if (isPower && (right.isOpen || right.value >= 32n)) return { base: ones(right), offset: 1n };
  if (!'+-'.includes(operator) || !isNumber(right)) return { base: snippet, offset: 0n };
  const { base, offset } = offsetOf(left);
  return { base, offset: OPERATIONS[operator](offset, right.value) };
}

export function plus(a: Snippet, b: Snippet | bigint): Snippet {
  if (typeof b === 'bigint') return plus(a, literal(b));
  if (!isNumber(b)) return isNumber(a) ? plus(b, a) : joined(a, '+', b);
  if (b.value === 0n) return a;
  if (isNumber(a)) return literal(a.value + b.value, isHex(a) || isHex(b));
  const { base, offset } = offsetOf(a);
  if (base !== a) return plus(base, literal(offset + b.value, isHex(b)));
  return b.value < 0n ? joined(a, '-', negated(b)) : joined(a, '+', b);
}

export function minus(a: Snippet, b: Snippet): Snippet {
  if (isNumber(b)) return plus(a, negated(b));
  const [left, right] = [offsetOf(a), offsetOf(b)];
  const rest = left.base.text === right.base.text ? ZERO : joined(left.base, '-', right.base);
  return plus(rest, left.offset - right.offset);
}

export function times(a: Snippet, b: Snippet): Snippet {
  if (isNumber(b, 1n) || isNumber(a, 0n)) return a;
  return isNumber(a, 1n) || isNumber(b, 0n) ? b : joined(a, '*', b);
}

/** As `times`, but two numbers become one. */
export function product(a: Snippet, b: Snippet): Snippet {
  return isNumber(a) && isNumber(b) ? literal(a.value * b.value) : times(a, b);
}

/** The number that is `count` ones. */
export function ones(count: Snippet): Snippet {
  if (!count.isOpen && (isNumber(count) || count.value > 32n)) {
    const value = (1n << count.value) - 1n;
    return literal(value, value > 4095n);
  }
  if (!count.isOpen && count.value < 32n) return minus(joined(ONE, '<<', count), ONE);
  return joined(ALL_ONES, '>>', joined(literal(32n), '-', count));
}

/** The count that `ones` made it from, where that is a formula. */
export function countOfOnes(snippet: Snippet): Snippet | undefined {
  const isShift =
    snippet.kind === 'operation' && snippet.left === ALL_ONES && snippet.operator === '>>';
  const count = isShift ? snippet.right : undefined;
  const isRest = count?.kind === 'operation' && count.operator === '-' && isNumber(count.left, 32n);
  return isRest ? count.right : undefined;
}

export function powerOfTwo(count: Snippet): Snippet {
  const power = joined(ONE, '<<', count);
  const value = 1n << count.value;
  return count.isOpen || count.value < 32n ? power : { ...power, value, least: value, most: value };
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}
