// What people write in a question out of habit, from SystemVerilog or from plain English.

import type { ParseWatcher } from './parseWatcher.js';
import { quote, textOf, type Span } from './source.js';

interface QuestionHabit {
  readonly span: Span;
  readonly message: string;
  readonly meant: string;
}

const LENGTH =
  /^(within|for|over|after|per|in)\s+(?:the\s+)?(?:first\s+)?(\d(?:\w|,\d{3})*)(?:\s+(?!expect\b|given\b)[a-z]+)?/i;
const REGRESSION =
  /^(?:in|over|across|within)\s+(\d(?:\w|,\d{3})*)\s+(?:test|seed|run|simulation)s?\b(?:\s+(?:of|with|x|\*)\s*(\d(?:\w|,\d{3})*)(?:\s+(?!expect\b|given\b)[a-z]+)?)?/i;
const SLICE = /^\[\s*(\d+)\s*(?::\s*(\d+)\s*)?\]/;

/** The habit that made the parser get stuck at `offset`, with its right spelling. */
export function recogniseQuestionHabit(
  watcher: ParseWatcher,
  offset: number,
): QuestionHabit | undefined {
  const { source, lastToken } = watcher;
  const { text } = source;
  const habit = (from: number, to: number, why: string, meant: string): QuestionHabit => {
    return { span: { source, from, to }, message: `${why}: write ${quote(meant)}`, meant };
  };

  if (text.startsWith('$past', offset)) {
    return habit(offset, offset + '$past'.length, 'an earlier row needs no `$`', 'past');
  }
  if (
    /^=(?!=)/.test(text.slice(offset)) &&
    /\bbins\(.*,\s*[A-Za-z_]\w*\s*$/.test(text.slice(0, offset))
  ) {
    return habit(lastToken.to, offset + 1, "a colon follows a bin's name", ':');
  }
  // The parser takes an `in`, and what is right of the rest, before it finds the fault.
  const taken = /(?<=[\w)]\s+)in\s*(?:\d\w*\s*(?:tests?\s*(?:of\s*(?:\d\w*\s*)?)?)?)?$/.exec(
    text.slice(0, offset),
  );
  if (!taken && !watcher.afterValue) return undefined;
  const start = taken?.index ?? offset;
  const rest = text.slice(start);

  const regression = REGRESSION.exec(rest);
  if (regression) {
    const [tests, rows] = [regression[1], regression.at(2) ?? '100'].map((count) =>
      count.replaceAll(',', ''),
    );
    const message = 'a regression has a number of tests, each of so many rows';
    return habit(start, start + regression[0].length, message, `in ${tests} tests of ${rows} rows`);
  }
  const length = LENGTH.exec(rest);
  if (length) {
    const hint = /^for$/i.test(length[1]) ? ', and `streak(…)` counts rows in a row' : '';
    const meant = `in ${length[2].replaceAll(',', '')} rows`;
    return habit(start, start + length[0].length, `a test's length is in rows${hint}`, meant);
  }
  const slice = SLICE.exec(rest);
  const name = textOf(lastToken);
  if (!slice || !/^[A-Za-z_]/.test(name) || text[lastToken.from - 1] === '.') return undefined;
  const [high, low] = [slice[1], slice.at(2) ?? slice[1]].map(Number);
  if (low > high || high > 31) return undefined;
  const mask = high === low ? '1' : `0x${(2 ** (high - low + 1) - 1).toString(16)}`;
  const meant = `(${name}${low > 0 ? ` >> ${low}` : ''} & ${mask})`;
  return habit(lastToken.from, start + slice[0].length, 'bits are taken with a mask', meant);
}
