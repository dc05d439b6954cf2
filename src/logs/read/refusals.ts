// A refusal gives a line of the log, the cause and the cure.

import { formatCount, quote, shorten } from '../../syntax/source.js';
import type { Column } from './column.js';
import type { Columns } from './columns.js';
import { LogError } from './logError.js';
import { nearLabels } from './nearLabels.js';

const MOST_LISTED = 12;

/** The line of these that is likeliest to hold draws: the first of those with the most numbers. */
function typicalLine(text: string): string {
  const lines = text.split('\n').slice(0, 200);
  const numbers = lines.map((line) =>
    line.trim() === '' ? -1 : Math.min(3, line.match(/\d+/g)?.length ?? 0),
  );
  const at = numbers.indexOf(Math.max(...numbers));
  return `Line ${at + 1} is \`${shorten(lines[at].trim().replaceAll('`', "'"), 120)}\`.`;
}

/** `start` is the log's first text, and `isFiltered` says that `only` left values out. */
export function nothingFound(
  { labels, options }: Columns,
  start: string,
  isFiltered: boolean,
): LogError {
  if (start.trim() === '')
    return new LogError('The log is empty. Let the bench print each draw, as in `len=5`.');
  const line = typicalLine(start);
  if (isFiltered) {
    return new LogError(
      `No line of the log that has values holds ${quote(options.only ?? '')}. ${line} Choose a text from the lines that you want, in the same letter case.`,
    );
  }
  const list = (names: readonly string[]): string =>
    names.slice(0, MOST_LISTED).map(quote).join(', ') + (names.length > MOST_LISTED ? ', …' : '');
  const words = start.match(/(?<![\w'])(?![a-f\d]+\b.*\d)[a-z_][\w:.]*\w|\b[a-z]\b/gi) ?? [];
  const has = [...(labels.strangers.size > 0 ? labels.strangers : new Set(words))];
  const known = [...new Set(words)].filter((name) => labels.match(name));
  if (known.length > 0 && labels.strangers.size === 0) {
    return new LogError(
      `The log names ${list(known)}, but has no values that can be read there. ${line} Print each value right after its name, as in ${quote(`${known[0]}=5`)}.`,
    );
  }
  const wanted = labels.loggables.map(({ name }) => name);
  const near = Array.from(nearLabels(has, wanted), ([name, label]) => `${label}=${name}`);
  const example = near.length > 0 ? near.join() : `${has[0] ?? 'LABEL'}=${wanted[0] ?? 'NAME'}`;
  const [names, cure] =
    has.length > 0
      ? [
          `The names in it are ${list(has)}.`,
          `Use the same names in both, or join them, as in \`--var ${example}\`.`,
        ]
      : [
          'It has no names.',
          `Print each draw with its name, as in ${quote(`${wanted[0] ?? 'len'}=5`)}.`,
        ];
  const error = `The log has values for none of the program's variables (${list(wanted) || 'it has none'}). ${names} ${line} ${cure}`;
  const [[name, label] = []] = nearLabels(has, wanted);
  return new LogError(error, name === undefined ? undefined : { label, options: [[name]] }, has);
}

/** A log in which nothing could be read is no short log. One that has only `x` and `z` is. */
export function refuseUnreadable(all: readonly Column[]): void {
  const count = (why: keyof Column['leftOut']): number =>
    all.reduce((sum, { leftOut }) => sum + (leftOut[why]?.count ?? 0), 0);
  if (all.some(({ values }) => values > 0)) return;
  if (count('unreadable') <= count('unknown') + count('wide')) return;
  for (const { loggable, leftOut } of all) {
    if (!leftOut.unreadable) continue;
    const { text, line } = leftOut.unreadable;
    throw new LogError(
      `The log has no values that can be read: ${quote(loggable.name)} is ${quote(text)} on line ${formatCount(line)}, which is neither a whole number nor a member. Print it as a whole number, or give the program an enum with such members.`,
    );
  }
}
