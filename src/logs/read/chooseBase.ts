import type { Column } from './column.js';
import { Form } from './literal.js';
import type { Base, Subject } from './subject.js';
import type { Tokens } from './tokens.js';

const VALUES_TRIED = 1000;
/** Below this chance that so many of a variable's values have no letter in hex, they are not hex. */
const LEAST_CHANCE = { padded: 1e-4, plain: 0.02 };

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
  subject: Subject,
): BaseChoice {
  if (hasLetters(tokens, column, own)) return { base: 'hex' };
  const digits = own.filter((i) => tokens.form[i] === Form.Digits);
  if (digits.every((i) => tokens.value[i] < 10)) return { base: undefined };
  if (own.some((i) => tokens.form[i] === Form.Decimal && tokens.value[i] < 0)) {
    return { base: 'decimal' };
  }
  const tried = digits.slice(0, VALUES_TRIED);
  const padded = tried.some(
    (i) => tokens.bytes[tokens.from[i]] === 0x30 && tokens.to[i] - tokens.from[i] > 1,
  );
  const draws = subject.ownDraws();
  const large = draws.filter((value) => value > 9);
  const unlettered = large.filter((value) => !/[a-f]/.test(value.toString(16))).length;
  const distinct = new Set(tried.map((i) => tokens.value[i]).filter((value) => value > 9)).size;
  const chance = (large.length > 0 ? unlettered / large.length : 0.5) ** distinct;
  const others: Base[] = [];
  if (digits.every((i) => !Number.isNaN(tokens.binary(i)))) others.push('binary');
  if (chance > LEAST_CHANCE[padded ? 'padded' : 'plain']) others.push('hex');

  const misfits = (base: Base): number =>
    tried.filter((i) => {
      const value = readAs(tokens, i, base);
      return value >= 2 ** 32 || !subject.canGive(value);
    }).length;
  const asDecimal = misfits('decimal');
  const [best] = others
    .map((base) => ({ base, count: misfits(base) }))
    .sort((a, b) => a.count - b.count);
  if (!best || best.count * 2 > asDecimal) return { base: 'decimal' };
  if (asDecimal > 0) return { base: best.base };
  const seen = new Set(draws);
  const usual = (base: Base): number =>
    tried.filter((i) => seen.has(readAs(tokens, i, base))).length;
  const lead = usual(best.base) - usual('decimal');
  return lead > tried.length / 4 || (padded && lead >= 0)
    ? { base: best.base, rival: 'decimal' }
    : { base: 'decimal', rival: best.base };
}
