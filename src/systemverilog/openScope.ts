import { textOf } from '../syntax/source.js';
import { parseAs, type Node } from './parse.js';
import { Scope } from './scope.js';
import { commaParts, spanOf, tokenOf } from './statements.js';

/** The scope that a header starts, such as `class a #(W = 8) extends p::b #(4);`. */
export function openScope(header: readonly Node[], outer: Scope): Scope {
  const tokens = header.map(tokenOf);
  const [keyword, ...rest] = tokens.filter((token) => !/^(?:automatic|static)$/.test(token));
  const name = /^[A-Za-z_]/.test(rest[0] ?? '') ? rest[0] : 'unnamed';
  const kind = keyword === 'class' || keyword === 'package' ? keyword : 'module';
  const scope = new Scope(kind, name, outer, spanOf(header));
  const split = tokens.includes('extends') ? tokens.indexOf('extends') : tokens.length;
  const base = header.slice(split + 1);
  if (base.length > 0) scope.baseName = /^(?:\w+::)*([\w$]+)/.exec(textOf(spanOf(base)))?.[1];

  const hash = tokens.indexOf('#');
  for (const part of hash >= 0 && hash + 1 < split ? commaParts(header[hash + 1]) : []) {
    const declaration = parseAs('Declaration', part) ?? parseAs('Untyped', part);
    if (declaration) scope.declare(declaration);
  }
  return scope;
}
