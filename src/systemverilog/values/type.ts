import type { ValueRange } from './ranges.js';
import type { NumberShape } from './readNumber.js';
import {
  joined,
  literal,
  minus,
  negated,
  ones,
  plus,
  WORDS,
  ZERO,
  type Snippet,
} from './snippet.js';

/** Where the width is yet to be filled in, `width` is 32. */
export interface Type extends NumberShape {
  /** All its values: one range, or an enum's members. */
  readonly values: readonly ValueRange[];
  /** The name in Rvs of the enum that it is. */
  readonly enumName?: string;
  /** What an index selects, where that is more than a bit. */
  readonly element?: Type;
  /** The limits of its first dimension, where they are known. */
  readonly indexes?: { readonly left: bigint; readonly right: bigint };
}

export function integerType(width: Snippet, signed: boolean): Type {
  const high =
    signed && width.isOpen
      ? joined(literal(WORDS / 2n - 1n), '>>', minus(literal(32n), width))
      : ones(signed ? plus(width, -1n) : width);
  const low = signed ? negated(plus(high, 1n)) : ZERO;
  return { width: width.isOpen ? 32 : Number(width.value), signed, values: [{ low, high }] };
}

export function typeOfWidth(width: number, signed = false): Type {
  return integerType(literal(BigInt(width)), signed);
}
