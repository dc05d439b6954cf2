// `if … else`, in the forms that other languages have, and the choice that each one means.

import type { Advice } from './habitsTable.js';
import { quote, textOf, type Source, type Span } from './source.js';
import { codeFrom, flattened, lengthOfExpression, startOfExpression } from './surroundings.js';

/** The first `length` characters of some code, as an expression. Statements give it a `name`. */
interface Rewritten {
  readonly name?: string;
  readonly value: string;
  readonly length: number;
}

const IF = /\bif\b(?!\s*=)/;
/** These match flattened code. With no `then`, a condition ends where one value follows another. */
const LEADING =
  /^if\b\s*(?<test>[^;]*?\w)(?:\s+then\b\s*|\s+(?!inside\b)|(?<=_)(?=[@#]))(?<!\binside\s+)(?<yes>[\w@#~][^;]*?)[\s;]*(?:\b|(?<=_))else\b\s*/d;
const TRAILING = /^(?<yes>[^;?]*?\w)\s+if\b\s*(?<test>[^;]+?)\s*\belse\b\s*/d;

function asChoice(code: string): Rewritten | undefined {
  const flat = flattened(code);
  const match = LEADING.exec(flat) ?? TRAILING.exec(flat.slice(0, lengthOfExpression(flat)));
  const { test, yes } = match?.indices?.groups ?? {};
  if (!match || !test || !yes) return undefined;
  const [first, second] = [code.slice(...yes), code.slice(match[0].length)].map(asSide);
  if (first.name !== second.name || !second.value) return undefined;
  if (/;|\bif\b/.test(first.value + ' ' + second.value)) return undefined;
  const bare = /^@_*$/.test(flat.slice(...test)) && code[test[0]] === '(';
  const condition = (bare ? code.slice(test[0] + 1, test[1] - 1).trim() : code.slice(...test))
    .replace(/\band\b/g, '&&')
    .replace(/\bor\b/g, '||');
  const value = `${condition} ? ${first.value} : ${second.value}`;
  return { name: first.name, value, length: match[0].length + second.length };
}

function asSide(code: string): Rewritten {
  const flat = flattened(code);
  const block = /^#_*(?!_|\s*[-+*/%&|^<>.])/.exec(flat)?.[0].length;
  if (block) {
    // Braces that hold more than one expression are a pool.
    const inner = code.slice(1, block - 1).trim();
    const side = asSide(inner);
    return side.length >= inner.length - 1
      ? { ...side, length: block }
      : { value: code.slice(0, block), length: block };
  }
  const chained = asChoice(code);
  if (chained) return chained;
  const [start = '', name] = /^(\w[\w:]*)\s*=(?!=)\s*/.exec(flat) ?? [];
  const end = start.length + lengthOfExpression(flat.slice(start.length));
  const length = name && flat[end] === ';' ? end + 1 : end;
  return { name, value: code.slice(start.length, end), length };
}

/** Advice, if the parser got stuck at `offset` because of an `if`. */
export function recogniseIf(source: Source, offset: number): (Advice & { span: Span }) | undefined {
  const start = startOfExpression(source, offset);
  const code = codeFrom(source, start);
  const at = flattened(code).search(IF);
  if (at < 0 || start + at > offset) return undefined;
  const span = { source, from: start + at, to: start + at + 'if'.length };
  // An `if` that starts an item may follow an enum or a struct, with no `;` between.
  const from = /^(?:enum|struct)\s+\w/.test(code) ? span.from : start;
  const choice = asChoice(code.slice(from - start));
  if (!choice) {
    const message =
      'Rvs has no `if`: write a choice, as in `x = c ? a : b;`, or a rule, as in `x = [0, 7] where x != 3;`';
    return { span, message };
  }
  const to = from + choice.length;
  const insert = choice.name ? `${choice.name} = ${choice.value};` : choice.value;
  const message = `Rvs has no \`if\`: write the choice ${quote(insert)}`;
  const losesComment = /\/[/*]/.test(textOf({ source, from, to }));
  const fix = { label: 'Change to a choice', edits: [{ from, to, insert }] };
  return { span, message, fix: losesComment ? undefined : fix };
}
