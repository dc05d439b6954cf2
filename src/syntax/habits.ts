import { HABITS, type Advice } from './habitsTable.js';
import { recogniseIf } from './ifElse.js';
import type { ParseWatcher } from './parseWatcher.js';
import { textOf, type Span } from './source.js';

const REACH = 80;

/** The habit that made the parser get stuck at `offset`. */
export function recogniseHabit(
  watcher: ParseWatcher,
  offset: number,
  within: 'program' | 'question',
): (Advice & { span: Span }) | undefined {
  const { source, lastToken } = watcher;
  const opener = watcher.openBrackets.at(-1);
  const afterEquals = textOf(lastToken) === '=' ? lastToken.from : undefined;
  const equals = watcher.accepts('=') ? offset : afterEquals;
  const start = Math.max(0, offset - REACH);
  const nearby = source.text.slice(start, offset + REACH);
  for (const { pattern, inside, defining, afterValue, asked, advise } of HABITS) {
    if (inside && (opener === undefined || !inside.includes(source.text[opener]))) continue;
    if ((afterValue && !watcher.afterValue) || (within === 'question' && !asked)) continue;
    for (const match of nearby.matchAll(pattern)) {
      const from = start + match.index;
      const span = { source, from, to: from + match[0].length };
      if (defining && from !== equals) continue;
      if (from <= offset && offset < span.to) return { span, ...advise({ span, match, opener }) };
    }
  }
  return recogniseIf(source, offset);
}
