import { textOf, type Span } from '../syntax/source.js';
import type { Node } from './parse.js';

/** Words that start something new, even where a `;` was left off or a paste began midway. */
const OPENERS =
  /^(?:randc?|constraint|typedef|parameter|localparam|class|function|task|covergroup|begin|end|end(?:class|module|package|program|interface))$/;

/** Words after which one of the openers goes on with the same statement. */
const PREFIXES = /^(?:typedef|static|local|protected|virtual|pure|extern|const|automatic|context)$/;

/** After an operand, these show that it is part of a constraint. */
const GOES_ON = /^(?:dist|inside|->|[-=!<>&|.])$/;

const LEADING_WORD = /^(?:virtual|static|local|protected|automatic|extern|pure|default)$/;
const HAS_BODY = /^(?:function|task|covergroup|property|sequence|clocking)$/;
const SEPARATOR =
  /^(?:[;)\]}]|begin|fork|join(?:_any|_none)?|generate|end(?:case|generate|function|task|class|module|package|program|interface)?)$/;

/** The text of a word or a mark, and the type of anything else. */
export function tokenOf(piece: Node | undefined): string {
  return piece?.type === 'Word' || piece?.type === 'Mark' ? textOf(piece) : `<${piece?.type}>`;
}

export function spanOf(pieces: readonly Span[]): Span {
  return { ...pieces[0], to: pieces[pieces.length - 1].to };
}

/** What starts at `start` in a file, its first word that is no qualifier, and the index after it. */
export function itemAt(
  pieces: readonly Node[],
  start: number,
): { kind: 'separator' | 'constraint' | 'code' | 'statement'; word: string; end: number } {
  const token = (i: number): string => tokenOf(pieces[i]);
  const afterLabel = (i: number): number => (token(i) === ':' ? i + 2 : i);
  let at = start;
  let hasBody = true;
  while (LEADING_WORD.test(token(at)) || (token(at) === 'interface' && token(at + 1) === 'class')) {
    if (/extern|pure/.test(token(at++))) hasBody = false;
  }
  const word = token(at);
  if (SEPARATOR.test(word)) return { kind: 'separator', word, end: afterLabel(at + 1) };
  if (word === 'constraint') {
    const next = pieces.slice(at + 1, at + 6).map(tokenOf);
    const head = /^(?:\w\S* : : )?(?:\w\S* )?(?:<Braces>|;)/.exec(next.join(' '));
    if (head) return { kind: 'constraint', word, end: at + 1 + head[0].split(' ').length };
  }
  if (word.startsWith('`') && !GOES_ON.test(token(at + 1))) {
    return { kind: 'statement', word, end: at + (token(at + 1) === '<Parens>' ? 2 : 1) };
  }
  let end = statementEnd(pieces, at);
  if (!HAS_BODY.test(word)) return { kind: 'statement', word, end };
  while (hasBody && end < pieces.length && token(end) !== 'endclass') {
    if (token(end - 1) === `end${word.replace('cover', '')}`) break;
    end++;
  }
  return { kind: 'code', word, end: afterLabel(end) };
}

/** The index after the statement that starts at `start`. An `if` takes in its `else`. */
function statementEnd(pieces: readonly Node[], start: number): number {
  const token = (i: number): string => tokenOf(pieces[i]);
  for (let i = start; i < pieces.length; i++) {
    const next = token(i + 1);
    if (next === 'else') continue;
    if (token(i) === ';') return i + 1;
    if (OPENERS.test(next) && !PREFIXES.test(token(i)) && pieces[i].type !== 'Text') return i + 1;
    // A rule after a title, or after a line with no `;`.
    const endsWords = token(i) === ':' ? token(i - 1) !== ':' : pieces[i].type === 'Word';
    const ruleFollows = pieces[i + 1]?.type === 'Word' && /^(?:dist|inside)$/.test(token(i + 2));
    if (endsWords && ruleFollows && !/^(?:soft|else)$/.test(token(i))) {
      const gap = { ...pieces[i], from: pieces[i].to, to: pieces[i + 1].from };
      if (textOf(gap).includes('\n')) return i + 1;
    }
    if (pieces[i].type !== 'Braces' || next === ';') continue;
    const before = i > start ? token(i - 1) : '';
    // Braces with no `;` in them may be a concatenation, as in `{a, b} != 0`.
    const isBlock = pieces[i].children.some((p) => tokenOf(p) === ';') || !GOES_ON.test(next);
    if (isBlock && /^(?:<Parens>|->|else|)$/.test(before)) return i + 1;
    if (/^(?:dist|inside)$/.test(before) && pieces[i + 1]?.type === 'Word') return i + 1;
  }
  return pieces.length;
}

/** The constraints between a block's braces. */
export function constraintsIn({ children }: Node): Span[] {
  const constraints: Span[] = [];
  for (let start = 0; start < children.length;) {
    const end = statementEnd(children, start);
    if (tokenOf(children[start]) !== ';') constraints.push(spanOf(children.slice(start, end)));
    start = end;
  }
  return constraints;
}

/** The blocks after `randomize() with`, and in macros such as `uvm_do_with`, at any depth. */
export function inlineBlocks(pieces: readonly Node[]): Node[] {
  return pieces.flatMap((piece, i) => {
    if (piece.children.length === 0) return [];
    const [before, second] = [tokenOf(pieces[i - 1]), tokenOf(pieces[i - 2])];
    if (
      piece.type === 'Braces' &&
      (before === 'with' || (before === '<Parens>' && second === 'with'))
    ) {
      return piece;
    }
    const inMacro = /^`(?:uvm_do$|\w+_with$)/.test(before);
    return inMacro
      ? piece.children.filter(({ type }) => type === 'Braces')
      : inlineBlocks(piece.children);
  });
}

/** The parts between commas. */
export function commaParts({ children }: Node): Span[] {
  const parts: Node[][] = [[]];
  for (const child of children) {
    if (tokenOf(child) === ',') parts.push([]);
    else parts[parts.length - 1].push(child);
  }
  return parts.filter((part) => part.length > 0).map(spanOf);
}
