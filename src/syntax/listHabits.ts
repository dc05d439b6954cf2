// Lists as other languages write them. They do not parse, so this reads their text.

import type { Advice } from './habitsTable.js';
import { quote, type Source, type Span } from './source.js';
import { codeFrom, flattened } from './surroundings.js';

const ENTRY = /[^,\s](?:[^,]*[^,\s])?/g;
const VALUE = String.raw`([A-Za-z_][\w.]*(?:::\w+)*|"[^"]*"|'[^']*')`;
const WEIGHT = String.raw`(\d[\d_.]*%?)`;
const VALUE_FIRST = new RegExp(String.raw`^${VALUE}(?:\s*(?::=?|=>?)\s*|\s+)${WEIGHT}$`);
const WEIGHT_FIRST = new RegExp(String.raw`^${WEIGHT}(?:\s*(?:=>?|->)\s*|\s+)${VALUE}$`);
const PAIRS = ['()', '[]', '{}'];

/**
 * Advice on a list with the wrong brackets or with misplaced weights. The parser is stuck at `offset`,
 * which is the list's opening bracket, or else inside the bracket at `opener`.
 */
export function recogniseList(
  source: Source,
  offset: number,
  opener: number | undefined,
): (Advice & { span: Span }) | undefined {
  const from = /[[{]/.test(source.text.charAt(offset)) ? offset : opener;
  if (from === undefined) return undefined;
  const bracket = source.text[from];
  const inside = codeFrom(source, from + 1);
  const length = flattened(inside).search(/[)\]};]/);
  if (!PAIRS.includes(bracket + inside[length])) return undefined;
  const [before, name] = /(\w*)\s*$/.exec(source.text.slice(Math.max(0, from - 40), from)) ?? [''];
  const span = { source, from: from - (name ? before.length : 0), to: from + length + 2 };
  const body = source.text.slice(from + 1, span.to - 1);
  const rewrite = (message: string, label: string, insert: string): Advice & { span: Span } => ({
    span,
    message,
    fix: { label, edits: [{ from: span.from, to: span.to, insert }] },
  });

  if (bracket !== '(' && /^(?:pattern|sample|sequence)$/i.test(name)) {
    const meant = name[0].toUpperCase() + name.slice(1).toLowerCase();
    const message = `${quote(meant)} takes round brackets, as in ${quote(`${meant}(1, 2)`)}`;
    return rewrite(message, `Write ${meant}(…)`, `${meant}(${body})`);
  }
  const commas = flattened(inside.slice(0, length)).split(',').length - 1;
  if (bracket !== '{' && (/^r$/i.test(name) || (!name && commas > (bracket === '[' ? 1 : 0)))) {
    const message =
      'a list to pick from is `r{1, 2, 3}`, and a range has two limits, as in `[1, 3]`';
    return rewrite(message, 'Write r{…}', `r{${body}}`);
  }
  if (bracket !== '{' || from === offset || (name && name !== 'r')) return undefined;

  const entries = body.match(ENTRY) ?? [];
  const meant = entries.map((entry) =>
    entry.replace(VALUE_FIRST, '$2: $1').replace(WEIGHT_FIRST, '$1: $2'),
  );
  if (entries.length === 0 || meant.some((entry, i) => entry === entries[i])) return undefined;
  const message = `the weight comes first, then \`:\` and the value, as in ${quote(meant[0])}`;
  let next = 0;
  const whole = body.replace(ENTRY, () => meant[next++]);
  return rewrite(message, 'Put the weights first', `${name}{${whole}}`);
}
