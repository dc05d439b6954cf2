import { distance } from 'fastest-levenshtein';
import { error, replaceWith, type Diagnostic } from './diagnostic.js';
import { isSlip } from './nearest.js';
import type { ParseWatcher } from './parseWatcher.js';
import { parser } from './rvs.grammar';
import { quote, textOf, type Span } from './source.js';

const KEYWORDS = {
  Program: ['struct', 'enum', 'import', 'where', 'inside', 'r'],
  Question: ['given', 'expect', 'never', 'always', 'inside'],
};

/** What other languages call a keyword. */
const SYNONYMS: Readonly<Record<string, RegExp | undefined>> = {
  r: /^(?:rand(?:om)?|choice|choose|pick|weighted|dist)$/i,
  where: /^when$/i,
  import: /^(?:include|use)$/i,
};

/**
 * The error for a misspelt keyword, as in `strcut S {`. No word is reserved, so the parser may take it
 * for a name, and get stuck only at the next token, which is `found`. A keyword is offered only if the
 * parser gets further with it.
 */
export function misspeltKeyword(
  { lastToken }: ParseWatcher,
  found: Span,
  top: keyof typeof KEYWORDS,
): Diagnostic | undefined {
  const { text } = found.source;
  for (const span of [lastToken, found]) {
    const word = textOf(span);
    const keyword = KEYWORDS[top].find((each) => isMeantBy(word, each));
    if (!keyword) continue;
    const start = text.slice(0, span.from) + keyword + text.slice(span.to, found.to);
    const rest = text.slice(found.to);
    if (!parsesBeyond(start + rest, start.length + rest.search(/\S|$/), top)) continue;
    const meant = keyword === 'r' ? 'a weighted pick is `r{…}`' : `did you mean ${quote(keyword)}?`;
    return error(
      'syntax',
      span,
      `${quote(word)} is no keyword; ${meant}`,
      replaceWith(span, keyword),
    );
  }
  return undefined;
}

function isMeantBy(word: string, keyword: string): boolean {
  if (word === keyword) return false;
  const near = keyword.length > 4 && distance(word.slice(0, 20), keyword) <= 2;
  return near || isSlip(word, keyword) || (SYNONYMS[keyword]?.test(word) ?? false);
}

/** Whether the parser takes the token at `offset`, or the whole text. */
function parsesBeyond(text: string, offset: number, top: string): boolean {
  const run = parser.configure({ top, strict: true }).startParse(text);
  try {
    while (run.parsedPos <= offset && !run.advance());
    return true;
  } catch (cause) {
    if (cause instanceof SyntaxError) return false;
    throw cause;
  }
}
