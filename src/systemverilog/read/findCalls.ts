import type { Span } from '../../syntax/source.js';
import { codeOf, type Node } from './parse.js';
import { hasWord, spanOf, splitAt, tokenOf } from './statements.js';

/** A call of `randomize` with constraints of its own. */
export interface CallText {
  readonly span: Span;
  /** The path of the object, or `this`. `std::randomize` has none. */
  readonly object?: string;
  /** The paths that are drawn, where the call lists them. */
  readonly targets: readonly string[];
  /** The names in `with (a, b)`. */
  readonly only?: readonly string[];
  /** A macro's first argument, which is an object or a variable. */
  readonly subject?: string;
  readonly pieces: readonly Node[];
}

/** The calls in a statement, at any depth, whether they are written out or made by a macro. */
export function findCalls(pieces: readonly Node[]): CallText[] {
  return pieces.flatMap((piece, i) => {
    if (tokenOf(piece) === 'randomize') return writtenCall(pieces, i) ?? [];
    const isMacro = piece.type === 'Parens' && tokenOf(pieces[i - 1]).startsWith('`');
    const inner = findCalls(piece.children);
    return isMacro && inner.length === 0 ? (macroCall(pieces[i - 1], piece) ?? []) : inner;
  });
}

function writtenCall(pieces: readonly Node[], at: number): CallText | undefined {
  const token = (i: number): string => tokenOf(pieces[i]);
  const after = (i: number): number => (token(i) === '<Parens>' ? i + 1 : i);
  const body = pieces.at(after(after(at + 1) + 1));
  if (token(after(at + 1)) !== 'with' || body?.type !== 'Braces') return undefined;
  const listAt = (i: number): string[] =>
    splitAt(',', token(i) === '<Parens>' ? pieces[i].children : []).flatMap((one) =>
      one.length > 0 ? codeOf(spanOf(one)) : [],
    );
  const only = token(after(at + 1) + 1) === '<Parens>' ? listAt(after(at + 1) + 1) : undefined;
  let start = at;
  while (start > 1 && /^(?:\.|::)$/.test(token(start - 1))) {
    start -= 2;
    while (start > 0 && /^<(?:Brackets|Parens)>$/.test(token(start))) start--;
  }
  const before = start < at ? codeOf(spanOf(pieces.slice(start, at - 1))) : 'this';
  const object = before === 'std' ? undefined : before;
  return {
    span: spanOf([pieces[start], body]),
    object,
    targets: listAt(at + 1),
    only,
    pieces: body.children,
  };
}

/** Every project has its own such macros, so they are known by their arguments more than by name. */
function macroCall(macro: Node, list: Node): CallText | undefined {
  const name = tokenOf(macro);
  const all = splitAt(',', list.children);
  const randomizes = /rand|constr|[uo]vm_do/i.test(name);
  const isNamed = randomizes || /with/i.test(name);
  const isBlock = (own: readonly Node[]): boolean => own.length === 1 && own[0].type === 'Braces';
  const constrains = (own: readonly Node[], i: number): boolean => {
    if (hasWord(/^dist$/, own)) return true;
    if (!isNamed || own.length === 0 || (i === 0 && !randomizes)) return false;
    const hasEnd = (isBlock(own) ? own[0].children : own).some((piece) => tokenOf(piece) === ';');
    const compares = hasWord(/^(?:inside|[=<>])$/, own);
    return randomizes ? hasEnd || (i > 0 && compares) : hasEnd && compares;
  };
  const at = all.findIndex(constrains);
  if (at < 0) return undefined;
  const pieces = isBlock(all[at]) ? all[at][0].children : all[at];
  const span = spanOf([macro, list]);
  if (at === 0 || all[0].length === 0) return { span, object: 'this', targets: [], pieces };
  const subject = codeOf(spanOf(all[0]));
  if (/member/i.test(name)) return { span, object: 'this', targets: [subject], pieces };
  return /std/i.test(name)
    ? { span, targets: [subject], pieces }
    : { span, subject, targets: [], pieces };
}
