import { sum } from '../../analysis/onDemand.js';
import { textAt, ZERO } from './bytes.js';
import type { Column } from './column.js';
import { Form } from './literal.js';
import type { Base, Loggable } from './inputs.js';
import type { Tokens } from './tokens.js';

const VALUES_TRIED = 1000;
/** Below this chance that so many of a variable's values have no letter in hex, they are not hex. */
const LEAST_CHANCE = { padded: 1e-4, plain: 0.02 };
/** This many different values, or values of this many digits, do not fit a base by accident. */
const TELLING_VALUES = 4;
const TELLING_DIGITS = { hex: 5, binary: 8 };
/** Fewer values must be this share of those that the variable would show in as many draws. */
const USUAL_VARIETY = 0.8;

export interface BaseChoice {
  /** Absent while all readings agree. */
  readonly base: Base | undefined;
  /** Another that fits as well. */
  readonly rival?: Base;
}

export function readAs(tokens: Tokens, i: number, base: Base | undefined): number {
  if (base === 'hex') return tokens.other[i];
  return base === 'binary' ? tokens.binary(i) : tokens.value[i];
}

/** Whether some of these tokens have hex letters. A rare word such as "bad" does not count. */
export function hasLetters(tokens: Tokens, column: Column, own: readonly number[]): boolean {
  const { bytes, from, to } = tokens;
  const lettered = own.filter(
    (i) =>
      tokens.form[i] === Form.Letters && column.members.get(bytes, from[i], to[i]) === undefined,
  );
  const isWord = (i: number): boolean =>
    to[i] - from[i] > 2 && bytes.subarray(from[i], to[i]).every((byte) => byte > 0x39);
  return lettered.length * 50 > own.length + column.values || !lettered.every(isWord);
}

/**
 * The base of a column's numbers that have no prefix. `own` are its tokens. Digits alone are decimal,
 * unless they fit the definition far better in another base that could have printed them.
 */
export function chooseBase(
  tokens: Tokens,
  column: Column,
  own: readonly number[],
  loggable: Loggable,
): BaseChoice {
  if (hasLetters(tokens, column, own)) return { base: 'hex' };
  const digits = own.filter((i) => tokens.form[i] === Form.Digits);
  if (digits.every((i) => tokens.value[i] < 10)) return { base: undefined };
  if (own.some((i) => tokens.form[i] === Form.Decimal && tokens.value[i] < 0)) {
    return { base: 'decimal' };
  }
  if (column.half)
    return { base: digits.some((i) => Number.isNaN(tokens.binary(i))) ? 'decimal' : 'binary' };
  const tried = digits.slice(0, VALUES_TRIED);
  const draws = loggable.ownDraws();
  const length = (i: number): number => tokens.to[i] - tokens.from[i];
  const padded = tried.some((i) => tokens.bytes[tokens.from[i]] === ZERO && length(i) > 1);
  const kinds = (some: readonly number[]): number =>
    new Set(some.map((i) => textAt(tokens.bytes, tokens.from[i], tokens.to[i]))).size;
  const distinct = kinds(tried.filter((i) => tokens.value[i] > 9));
  const isLong = (least: number): boolean => tried.every((i) => length(i) >= least);
  // Digits that happen to fit in another base are no sign of that base: a wrong log has those too.
  const isTelling = padded || distinct >= TELLING_VALUES;
  const isVaried = kinds(tried) >= USUAL_VARIETY * variety(draws, tried.length);
  const isBinary =
    digits.every((i) => !Number.isNaN(tokens.binary(i))) &&
    (isTelling || isLong(TELLING_DIGITS.binary) || (isVaried && tried.length > TELLING_VALUES));
  const isHex =
    chanceOfNoLetter(loggable) ** distinct > LEAST_CHANCE[padded ? 'padded' : 'plain'] &&
    (isTelling || isVaried || isLong(TELLING_DIGITS.hex));
  const others: Base[] = [];
  if (isBinary) others.push('binary');
  if (isHex) others.push('hex');

  const misfits = (base: Base): number => misfitsAs(tokens, tried, base, loggable);
  const asDecimal = misfits('decimal');
  const [best] = others
    .map((base) => ({ base, count: misfits(base) }))
    .sort((a, b) => a.count - b.count);
  if (!best) return { base: 'decimal' };
  // Many different values of nothing but 0 and 1 are binary, whether they are right or wrong.
  const isPlain = best.base === 'binary' && padded && distinct >= TELLING_VALUES;
  if (best.count * (isPlain ? 1 : 2) > asDecimal) return { base: 'decimal' };
  if (asDecimal > 0) return { base: best.base };
  const seen = new Set(draws);
  const usual = (base: Base): number =>
    tried.filter((i) => seen.has(readAs(tokens, i, base))).length;
  const lead = usual(best.base) - usual('decimal');
  return lead > tried.length / 4 || (padded && lead >= 0)
    ? { base: best.base, rival: 'decimal' }
    : { base: 'decimal', rival: best.base };
}

/** The base of one strand's numbers, which have no letters: the column's usual one, unless they refute it. */
export function baseBeside(
  tokens: Tokens,
  column: Column,
  own: readonly number[],
): Base | undefined {
  const { base, loggable, half } = column;
  const tried = own.filter((i) => tokens.form[i] === Form.Digits && tokens.value[i] > 9);
  if (tried.length === 0) return own.some((i) => tokens.form[i] === Form.ZeroB) ? base : undefined;
  const misfits = misfitsAs(tokens, tried, base, loggable);
  const distinct = new Set(tried.map((i) => tokens.value[i])).size;
  const isRefuted =
    base === 'decimal'
      ? misfits * 2 > tried.length && tried.length >= TELLING_VALUES
      : misfits > misfitsAs(tokens, tried, 'decimal', loggable) ||
        (base === 'hex' && (half || chanceOfNoLetter(loggable) ** distinct < LEAST_CHANCE.padded));
  return isRefuted ? chooseBase(tokens, column, own, loggable).base : base;
}

function misfitsAs(
  tokens: Tokens,
  own: readonly number[],
  base: Base | undefined,
  loggable: Loggable,
): number {
  return own.filter((i) => {
    const value = readAs(tokens, i, base);
    return !(value < 2 ** 32) || !loggable.canGive(value);
  }).length;
}

/** The chance that a draw above 9 has only digits in hex. */
function chanceOfNoLetter(loggable: Loggable): number {
  const large = loggable.ownDraws().filter((value) => value > 9);
  const unlettered = large.filter((value) => !/[a-f]/.test(value.toString(16)));
  return large.length > 0 && !loggable.frozen ? unlettered.length / large.length : 0.5;
}

/** How many different values are to be expected among `count` draws like these. */
function variety(draws: Uint32Array, count: number): number {
  const times = new Map<number, number>();
  for (const value of draws) times.set(value, (times.get(value) ?? 0) + 1);
  return sum(Array.from(times.values(), (each) => 1 - (1 - each / draws.length) ** count));
}
