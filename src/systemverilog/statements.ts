import { textOf, type Span } from '../syntax/source.js';
import type { Node } from './parse.js';

/** Words that start something new, even where a `;` was left off or a paste began midway. */
const OPENERS =
  /^(?:randc?|constraint|typedef|parameter|localparam|class|function|task|covergroup|begin|end|end(?:class|module|package|program|interface))$/;

/** Words after which one of the openers goes on with the same statement. */
const PREFIXES = /^(?:typedef|static|local|protected|virtual|pure|extern|const|automatic|context)$/;

/** After an operand, these show that it is part of a constraint. */
export const GOES_ON = /^(?:dist|inside|->|[-=!<>&|.])$/;

/** The text of a word or a mark, and the type of anything else. */
export function tokenOf(piece: Node | undefined): string {
  return piece?.type === 'Word' || piece?.type === 'Mark' ? textOf(piece) : `<${piece?.type}>`;
}

export function spanOf(pieces: readonly Span[]): Span {
  return { ...pieces[0], to: pieces[pieces.length - 1].to };
}

/** The index after the statement that starts at `start`. An `if` takes in its `else`. */
export function statementEnd(pieces: readonly Node[], start: number): number {
  const token = (i: number): string => tokenOf(pieces[i]);
  for (let i = start; i < pieces.length; i++) {
    const next = token(i + 1);
    if (next === 'else') continue;
    if (token(i) === ';') return i + 1;
    if (OPENERS.test(next) && !PREFIXES.test(token(i)) && pieces[i].type !== 'Text') return i + 1;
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
