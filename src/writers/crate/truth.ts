// The crate has no comparisons, so a condition is arithmetic that gives 1 or 0. No step of it divides
// by 0, and none looks to the warnings as if it wrapped.

import {
  alias,
  ALL_ONES,
  BINDING,
  bound,
  isNumber,
  joined,
  literal,
  ONE,
  plus,
  times,
  WORDS,
  ZERO,
  type Snippet,
} from '../../systemverilog/values/snippet.js';

const SIGN = literal(WORDS / 2n);

function isBit({ least, most }: Snippet): boolean {
  return least >= 0n && most <= 1n;
}

function bit(snippet: Snippet): Snippet {
  return { ...snippet, least: 0n, most: 1n };
}

function inverted(snippet: Snippet): Snippet {
  return alias(`~${bound(snippet, BINDING.atom)}`, joined(snippet, '^', ALL_ONES));
}

export function not(truth: Snippet): Snippet {
  if (isNumber(truth)) return literal(1n - truth.value);
  const isNegation =
    truth.kind === 'operation' && truth.operator === '-' && isNumber(truth.left, 1n);
  return isNegation ? truth.right : bit(joined(ONE, '-', truth));
}

export function both(a: Snippet, b: Snippet): Snippet {
  return bit(times(a, b));
}

export function either(a: Snippet, b: Snippet): Snippet {
  return isNumber(a, 0n) ? b : isNumber(b, 0n) ? a : bit(joined(a, '|', b));
}

export function isZero(snippet: Snippet): Snippet {
  if (isNumber(snippet)) return literal(BigInt(snippet.value === 0n));
  return isBit(snippet) ? not(snippet) : bit(joined(inverted(snippet), '/', ALL_ONES));
}

export function equal(a: Snippet, b: Snippet): Snippet {
  if (isNumber(a) && !isNumber(b)) return equal(b, a);
  if (isNumber(b, 1n) && isBit(a)) return a;
  return isZero(isNumber(b, 0n) ? a : joined(a, '^', b));
}

export function below(a: Snippet, b: Snippet, signed = false): Snippet {
  if (signed) return below(withSignFlipped(a), withSignFlipped(b));
  if (isNumber(b)) {
    const limit = BigInt.asUintN(32, b.value);
    if (limit === 0n) return ZERO;
    return isZero(limit === 1n ? a : joined(a, '/', limit === b.value ? b : literal(limit)));
  }
  if (isNumber(a)) {
    return BigInt.asUintN(32, a.value) === ALL_ONES.value ? ZERO : not(below(b, plus(a, 1n)));
  }
  // The borrow of `a - b`.
  const alike = joined(inverted(joined(a, '^', b)), '&', joined(a, '-', b));
  return bit(joined(joined(joined(inverted(a), '&', b), '|', alike), '>>', literal(31n)));
}

export function chosen(truth: Snippet, a: Snippet, b: Snippet): Snippet {
  return plus(times(truth, a), times(not(truth), b));
}

function withSignFlipped(snippet: Snippet): Snippet {
  const flipped = joined(snippet, '^', SIGN);
  return isNumber(snippet) ? literal(flipped.value) : flipped;
}
