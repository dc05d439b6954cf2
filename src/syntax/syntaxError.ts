import { error, type Diagnostic } from './diagnostic.js';
import type { ParseWatcher } from './parseWatcher.js';
import { recogniseHabit } from './habits.js';
import { recogniseList } from './listHabits.js';
import { misspeltKeyword } from './misspeltKeyword.js';
import { quote, textOf, type Span } from './source.js';
import { strayRule } from './strayRule.js';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Says in a user's words why the parser got stuck at `offset`. */
export function syntaxError(watcher: ParseWatcher, offset: number): Diagnostic {
  const { source, lastToken, itemName, rule } = watcher;
  const opener = watcher.openBrackets.at(-1);
  const habit = recogniseList(source, offset, opener) ?? recogniseHabit(watcher, offset, 'program');
  if (habit) return error('syntax', habit.span, habit.message, habit.fix);

  const word = /^(?:\w+(?:::\w+)*|.)/su.exec(source.text.slice(offset, offset + 200))?.[0] ?? '';
  const found: Span = { source, from: offset, to: offset + word.length };
  // What is missing at the end of a line is that line's fault, not the next one's.
  const lineEnded = word === '' || /[\r\n]/.test(source.text.slice(lastToken.to, offset));
  const blamed = lineEnded && lastToken.to > 0 ? lastToken : found;
  const instead = word === '' ? 'but the text ends here' : `but found ${describe(word)}`;
  const last = quote(textOf(lastToken));
  const expected = (what: string, span = blamed): Diagnostic =>
    error('syntax', span, `expected ${what}, ${instead}`);

  if (/^[^!-~]/u.test(word)) {
    return error('syntax', found, `${describe(word)} can stand only in a comment`);
  }
  const keyword = misspeltKeyword(watcher, found, 'Program');
  if (keyword) return keyword;
  const stray = strayRule(watcher, found);
  if (stray) return error('syntax', stray.span, stray.message, stray.fix);
  const lacking = lackingInCondition(watcher);
  if (lacking) return expected(lacking);
  if (watcher.accepts(';') && itemName && (rule || itemName.node !== 'TypeName')) {
    const noun = itemName.node === 'ImportPath' ? 'import' : 'definition';
    const what = `\`;\` after the ${rule ? 'rule' : `${noun} of ${quote(textOf(itemName))}`}`;
    const startsItem = /^(?:\w[\w:]*\s*=|(?:enum|struct|import|where)\s)/.test(
      source.text.slice(offset, offset + 200),
    );
    const endsStruct = word === '}' && opener !== undefined;
    if (word !== '' && !startsItem && !endsStruct) return expected(what);
    const edits = [{ from: lastToken.to, to: lastToken.to, insert: ';' }];
    return error('syntax', lastToken, `expected ${what}`, { label: 'Add ;', edits });
  }
  if (watcher.accepts('Number')) {
    return expected(`${watcher.accepts('(') ? 'a value' : 'a number'} after ${last}`);
  }
  if (textOf(lastToken) === '.') return expected('`prev`, `copy`, `done` or `once` after `.`');
  if (opener !== undefined) {
    const bracket = source.text[opener];
    const takes = [',', CLOSERS[bracket]].filter((token) => watcher.accepts(token));
    const where = `the ${quote(bracket)} on line ${source.locate(opener).line}`;
    if (takes.includes(CLOSERS[bracket])) {
      return expected(`${takes.map(quote).join(' or ')} to go with ${where}`);
    }
    if (takes.length > 0) return expected('`,` and a second limit, as in `[0, 7]`');
  }
  if (textOf(lastToken) === 'import') return expected('a path such as `bus::commands`');
  if (['enum', 'struct'].includes(textOf(lastToken))) return expected(`a name after ${last}`);
  if (watcher.accepts('=')) return expected(`\`=\` after ${last}`);
  if (watcher.accepts('{')) return expected(`\`{\` after ${last}`);
  return expected('a definition such as `a = [0, 7];`', found);
}

/** What a choice or an `inside` that is under way needs next. */
export function lackingInCondition(watcher: ParseWatcher): string | undefined {
  if (watcher.withinChoice) return '`:` and the other side of the choice, as in `c ? a : b`';
  const needsSet = textOf(watcher.lastToken) === 'inside' && !watcher.afterValue;
  return needsSet && watcher.accepts('{') ? 'a set, as in `x inside {0, [4, 7]}`' : undefined;
}

function describe(word: string): string {
  if (/^[!-~]/.test(word)) return quote(word);
  const code = codeOf(word);
  return /\p{C}/u.test(word) ? `the invisible character ${code}` : `${quote(word)} (${code})`;
}

/** The first character, as in `U+2028`. */
export function codeOf(text: string): string {
  return `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
