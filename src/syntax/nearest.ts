import { distance } from 'fastest-levenshtein';
import { replaceWith, type Fix } from './diagnostic.js';
import { quote, type Span } from './source.js';

const LONGEST_COMPARED = 100;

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

/** Short names are near each other, so this is stricter than a suggestion. */
export function isSlip(word: string, name: string): boolean {
  const [a, b] = [word.toLowerCase(), name.toLowerCase()];
  if (a === b || a.length < 3 || Math.abs(a.length - b.length) > 2) return a === b;
  // `Bank3` comes after `Bank2`, and is no slip for it.
  if (a.replace(/\d+/g, '') === b.replace(/\d+/g, '')) return false;
  const letters = (text: string): string => [...text].sort().join('');
  const apart = distance(a.slice(0, LONGEST_COMPARED), b.slice(0, LONGEST_COMPARED));
  return apart < 2 || (apart === 2 && (a.length > 6 || letters(a) === letters(b)));
}
