import { error, replaceWith, type Diagnostic } from './diagnostic.js';
import { recogniseQuestionHabit } from './questionHabits.js';
import { recogniseHabit } from './habits.js';
import type { ParseWatcher } from './parseWatcher.js';
import { quote, textOf } from './source.js';

const DRAWS_NOTHING = 'a question draws nothing: compare with each value or limit';
const ORDER = '`given` comes before `in N rows`, and both come before `expect`';
const EXPECTATIONS =
  '`expect` takes `never`, `always`, `4%`, `5% to 15%`, or a limit such as `< 1%`';

/** What people write instead, where the parser gets stuck at it: a message, and what was meant. */
const SLIPS: readonly (readonly [RegExp, string, string?])[] = [
  [/^=</, '"at most" is `<=`', '<='],
  [/^=>/, '"at least" is `>=`', '>='],
  [/^=(?!=)/, 'a question compares with `==`', '=='],
  [/^and\b/i, '"and" is `&&`', '&&'],
  [/^or\b/i, '"or" is `||`', '||'],
  [/^(?:if|when|where)\b/i, 'to count only some rows, write `given`', 'given'],
  [/^inside\b|^[[{]/, `${DRAWS_NOTHING}, as in \`x >= 1 && x <= 7\``],
];

/** Says in a user's words why the parser got stuck at `offset` of a question. */
export function questionError(watcher: ParseWatcher, offset: number): Diagnostic {
  const { source, lastToken } = watcher;
  const rest = source.text.slice(offset);
  const word = /^(?:\w+(?:::\w+)*|[<>=!&|]+|.)/su.exec(rest)?.[0] ?? '';
  const found = { source, from: offset, to: offset + word.length };
  const blamed = word === '' ? lastToken : found;
  const expected = (what: string): Diagnostic => {
    const instead = word === '' ? 'the question ends here' : `found ${quote(word)}`;
    return error('syntax', blamed, `expected ${what}, but ${instead}`);
  };

  if (lastToken.to === 0 && word === '') {
    return error('syntax', found, 'a question needs a condition, such as `x >= 16`');
  }
  if (/^[;?]\s*$/.test(rest)) {
    const edits = [{ from: found.from, to: found.to, insert: '' }];
    const fix = { label: `Remove ${word}`, edits };
    return error('syntax', found, `a question does not end in ${quote(word)}`, fix);
  }
  const afterValue = watcher.accepts('*');
  const habit = recogniseQuestionHabit(watcher, offset);
  if (habit)
    return error('syntax', habit.span, habit.message, replaceWith(habit.span, habit.meant));
  const last = textOf(lastToken);
  if (last === '.') return expected('`prev` after `.`');
  if (watcher.accepts('Number') && !watcher.accepts('('))
    return expected('a number of rows, as in `in 100 rows`');
  if (!afterValue && !watcher.accepts('Number') && lastToken.to > 0) {
    if (word === 'given' || word === 'in') return error('syntax', found, ORDER);
    return last === 'rows' ? expected('`expect`') : error('syntax', blamed, EXPECTATIONS);
  }
  for (const [pattern, message, meant] of SLIPS) {
    const slip = pattern.exec(rest)?.[0];
    if (slip === undefined || (meant && !afterValue)) continue;
    const span = { ...found, to: offset + slip.length };
    return error('syntax', span, message, meant ? replaceWith(span, meant) : undefined);
  }
  const literal = /^['‘’bo]/.test(word) && recogniseHabit(source, offset, undefined);
  if (literal) return error('syntax', literal.span, literal.message, literal.fix);
  if (lastToken.to === 0) return expected('a condition, such as `x >= 16`');
  if (!afterValue) return expected(`a value after ${quote(last)}`);
  if (watcher.openBrackets.length > 0) return expected('an operator or `)`');
  const mayGive = !/[\w)]\s+given\b/.test(source.text.slice(0, offset));
  return expected(`an operator${mayGive ? ', `given`' : ''}, \`in N rows\` or \`expect\``);
}
