// Most SystemVerilog has no bearing on a random value. These tell the rest, which is never skipped
// in silence.

import { textOf, withoutComments, type Span } from '../syntax/source.js';
import type { Node } from './parse.js';
import type { Declared } from './scope.js';
import { tokenOf } from './statements.js';

const RANDOM_WORD = /\b(?:dist|randc?|randcase|constraint)\b/;
const CHANGES_DRAWS = /^(?:(?:pre|post)_randomize|(?:constraint|rand)_mode)$/;

/** Subroutines, coverage and messages. */
const CODE =
  /^\s*(?:(?:virtual\s+)?(?:function|task|covergroup|import)\b|`[uo]vm_(?!do)|`include|\$\w|$)/;

export function mentionsRandom(span: Span): boolean {
  return RANDOM_WORD.test(withoutComments(textOf(span).replace(/"(?:[^"\\\n]|\\.)*"/g, '')));
}

/** Whether text that a conditional switched off would have been read. */
export function mattersIfOn(span: Span): boolean {
  return !CODE.test(withoutComments(textOf(span))) || mentionsRandom(span);
}

/** Whether its file assigns to that name anywhere but in its declaration. */
export function isAssigned({ name, statement }: Declared): boolean {
  const { source, from, to } = statement;
  const rest = withoutComments(source.text.slice(0, from) + source.text.slice(to));
  const assignments = rest.matchAll(/(?<![\w$])([\w$]+)\s*(?:[-+*/]?=(?!=)|\+\+|--)/g);
  return Array.from(assignments).some(([, target]) => target === name);
}

/** The first word by which some code weighs values itself, or changes what `randomize` gives. */
export function tellingWord(pieces: readonly Node[], except: readonly Node[]): string | undefined {
  for (const piece of pieces) {
    const token = tokenOf(piece);
    if (RANDOM_WORD.test(token) || CHANGES_DRAWS.test(token)) return token;
    const inner = except.includes(piece) ? undefined : tellingWord(piece.children, except);
    if (inner) return inner;
  }
  return undefined;
}
