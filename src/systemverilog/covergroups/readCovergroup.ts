import type { Span } from '../../syntax/source.js';
import { codeOf, parseAs, type Node } from '../read/parse.js';
import { readDeclarations } from '../read/readDeclarations.js';
import { Scope, type Statement } from '../read/scope.js';
import { macroEnd, spanOf, splitAt, tokenOf } from '../read/statements.js';

/** A coverpoint, a cross, an option or some bins. It has no node where it could not be read. */
export interface Item extends Span {
  readonly node?: Node;
  readonly body: readonly Item[];
}

export interface Covergroup extends Item {
  readonly name: string;
  /** It declares the arguments of the group and of its `sample`. */
  readonly scope: Scope;
  readonly sampleArguments: readonly string[];
}

/** Braces after these are a concatenation or a set, and hold no bins. */
const BEFORE_VALUES = /^(?:coverpoint|inside|intersect|\W)$/;

export function readCovergroup({ pieces, scope: outer }: Statement): Covergroup {
  // Its `;` is sometimes left off.
  const [header] = splitAt(';', pieces);
  const first = header.findIndex((piece) => /^(?:coverpoint|cross)$/.test(tokenOf(piece)));
  if (first > 1)
    header.length = tokenOf(header[first - 1]) === ':' ? Math.max(first - 2, 1) : first;
  const [body] = splitAt('endgroup', pieces.slice(header.length));
  const [name, scope] = [tokenOf(header[1]), new Scope('task', '', outer)];
  const listAfter = (word: string): readonly Node[] =>
    splitAt(word, header)[1]?.[0]?.children ?? [];
  readDeclarations(listAfter('sample'), scope, 'arguments');
  const sampleArguments = [...scope.declared.keys()];
  readDeclarations(listAfter(name), scope, 'arguments');
  return { ...spanOf(header), name, scope, sampleArguments, body: itemsOf(body) };
}

/** The value of an option in the last of these that sets it. */
export function optionOf(name: string, ...items: Item[]): Node | undefined {
  const isIt = ({ node }: Item): boolean =>
    node?.type === 'Option' && codeOf(node.children[1]) === name;
  return items.flatMap(({ body }) => body).findLast(isIt)?.node?.children[2];
}

/** An item ends at a `;`, with its bins, or with a macro that is all of it. */
function itemsOf(pieces: readonly Node[]): Item[] {
  const items: Item[] = [];
  for (let start = 0, end = 0; start < pieces.length; end++) {
    const piece = pieces.at(end);
    const isBody = piece?.type === 'Braces' && !BEFORE_VALUES.test(tokenOf(pieces[end - 1]));
    const endsItem = !piece || isBody || tokenOf(piece) === ';';
    if (!endsItem && macroEnd(pieces, start) !== end) continue;
    const span = start < end && spanOf(pieces.slice(start, end));
    if (span)
      items.push({
        ...span,
        node: parseAs('CoverItem', span),
        body: itemsOf(isBody ? piece.children : []),
      });
    start = end + Number(endsItem);
  }
  return items;
}
