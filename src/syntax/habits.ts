import { HABITS, type Advice } from './habitsTable.js';
import type { Source, Span } from './source.js';

const REACH = 80;

/** `equals` is where the `=` of a definition stands or belongs, if the parser got stuck at one. */
export function recogniseHabit(
  source: Source,
  offset: number,
  opener: number | undefined,
  equals?: number,
): (Advice & { span: Span }) | undefined {
  const start = Math.max(0, offset - REACH);
  const nearby = source.text.slice(start, offset + REACH);
  for (const { pattern, inside, defining, advise } of HABITS) {
    if (inside && (opener === undefined || !inside.includes(source.text[opener]))) continue;
    for (const match of nearby.matchAll(pattern)) {
      const from = start + match.index;
      const span = { source, from, to: from + match[0].length };
      if (defining && from !== equals) continue;
      if (from <= offset && offset < span.to) return { span, ...advise({ span, match, opener }) };
    }
  }
  return undefined;
}
