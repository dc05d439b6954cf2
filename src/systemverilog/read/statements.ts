import { textOf, type Span } from '../../syntax/source.js';
import type { Node } from './parse.js';

/** Words that start or end a stretch of statements, and are no part of one. */
const BRACKETING =
  /^(?:begin|fork|join(?:_any|_none)?|generate|randcase|end(?:case|generate|function|task|class|module|package|program|interface)?)$/;

/** Words that start something new, even where a `;` was left off or a paste began midway. */
const OPENERS =
  /^(?:randc?|constraint|typedef|parameter|localparam|class|function|task|covergroup|case[xz]?)$/;

/** Words after which one of those goes on with the same statement. */
const PREFIXES =
  /^(?:typedef|static|local|protected|virtual|pure|extern|const|automatic|context|wait|disable|import|export)$/;

/** After an operand, these show that it is part of a constraint. */
const GOES_ON = /^(?:dist|inside|->|<Brackets>|[-=!<>&|.%])$/;

const LEADING_WORD = /^(?:virtual|static|local|protected|automatic|extern|pure|default)$/;
const SKIPPED_WHOLE = /^(?:covergroup|property|sequence|clocking)$/;

/** The text of a word or a mark, and the type of anything else. */
export function tokenOf(piece: Node | undefined): string {
  return piece?.type === 'Word' || piece?.type === 'Mark' ? textOf(piece) : `<${piece?.type}>`;
}

export function spanOf(pieces: readonly Span[]): Span {
  return { source: pieces[0].source, from: pieces[0].from, to: pieces[pieces.length - 1].to };
}

export interface Item {
  readonly kind: 'bracket' | 'constraint' | 'subroutine' | 'skipped' | 'statement';
  /** Its first word that is no qualifier. */
  readonly word: string;
  /** The index after it. */
  readonly end: number;
}

/** What starts at `start` in a file. Of a task or a function, that is its header. */
export function itemAt(pieces: readonly Node[], start: number): Item {
  const token = (i: number): string => tokenOf(pieces[i]);
  const afterLabel = (i: number): number => (token(i) === ':' ? i + 2 : i);
  let at = start;
  let hasBody = true;
  while (LEADING_WORD.test(token(at)) || (token(at) === 'interface' && token(at + 1) === 'class')) {
    if (/extern|pure/.test(token(at++))) hasBody = false;
  }
  const word = token(at);
  if (/^[;)\]}]$/.test(word)) return { kind: 'skipped', word, end: at + 1 };
  if (BRACKETING.test(word)) return { kind: 'bracket', word, end: afterLabel(at + 1) };
  if (/^case[xz]?$/.test(word)) return { kind: 'bracket', word, end: at + 1 };
  if (word === 'constraint') {
    const next = pieces.slice(at + 1, at + 5).map(tokenOf);
    const head = /^(?:\w\S* :: )?(?:\w\S* )?(?:<Braces>|;)/.exec(next.join(' '));
    if (head) return { kind: 'constraint', word, end: at + 1 + head[0].split(' ').length };
  }
  const afterMacro = macroEnd(pieces, at);
  if (afterMacro) return { kind: 'statement', word, end: afterMacro };
  let end = statementEnd(pieces, at);
  if (/^(?:function|task)$/.test(word)) {
    return { kind: hasBody ? 'subroutine' : 'skipped', word, end };
  }
  if (!SKIPPED_WHOLE.test(word)) return { kind: 'statement', word, end };
  while (end < pieces.length && token(end) !== 'endclass') {
    if (token(end - 1) === `end${word.replace('cover', '')}`) break;
    end++;
  }
  return { kind: 'skipped', word, end: afterLabel(end) };
}

/** The index after a macro that is a whole statement, where one starts at `start`. */
export function macroEnd(pieces: readonly Node[], start: number): number | undefined {
  if (!tokenOf(pieces[start]).startsWith('`')) return undefined;
  const end = start + (tokenOf(pieces[start + 1]) === '<Parens>' ? 2 : 1);
  return GOES_ON.test(tokenOf(pieces[end])) ? undefined : end;
}

/** Braces with no `;` in them may be a concatenation, as in `{a, b} != 0`. */
export function isBlockAt(pieces: readonly Node[], at: number): boolean {
  if (pieces[at]?.type !== 'Braces') return false;
  const hasStatements = pieces[at].children.some((piece) => tokenOf(piece) === ';');
  return hasStatements || !GOES_ON.test(tokenOf(pieces[at + 1]));
}

/** Whether a `dist` or an `inside` ends at `at`, with no `;` before the next. */
export function endsSetAt(pieces: readonly Node[], at: number): boolean {
  const isSet = pieces[at].type === 'Braces' && /^(?:dist|inside)$/.test(tokenOf(pieces[at - 1]));
  return isSet && pieces[at + 1]?.type === 'Word' && tokenOf(pieces[at + 1]) !== 'dist';
}

/** The index after the statement that starts at `start`. An `if` takes in its `else`. */
function statementEnd(pieces: readonly Node[], start: number): number {
  const token = (i: number): string => tokenOf(pieces[i]);
  for (let i = start; i < pieces.length; i++) {
    const next = token(i + 1);
    if (next === 'else') continue;
    if (token(i) === ';') return i + 1;
    const opens = OPENERS.test(next) || BRACKETING.test(next);
    if (opens && !PREFIXES.test(token(i)) && pieces[i].type !== 'Text') return i + 1;
    // A rule after a title, or after a line with no `;`.
    const endsWords = token(i) === ':' || pieces[i].type === 'Word';
    const ruleFollows = pieces[i + 1]?.type === 'Word' && /^(?:dist|inside)$/.test(token(i + 2));
    if (endsWords && ruleFollows && !/^(?:soft|else)$/.test(token(i))) {
      const gap = { ...pieces[i], from: pieces[i].to, to: pieces[i + 1].from };
      if (textOf(gap).includes('\n')) return i + 1;
    }
    if (pieces[i].type !== 'Braces' || next === ';') continue;
    const before = i > start ? token(i - 1) : '';
    if (isBlockAt(pieces, i) && /^(?:<Parens>|->|else|)$/.test(before)) return i + 1;
    if (endsSetAt(pieces, i)) return i + 1;
  }
  return pieces.length;
}

/** The pieces between one mark and the next. */
export function splitAt(mark: string, pieces: readonly Node[]): Node[][] {
  const lists: Node[][] = [[]];
  for (const piece of pieces) {
    if (tokenOf(piece) === mark) lists.push([]);
    else lists[lists.length - 1].push(piece);
  }
  return lists;
}

/** Whether such a word stands among the pieces, at any depth. */
export function hasWord(word: RegExp, pieces: readonly Node[]): boolean {
  return pieces.some((piece) => word.test(tokenOf(piece)) || hasWord(word, piece.children));
}
