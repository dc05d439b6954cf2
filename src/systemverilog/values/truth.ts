// The crate has no comparisons, so a condition is arithmetic that gives 1 or 0. No step of it divides
// by 0, and none looks to the warnings as if it wrapped.

import { ALL_ONES, isNumber, joined, literal, named, ONE, plus, times } from './term.js';
import { WORDS, ZERO, type Term } from './term.js';

const SIGN = literal(WORDS / 2n);

export function isBit({ most, least = 0n, isLiteral, value }: Term): boolean {
  return isLiteral ? value === 0n || value === 1n : most === 1n && least === 0n;
}

function bit(term: Term): Term {
  return { ...term, most: 1n };
}

function inverted(term: Term): Term {
  return named(term.operator ? `~(${term.text})` : `~${term.text}`, joined(term, '^', ALL_ONES));
}

export function not(truth: Term): Term {
  if (truth.isLiteral) return literal(1n - truth.value);
  const [one, other] = truth.operands ?? [];
  const isNegation = truth.operator === '-' && one && other && isNumber(one, 1n);
  return isNegation ? other : bit(joined(ONE, '-', truth));
}

/** Whether it is a name, or 1 less a name. */
export function isShort(truth: Term): boolean {
  return !truth.operator || !not(truth).operator;
}

export function both(a: Term, b: Term): Term {
  return bit(times(a, b));
}

export function either(a: Term, b: Term): Term {
  return isNumber(a, 0n) ? b : isNumber(b, 0n) ? a : bit(joined(a, '|', b));
}

export function isZero(term: Term): Term {
  if (term.isLiteral) return literal(BigInt(term.value === 0n));
  return isBit(term) ? not(term) : bit(joined(inverted(term), '/', ALL_ONES));
}

export function equal(a: Term, b: Term): Term {
  if (a.isLiteral && !b.isLiteral) return equal(b, a);
  if (isNumber(b, 1n) && isBit(a)) return a;
  return isZero(isNumber(b, 0n) ? a : joined(a, '^', b));
}

export function below(a: Term, b: Term, signed = false): Term {
  if (signed) return below(withSignFlipped(a), withSignFlipped(b));
  if (b.isLiteral) {
    const limit = BigInt.asUintN(32, b.value);
    if (limit === 0n) return ZERO;
    return isZero(limit === 1n ? a : joined(a, '/', limit === b.value ? b : literal(limit)));
  }
  if (a.isLiteral) {
    return BigInt.asUintN(32, a.value) === ALL_ONES.value ? ZERO : not(below(b, plus(a, 1n)));
  }
  // The borrow of `a - b`.
  const alike = joined(inverted(joined(a, '^', b)), '&', joined(a, '-', b));
  return bit(joined(joined(joined(inverted(a), '&', b), '|', alike), '>>', literal(31n)));
}

export function chosen(truth: Term, a: Term, b: Term): Term {
  return plus(times(truth, a), times(not(truth), b));
}

function withSignFlipped(term: Term): Term {
  const flipped = joined(term, '^', SIGN);
  return term.isLiteral ? literal(flipped.value) : flipped;
}
