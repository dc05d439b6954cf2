import { valueText, type Notation } from '../analysis/results.js';

export { formatCount } from '../syntax/source.js';
export { formatShare } from './rounding.js';

export const NUMBER_FORMATS = ['auto', 'decimal', 'hex', 'signed'] as const;

export type NumberFormat = (typeof NUMBER_FORMATS)[number];

/** A format as a menu names it. */
export function nameOfFormat(format: string): string {
  return format === 'auto' ? 'as written' : format;
}

/** `auto` by itself, with no variable's text to go by, is decimal. */
export function formatValue(value: number, as: NumberFormat | Notation): string {
  return valueText(value, typeof as === 'string' ? notationFor(as) : as);
}

/** What a chosen format makes of a variable that is `written` so. */
export function notationFor(format: NumberFormat, written?: Notation): Notation {
  return format === 'auto' ? (written ?? { format: 'decimal' }) : { format };
}

/** A 32-bit value in decimal or hex, with `_` between digits if wanted. */
export function parseWord(text: string): number | undefined {
  const digits = text.trim().replace(/(?<=\w)_/g, '');
  return /^(\d+|0x[\da-f]+)$/i.test(digits) && Number(digits) < 2 ** 32
    ? Number(digits)
    : undefined;
}

/** The same, or with a minus sign down to −2³¹. */
export function parseValue(text: string): number | undefined {
  const [, minus, digits] = /^\s*([-−]?)(.*)$/s.exec(text) ?? [];
  const size = parseWord(digits);
  if (!minus || size === undefined) return size;
  return size <= 2 ** 31 ? 0 - size : undefined;
}

const MULTIPLIERS: Record<string, number> = { '': 0, k: 3, m: 6 };

/** A whole number as people write it: `10000`, `10,000`, `10_000`, `10k`, `1.5M`, `1e6`, `0x400`. */
export function parseCount(text: string): number | undefined {
  const digits = text.trim().replace(/(?<=\d)(?:_|[,'\s](?=\d{3}(?!\d)))/g, '');
  const match = /^(\d+(?:\.\d+)?)\s*(?:e(\d+)|([km]?))$/i.exec(digits);
  if (!match) return parseWord(digits);
  const exponent = match[2] ? Number(match[2]) : MULTIPLIERS[match[3].toLowerCase()];
  // `10.000` is ten thousand in some countries and ten in others.
  if (exponent === 0 && match[1].includes('.')) return undefined;
  const count = Number(`${match[1]}e${exponent}`);
  return Number.isSafeInteger(count) ? count : undefined;
}
