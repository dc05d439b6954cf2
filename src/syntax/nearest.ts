import { distance } from 'fastest-levenshtein';
import { replaceWith, type Fix } from './diagnostic.js';
import { quote, type Span } from './source.js';

export const LONGEST_COMPARED = 100;

export interface Suggestion {
  /** The end of a message: empty where no name is near. */
  readonly hint: string;
  /** Present only where one name is nearer than all others. */
  readonly fix?: Fix;
}

/** Offers the candidate that `word` most likely misspells, or leaves the `Enum::` off. */
export function suggest(word: string, span: Span, candidates: Iterable<string>): Suggestion {
  if (word.length > LONGEST_COMPARED) return { hint: '' };
  const lower = word.toLowerCase();
  const suffix = `::${word}`;
  let nearest: string[] = [];
  let least = word.length < 3 ? 1 : Math.max(2, Math.floor(word.length / 3));
  for (const candidate of candidates) {
    const qualified = candidate.endsWith(suffix);
    if (!qualified && Math.abs(candidate.length - word.length) > least) continue;
    const apart = qualified ? 0 : distance(lower, candidate.toLowerCase());
    if (apart < least) nearest = [candidate];
    else if (apart === least && !nearest.includes(candidate, -1)) nearest.push(candidate);
    least = Math.min(least, apart);
  }
  if (nearest.length === 0) return { hint: '' };
  const hint = `; did you mean ${quote(nearest[0])}?`;
  return nearest.length === 1 ? { hint, fix: replaceWith(span, nearest[0]) } : { hint };
}
