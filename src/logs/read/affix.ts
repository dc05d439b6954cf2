import { textAt } from './bytes.js';
import type { Affix, Column } from './column.js';
import { Form } from './literal.js';
import type { Tokens } from './tokens.js';

const VALUES_TRIED = 500;
const LEAST_SHARE = 0.98;
const AFFIXED = /^([a-z]{0,3}[g-z$#_]|0[h-w])([\da-f]+)$|^-?([\d,]+)( ?[a-z%]{1,8}|_?[ui]\d\d?)$/i;
const NO_VALUE = /^(?:[xz?]+|none|null|nan)$/i;
/** A unit that scales its number is not to be dropped. */
const SCALES = /^ ?(?:[kmgKMG]i?[bB]|[kKMG])$/;

/**
 * One value cannot tell: `x5` may have an unknown digit, and `31B` be hex. A column can, since then
 * not nearly all its values would have the same letters in the same place. `own` are its tokens.
 */
export function findAffix(
  tokens: Tokens,
  column: Column,
  own: readonly number[],
): Affix | undefined {
  const { bytes, from, to, form } = tokens;
  const tried = own.slice(0, VALUES_TRIED);
  const odd = tried.filter((i) => form[i] === Form.Letters || form[i] >= Form.Unknown);
  if (odd.length < LEAST_SHARE * tried.length) return undefined;
  if (odd.some((i) => column.members.get(bytes, from[i], to[i]) !== undefined)) return undefined;
  const texts = odd.map((i) => textAt(bytes, from[i], to[i])).filter((t) => !NO_VALUE.test(t));
  const matches = texts.map((text) => AFFIXED.exec(text)).filter((match) => match !== null);
  const [, before = '', , , after = ''] = matches[matches.length >> 1] ?? [];
  const digits = matches
    .filter((match) => (match[1] ?? '') === before && (match[4] ?? '') === after)
    .map((match) => (match[2] ?? match[3]).replaceAll(',', ''));
  if (new Set(digits).size < 2 || digits.length < LEAST_SHARE * texts.length) return undefined;
  // Words that begin alike, and values with several unknown digits, have no affix.
  if (!digits.some((text) => /\d/.test(text)) || /^[a-f]*[xz]{2}|^[a-f]+[xz]$/i.test(before))
    return undefined;
  if (SCALES.test(after)) return undefined;

  const fitting = (radix: number, end = ''): number =>
    digits.filter((text) => column.loggable.canGive(parseInt(text + end, radix))).length;
  const isBinary = /^b$/i.test(after) && digits.every((text) => /^[01]+$/.test(text));
  const radix = isBinary && fitting(2) >= fitting(10) ? 2 : 10;
  if (/^[a-f]+$/i.test(after) && fitting(16, after) > fitting(radix)) return undefined;
  const encoder = new TextEncoder();
  return {
    before: encoder.encode(before),
    after: encoder.encode(after),
    base: after ? (radix === 2 ? 'binary' : 'decimal') : /^0?h$/i.test(before) ? 'hex' : undefined,
  };
}

/** Reads the values of each column that has an affix again, without it. */
export function dropAffixes(tokens: Tokens, all: readonly Column[]): void {
  if (!all.some(({ affix }) => affix)) return;
  const { bytes, from, to, column } = tokens;
  const standsAt = (part: Uint8Array, at: number): boolean =>
    part.every((byte, k) => bytes[at + k] === byte);
  for (let i = 0; i < tokens.count; i++) {
    const affix = column[i] < 0 ? undefined : all[column[i]].affix;
    if (!affix) continue;
    const [start, end] = [from[i] + affix.before.length, to[i] - affix.after.length];
    if (start < end && standsAt(affix.before, from[i]) && standsAt(affix.after, end)) {
      tokens.read(i, start, end);
    }
  }
}
