import { replaceWith } from './diagnostic.js';
import type { Advice } from './habitsTable.js';
import type { ParseWatcher } from './parseWatcher.js';
import { textOf, withoutComments, type Span } from './source.js';
import { codeFrom, flattened } from './surroundings.js';

/** Advice, if the parser got stuck on `found` because of a `where` that has no place there. */
export function strayRule(
  watcher: ParseWatcher,
  found: Span,
): (Advice & { span: Span }) | undefined {
  const { source, lastToken, rule } = watcher;
  if (textOf(lastToken) === 'where' && !rule && watcher.accepts('=')) return detached(lastToken);
  if (textOf(found) !== 'where' || !watcher.afterValue) return undefined;
  if (!watcher.accepts(';')) {
    const message =
      'a rule stands only at the end of a definition: for a rule on this part, give it a name, as in `part = [0, 7] where part != 3;`';
    return { span: found, message };
  }
  // Within a struct it is the next rule, and only a `;` is missing.
  if (!rule || watcher.openBrackets.length > 0) return undefined;
  const [rules] = flattened(codeFrom(source, rule.from)).split(';');
  const fix = /\?|\|\|/.test(rules) ? undefined : replaceWith(found, '&&');
  return {
    span: found,
    message: 'a definition has one `where`: join its conditions with `&&`',
    fix,
  };
}

/** It was meant for the definition above it, if it names that and that has no rule yet. */
function detached(where: Span): Advice & { span: Span } {
  const { source } = where;
  const from = Math.max(0, where.from - 2000);
  const above = withoutComments(source.text.slice(from, where.from));
  const [definition = '', name] =
    /(?<![\w:])([\w:]+)\s*=[^;]*;(?=\s*$)/.exec(flattened(above)) ?? [];
  const words: readonly string[] =
    codeFrom(source, where.to)
      .split(';')[0]
      .match(/[\w:]+/g) ?? [];
  if (!name || !words.includes(name) || /\bwhere\b/.test(definition)) {
    const message =
      'a rule stands before the `;` of a definition, as in `x = [0, 7] where x != 3;`, or among the fields of a struct';
    return { span: where, message };
  }
  const end = from + above.lastIndexOf(';');
  const insert = end + 1 === where.from ? ' ' : '';
  const fix = { label: 'Remove the ; before it', edits: [{ from: end, to: end + 1, insert }] };
  return {
    span: where,
    message: 'a rule is a part of its definition, so no `;` comes before it',
    fix,
  };
}
