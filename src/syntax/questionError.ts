import { error, replaceWith, type Diagnostic } from './diagnostic.js';
import { recogniseQuestionHabit } from './questionHabits.js';
import { recogniseHabit } from './habits.js';
import { misspeltKeyword } from './misspeltKeyword.js';
import type { ParseWatcher } from './parseWatcher.js';
import { quote, textOf } from './source.js';
import { lackingInCondition } from './syntaxError.js';
import { wrongSeparator } from './wrongSeparator.js';

const ORDER = '`given` comes before `in N rows`, and both come before `expect`';
const EXPECTATIONS =
  '`expect` takes `never`, `always`, `4%`, `5% to 15%`, or a limit such as `< 1%`';

/** What people write after a value instead: a message, and what was meant. */
const SLIPS: readonly (readonly [RegExp, string, string])[] = [
  [/^=(?![=<>])/, 'a question compares with `==`', '=='],
  [/^(?:if|when|where)\b(?!.*\belse\b)/i, 'to count only some rows, write `given`', 'given'],
];

/** Says in a user's words why the parser got stuck at `offset` of a question. */
export function questionError(watcher: ParseWatcher, offset: number): Diagnostic {
  const { source, lastToken, afterValue } = watcher;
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
  const habit = recogniseQuestionHabit(watcher, offset);
  if (habit)
    return error('syntax', habit.span, habit.message, replaceWith(habit.span, habit.meant));
  for (const [pattern, message, meant] of afterValue ? SLIPS : []) {
    const slip = pattern.exec(rest)?.[0];
    const span = { ...found, to: offset + (slip?.length ?? 0) };
    if (slip) return error('syntax', span, message, replaceWith(span, meant));
  }
  const shared = recogniseHabit(watcher, offset, 'question');
  if (shared) return error('syntax', shared.span, shared.message, shared.fix);
  const keyword = misspeltKeyword(watcher, found, 'Question');
  if (keyword) return keyword;
  const separator = wrongSeparator(expected('`::`'), source);
  if (separator) return separator;
  const last = textOf(lastToken);
  if (last === '.') return expected('`prev` after `.`');
  const lacking = lackingInCondition(watcher);
  if (lacking) return expected(lacking);
  if (watcher.accepts('Number') && !watcher.accepts('('))
    return expected('a number of rows, as in `in 100 rows`');
  if (!afterValue && !watcher.accepts('Number') && lastToken.to > 0) {
    if (word === 'given' || word === 'in') return error('syntax', found, ORDER);
    return /^rows?$/.test(last) ? expected('`expect`') : error('syntax', blamed, EXPECTATIONS);
  }
  if (lastToken.to === 0) return expected('a condition, such as `x >= 16`');
  if (!afterValue) return expected(`a value after ${quote(last)}`);
  const closer = [')', ']', '}'].find((bracket) => watcher.accepts(bracket));
  if (closer) return expected(`an operator or ${quote(closer)}`);
  if (watcher.accepts(',')) return expected('`,` and a second limit, as in `[0, 7]`');
  const mayGive = !/[\w)]\s+given\b/.test(source.text.slice(0, offset));
  return expected(`an operator${mayGive ? ', `given`' : ''}, \`in N rows\` or \`expect\``);
}
