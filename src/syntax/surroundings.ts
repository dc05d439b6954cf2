import { withoutComments, type Source } from './source.js';

const REACH = 2000;
const BRACKETED = /[([{][^()[\]{}]*[)\]}]/g;
/** What an expression can follow, or be followed by, other than a bracket. */
const BORDER = /[,;]|(?<![=!<>])=(?!=)|(?<!:):(?!:)|\b(?:where|given|expect|in(?=\s+\d))\b/;
const BEFORE = new RegExp(`^[^]*(?:[([{]|${BORDER.source})\\s*|^\\s*`);
const AFTER = new RegExp(`\\s*(?:[)\\]}]|${BORDER.source}|$)`);

/** The code with `@___` in place of each `(…)` or `[…]`, and `#___` for each `{…}`, at the same offsets. */
export function flattened(code: string): string {
  const flat = code.replace(BRACKETED, (pair) =>
    (pair.startsWith('{') ? '#' : '@').padEnd(pair.length, '_'),
  );
  return flat === code ? flat : flattened(flat);
}

/** The code that follows `from`, as far as any advice looks. */
export function codeFrom({ text }: Source, from: number): string {
  return withoutComments(text.slice(from, from + REACH));
}

/** Where the expression that goes on at `offset` starts, in text that need not parse. */
export function startOfExpression({ text }: Source, offset: number): number {
  const from = Math.max(0, offset - REACH);
  return (
    from + (BEFORE.exec(flattened(withoutComments(text.slice(from, offset))))?.[0].length ?? 0)
  );
}

/** How much of this flattened code is one expression. */
export function lengthOfExpression(flat: string): number {
  return flat.search(AFTER);
}
