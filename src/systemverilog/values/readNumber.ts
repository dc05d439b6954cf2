import { literal, type Snippet } from './snippet.js';
import { Unsupported } from '../unsupported.js';

export interface NumberShape {
  readonly width: number;
  readonly signed: boolean;
  /** Its indexes do not count its bits from 0, as those of `[0:7]` and `[7:4]` do not. */
  readonly isRenumbered?: boolean;
}

export const INT: NumberShape = { width: 32, signed: true };

/** In this shape numbers are taken at face value, for where nothing says otherwise. */
export const WIDE: NumberShape = { width: 64, signed: true };

/** No declaration is wider in practice, and arithmetic stays quick. */
export const MOST_BITS = 1 << 16;

export interface SizedNumber extends NumberShape {
  /** In the base in which it was written. Rvs has no binary or octal, so those become hex. */
  readonly snippet: Snippet;
  /** The bits written as `x`, `z` or `?`, which are 0 in the value. */
  readonly wild: bigint;
  /** Its digits need more bits than its size has. */
  readonly cut: boolean;
}

const BITS_OF_DIGIT: Partial<Record<string, number>> = { b: 1, o: 3, h: 4 };

/** The value that the low bits of `value` have in a shape. */
export function inShape(value: bigint, { width, signed }: NumberShape): bigint {
  return signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
}

/** A `Number` of the grammar, other than `'0` and `'1`. */
export function readNumber(text: string): SizedNumber {
  const [, size = '', sign, base = '', written] =
    /^(?:([\d_]*)'(s?)([a-z]))?(.*)$/i.exec(text.replace(/\s/g, '')) ?? [];
  const digits = written.replaceAll('_', '').toLowerCase();
  const bits = BITS_OF_DIGIT[base.toLowerCase()];
  const highest = bits ? (2 ** bits - 1).toString(16) : '9';
  const stated = Number(size.replaceAll('_', ''));
  const valid = [...digits].every((digit) => digit <= highest || (bits && /[xz?]/.test(digit)));
  if (!valid || !digits || (size && !stated) || Math.max(stated, digits.length) > MOST_BITS) {
    throw new Unsupported(`\`${text}\` is not a number`);
  }
  const parse = (all: string): bigint => BigInt((bits ? `0${bits === 4 ? 'x' : base}` : '') + all);
  const whole = parse(digits.replace(/[xz?]/g, '0'));
  const signed = !base || sign !== '';
  const width = stated || Math.max(32, whole.toString(2).length + Number(!base));
  const marks = parse([...digits].map((digit) => (/[xz?]/.test(digit) ? highest : '0')).join(''));
  const leftOfDigits = /^[xz?]/.test(digits) ? -1n << BigInt(digits.length * (bits ?? 0)) : 0n;
  const value = inShape(whole, { width, signed });
  const asWritten = value === whole && bits === 4 && { text: `0x${written.replace(/^_+/, '')}` };
  const wild = BigInt.asUintN(width, marks | leftOfDigits);
  const snippet = { ...literal(value, bits !== undefined), ...asWritten };
  return { width, signed, snippet, wild, cut: whole >> BigInt(width) !== 0n };
}
