// What `pre_randomize` and `post_randomize` write. Code is not parsed, so this errs towards "written".

import { textOf, type Span } from '../../syntax/source.js';
import { parseAs, type Node } from '../read/parse.js';
import { withoutStrings } from '../read/preprocess.js';
import type { Scope } from '../read/scope.js';
import { spanOf } from '../read/statements.js';
import { EMPTY_BASE } from './frame.js';

export interface Write {
  readonly span: Span;
  /** A path without its indexes. Empty where code that is not in the text may write anything. */
  readonly path: string;
  /** Where it always runs and assigns an expression to the whole path: that expression. */
  readonly value?: { readonly node: Node; readonly scope: Scope };
}

const PATH =
  /(?<![\w$.]|(?<!std)::)[A-Za-z_][\w$]*(?:\s*(?:\.\s*[\w$]+|\[(?:[^[\]]|\[[^\]]*\])*\]))*/g;
const PLAIN = /^(?<target>[\w$.]+)\s*(?<operator><<|>>|[-+*/%|&^])?=(?!=)(?<value>[^;]+);$/d;
const CHANGES = /^\s*(?:(?:<<<?|>>>?|[-+*/%|&^])?=(?!=)|\+\+|--)/;
const CHANGING_METHOD =
  /\.(?:r?sort|shuffle|reverse|(?:push|pop)_\w+|insert|delete|randomize|copy)$/;
const STARTS_STATEMENT = /(?:^|[;):]|\belse)\s*$/;
const KEYWORD =
  /^(?:if|for|foreach|while|repeat|return|break|continue|assert|void|wait|case|print|[uo]vm_\w+)$/;

/** The writes of a class's method, with those of the methods that it calls, in their order. */
export function writesOf(owner: Scope, name: string): Write[] {
  const seen = new Set<Scope>();

  function follow(
    from: Scope | undefined,
    method: string,
    use: Span | undefined,
    isPlain: boolean,
  ): Write[] {
    const holder = from?.lineage().findLast(({ methods }) => methods.has(method));
    const body = holder?.methods.get(method);
    const span = use ?? holder?.header;
    if (!body) return holder && span ? [{ span, path: '' }] : [];
    if (seen.has(body)) return [];
    seen.add(body);
    let isCertain = isPlain;
    return body.statements.flatMap(({ pieces, scope }) => {
      const own = spanOf(pieces);
      const code = withoutStrings(textOf(own));
      const isTop = isCertain && scope === body;
      isCertain &&= !/\breturn\b/.test(code);
      const writes = writesIn(code, own, holder, isTop && code.startsWith('super'));
      const node = isTop && writes.length === 1 ? valueIn(code, own) : undefined;
      const isField = ({ path }: Write): boolean =>
        !scope
          .around()
          .some((one) => one.kind !== 'class' && one.enclosing('task') && one.declared.has(path));
      return (node ? [{ ...writes[0], value: { node, scope } }] : writes).filter(isField);
    });
  }

  function writesIn(
    code: string,
    span: Span,
    holder: Scope | undefined,
    isPlain: boolean,
  ): Write[] {
    const written = (text: string): Write => ({
      span,
      path: text.replace(/^this\.|\[.*\]|\s/g, ''),
    });
    const allIn = (text: string): Write[] => (text.match(PATH) ?? []).map(written);
    const joins = Array.from(code.matchAll(/\{([^;]*)\}\s*<?=(?!=)/g), ([, list]) => allIn(list));
    const outputs = Array.from(
      code.matchAll(/\$(?:cast|s?scanf|random)\s*\(([^,;]*)/g),
      ([, list]) => allIn(list),
    );
    const named = Array.from(code.matchAll(PATH), ({ 0: text, index }): Write[] => {
      const [before, after] = [code.slice(0, index), code.slice(index + text.length)];
      const starts = STARTS_STATEMENT.test(before);
      const isStepped = /(?:\+\+|--)\s*$/.test(before) || (starts && /^\s*<=/.test(after));
      if (CHANGES.test(after) || isStepped) return [written(text)];
      if (CHANGING_METHOD.test(text)) return [written(text.replace(CHANGING_METHOD, ''))];
      const [, self, method] = /^(?:(this|super)\.)?([\w$]+)$/.exec(text) ?? [];
      const given = allIn(/^\s*\(([^;]*)/.exec(after)?.[1].split(/\bwith\b/)[0] ?? '');
      if (method === 'randomize') return given;
      const from = self === 'super' ? holder?.base : owner;
      const body = from?.lineage().findLast(({ methods }) => methods.has(method))?.methods;
      if (body) {
        const declared = [...(body.get(method)?.declared.values() ?? [])];
        const hasOutput = declared.some(({ statement }) =>
          /\b(?:ref|output|inout)\b/.test(textOf(statement)),
        );
        return [...(hasOutput ? given : []), ...follow(from, method, span, isPlain)];
      }
      const isCall = /^\s*[(;]/.test(after) && (starts || /^\s*`(?![uo]vm_)$/.test(before));
      if (!method || !isCall || KEYWORD.test(method) || self === 'super') return [];
      // What is not in the text may be a macro or a function that writes its arguments, or a method.
      const mayBeMethod =
        given.length === 0 || !EMPTY_BASE.test(owner.lineage()[0].baseName ?? 'uvm_');
      return mayBeMethod ? [{ span, path: '' }] : given;
    });
    return [...joins, ...outputs, ...named].flat();
  }

  return follow(owner, name, undefined, true);
}

/** What `x = e;` or `x += e;` gives to `x`. */
function valueIn(code: string, span: Span): Node | undefined {
  const { target, operator, value } = PLAIN.exec(code)?.indices?.groups ?? {};
  const part = ([from, to]: [number, number]): Span => ({
    ...span,
    from: span.from + from,
    to: span.from + to,
  });
  const [left, right] = [target, value].map((place) => place && parseAs('Expression', part(place)));
  if (!left || !right || !operator) return left && right;
  const sign = { ...part(operator), type: 'Operator', children: [] };
  return { ...span, to: right.to, type: 'Binary', children: [left, sign, right] };
}
