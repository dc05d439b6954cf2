// Conditions as other languages write them, where the cure takes more than one token.

import { replaceWith } from './diagnostic.js';
import type { Advice, Sighting } from './habitsTable.js';
import { quote } from './source.js';
import { codeFrom, flattened, lengthOfExpression, startOfExpression } from './surroundings.js';

/** `a -> b`. */
export function implication({ span: { source, from, to } }: Sighting): Advice {
  const start = startOfExpression(source, from);
  const left = codeFrom(source, start)
    .slice(0, from - start)
    .trim();
  const message = 'Rvs has no `->`: "if a, then b" is the condition `!(a) || b`';
  const isValue = /=\s*$/.test(source.text.slice(0, start).slice(-80));
  const bindsLooser = /^[^;]*(?:->|\?)/.test(codeFrom(source, to));
  if (isValue || bindsLooser || !/[\w)}]$/.test(left)) return { message };
  const negated = /^\(/.test(left) && /^@_*$/.test(flattened(left)) ? left : `(${left})`;
  return { message, fix: replaceWith({ from: start, to }, `!${negated} ||`) };
}

/** `not a == b`, where `not` binds more loosely than `!` does. */
export function negation({ span: { source, from, to } }: Sighting): Advice {
  const code = codeFrom(source, to - 1);
  const flat = flattened(code);
  const [operand] = flat
    .slice(0, lengthOfExpression(flat))
    .split(/\s*(?:&&|\|\||\?|\b(?:and|or)\b)/);
  const meant = `!(${code.slice(0, operand.length)})`;
  const fix = replaceWith({ from, to: to - 1 + operand.length }, meant);
  return { message: `"not" is \`!\`: write ${quote(meant)}`, fix };
}

/** `in {…}`, or a range, a tuple or a name after `in` or `inside`. */
export function membership({ span, match }: Sighting): Advice {
  const written = (match.at(1) ?? match[2]).replace(/\s*(?:(?<!:):(?!:)|\.\.)\s*/, ', ');
  const isList = written.startsWith('(') || written.split(',').length > 2;
  const set = written === '{' ? written : `{${isList ? written.slice(1, -1) : written}}`;
  const message = 'to test for one of several values, write `x inside {0, [4, 7]}`';
  return { message, fix: replaceWith(span, `inside ${set}`) };
}
