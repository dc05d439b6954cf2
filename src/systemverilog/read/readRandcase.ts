import type { Span } from '../../syntax/source.js';
import { parseAs, type Node } from './parse.js';
import { macroEnd, spanOf, tokenOf } from './statements.js';

export interface RandcaseItem {
  /** Its weight, as it is written. */
  readonly span: Span;
  readonly weight: Node | undefined;
  /** What it calls or assigns to first. Empty where it does nothing. */
  readonly action: string;
}

const OPENS = /^(?:begin|fork|case[xz]?|randcase)$/;
const CLOSES = /^(?:end|join(?:_any|_none)?|endcase)$/;
const HAS_HEAD = /^(?:if|for|foreach|while|repeat|wait|assert)$/;

/** The items of the `randcase` whose first starts at `start`. */
export function readRandcase(pieces: readonly Node[], start: number): RandcaseItem[] {
  const items: RandcaseItem[] = [];
  const goesOn = (i: number): boolean => i < pieces.length && !/^end/.test(tokenOf(pieces[i]));
  for (let at = start; goesOn(at);) {
    let colon = at;
    for (let choices = 0; goesOn(colon); colon++) {
      if (tokenOf(pieces[colon]) === '?') choices++;
      if (tokenOf(pieces[colon]) === ':' && choices-- === 0) break;
    }
    if (colon === at || !goesOn(colon)) break;
    const end = codeEnd(pieces, colon + 1);
    const span = spanOf(pieces.slice(at, colon));
    const action = actionOf(pieces.slice(colon + 1, Math.min(end, colon + 200)));
    items.push({ span, weight: parseAs('Expression', span), action });
    for (at = end; tokenOf(pieces[at]) === ';';) at++;
  }
  return items;
}

/** The index after the procedural statement that starts at `start`. */
function codeEnd(pieces: readonly Node[], start: number): number {
  const token = (i: number): string => tokenOf(pieces[i]);
  const afterLabel = (i: number): number => (token(i) === ':' ? i + 2 : i);
  let depth = 0;
  for (let at = start; at < pieces.length;) {
    const word = token(at);
    if (OPENS.test(word) && !/^(?:wait|disable)$/.test(token(at - 1))) depth++;
    if (CLOSES.test(word) && depth-- === 0) return at;
    const mayStart = at === start || token(at - 1) === 'else' || HAS_HEAD.test(token(at - 2));
    const afterMacro = mayStart ? macroEnd(pieces, at) : undefined;
    const ends = depth === 0 && (word === ';' || CLOSES.test(word) || afterMacro !== undefined);
    at = afterMacro ?? (CLOSES.test(word) ? afterLabel(at + 1) : at + 1);
    const isLoopEnd = token(at) === 'while' && token(start) === 'do';
    if (ends && token(at) !== 'else' && !isLoopEnd) return at;
  }
  return pieces.length;
}

/** A block's label, or else the first name that is called, or the first that is assigned. */
function actionOf(pieces: readonly Node[]): string {
  const tokens = pieces.map(tokenOf);
  if (tokens[0] === 'begin' && tokens[1] === ':') return tokens[2] ?? '';
  const isName = (token = ''): boolean =>
    /^[A-Za-z_]/.test(token) && !HAS_HEAD.test(token) && !OPENS.test(token) && !CLOSES.test(token);
  const at = tokens.findIndex((token, i) => {
    const next = tokens[i + 1] === '<Brackets>' ? tokens[i + 2] : tokens[i + 1];
    const isDeclared = isName(tokens[i - 1]) && tokens[i - 1] !== 'else';
    const isAlone = next === ';' && tokens[i - 1] !== '<Brackets>';
    return isName(token) && !isDeclared && (isAlone || /^(?:<Parens>|[=<])$/.test(next ?? ''));
  });
  if (at < 0) return '';
  // `op = READ;` is told from its neighbours by the value.
  const value = tokens.slice(at + 1, at + 5).join(' ');
  const [, assigned] = /^(?:< )?= ([\w$]+) ;/.exec(value) ?? [];
  return !assigned ? tokens[at] : isName(assigned) ? assigned : `${tokens[at]}_${assigned}`;
}
