import { among, choice, compare, FALSE, junction, RELATIONS, TRUE, wordFor } from './conditions.js';
import { isOpen } from './ranges.js';
import {
  cut,
  isNumber,
  joined,
  liesWithin,
  literal,
  offsetOf,
  OPERATIONS,
  spanning,
} from './snippet.js';
import type { Among, Bounds, Snippet, StandIn } from './snippet.js';

/** What it is made of. */
export function operandsOf(snippet: Snippet): readonly Snippet[] {
  switch (snippet.kind) {
    case 'number':
    case 'member':
    case 'standIn':
    case 'draw':
      return [];
    case 'alias':
      return [snippet.meaning];
    case 'cut':
      return [snippet.whole];
    case 'operation':
    case 'compare':
    case 'Min':
    case 'Max':
      return [snippet.left, snippet.right];
    case 'choice':
      return [snippet.condition, snippet.left, snippet.right];
    case 'among':
      return [snippet.tested, ...snippet.ranges.flatMap(({ low, high }) => [low, high])];
    case 'all':
    case 'any':
      return snippet.parts;
  }
}

/** Those that are open, and the open snippets that they are made of, each once. */
export function openSnippets(snippets: readonly Snippet[]): Snippet[] {
  const found = new Set(snippets.filter(({ isOpen }) => isOpen));
  for (const one of found) for (const part of operandsOf(one)) if (part.isOpen) found.add(part);
  return [...found];
}

export function standInsIn(snippets: readonly Snippet[]): StandIn[] {
  return [
    ...new Set(
      openSnippets(snippets).flatMap((one) => (one.kind === 'standIn' ? one.standIn : [])),
    ),
  ];
}

/** It with other snippets in place of its draws. A condition that this leaves known is decided. */
export function substituted(snippet: Snippet, replace: (draw: Snippet) => Snippet): Snippet {
  if (snippet.draws.length === 0) return snippet;
  const inner = (part: Snippet): Snippet => substituted(part, replace);
  const decided = (made: Snippet): Snippet => (made.isOpen ? made : literal(made.value));
  switch (snippet.kind) {
    case 'operation': {
      const [left, right] = [inner(snippet.left), inner(snippet.right)];
      const made = joined(left, snippet.operator, right);
      return isNumber(left) && isNumber(right) ? literal(BigInt.asUintN(32, made.value)) : made;
    }
    case 'cut':
      return cut(inner(snippet.whole), snippet.width, snippet.signed);
    case 'choice':
      return choice(inner(snippet.condition), inner(snippet.left), inner(snippet.right));
    case 'compare':
      return decided(compare(inner(snippet.left), snippet.relation, inner(snippet.right)));
    case 'among':
      return decided(withinBounds(inner(snippet.tested), snippet));
    case 'all':
    case 'any':
      return junction(snippet.kind, snippet.parts.map(inner));
    case 'draw':
      return replace(snippet);
    case 'number':
    case 'member':
    case 'alias':
    case 'standIn':
    case 'Min':
    case 'Max':
      return snippet;
  }
}

/** The test of another value, whose bounds may decide it. */
function withinBounds(tested: Snippet, { ranges, holds }: Among): Snippet {
  const isKnown =
    tested.draws.length > 0 && liesWithin(tested, wordFor(tested)) && !ranges.some(isOpen);
  const bounds = ranges.map(({ low, high }) => ({ least: low.value, most: high.value }));
  if (isKnown && bounds.some((range) => liesWithin(tested, range))) return holds ? TRUE : FALSE;
  const misses = bounds.every(({ least, most }) => least > tested.most || most < tested.least);
  return among(tested, isKnown && misses ? [] : ranges, holds);
}

/** The value of a constant, with the stand-ins as they are now. */
export function valueNow(snippet: Snippet, found?: Map<Snippet, bigint>): bigint {
  if (!snippet.isOpen) return snippet.value;
  if (snippet.kind === 'standIn') return snippet.standIn.value;
  const known = found ?? new Map<Snippet, bigint>();
  const value =
    known.get(snippet) ??
    BigInt.asIntN(
      128,
      workOut(snippet, (part) => valueNow(part, known)),
    );
  known.set(snippet, value);
  return value;
}

function workOut(snippet: Snippet, of: (part: Snippet) => bigint): bigint {
  const inWord = (part: Snippet, { least }: Bounds): bigint =>
    BigInt.asUintN(32, of(part) - least) + least;
  switch (snippet.kind) {
    case 'number':
    case 'member':
    case 'draw':
      return snippet.value;
    case 'standIn':
      return snippet.standIn.value;
    case 'alias':
      return of(snippet.meaning);
    case 'cut':
      return (snippet.signed ? BigInt.asIntN : BigInt.asUintN)(snippet.width, of(snippet.whole));
    case 'operation': {
      const { base, offset } = offsetOf(snippet);
      if (base !== snippet) return of(base) + offset;
      return OPERATIONS[snippet.operator](of(snippet.left), of(snippet.right));
    }
    case 'Min':
    case 'Max':
      return spanning([of(snippet.left), of(snippet.right)])[
        snippet.kind === 'Min' ? 'least' : 'most'
      ];
    case 'choice':
      return of(of(snippet.condition) === 0n ? snippet.right : snippet.left);
    case 'compare': {
      const { left, relation, right } = snippet;
      const word = wordFor(left, right);
      return BigInt(RELATIONS[relation](inWord(left, word), inWord(right, word)));
    }
    case 'among': {
      const value = inWord(snippet.tested, wordFor(snippet.tested));
      const isIn = snippet.ranges.some(({ low, high }) => of(low) <= value && value <= of(high));
      return BigInt(isIn === snippet.holds);
    }
    case 'all':
      return BigInt(snippet.parts.every((part) => of(part) !== 0n));
    case 'any':
      return BigInt(snippet.parts.some((part) => of(part) !== 0n));
  }
}
