import { formatCount, formatShare } from '../../formats/numbers.js';
import type { Review, ReviewedVariable } from '../../worker/results.js';
import { titleOf } from '../../workspace/titleOf.js';
import type { Workspace } from '../../workspace/workspace.js';

const MOST_ENTRIES = 8;
const JUDGED = { holds: '✓', broken: '✕ broken:', open: '? open:' };

/** A run of backticks that `text` cannot close. */
function ticks(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

/** Users' text on one line, where no markup can act. */
function code(text: string): string {
  const pad = /^`|`$/.test(text) ? ' ' : '';
  return ticks(text, 1) + pad + text + pad + ticks(text, 1);
}

/** Users' words, with all that could be read as markup or as a link escaped. */
function words(text: string): string {
  return text.replace(/[\\`*_[\]<>&#~$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

/** The first row is the head. A `|` ends a cell even within code, unless it is escaped. */
function table([head, ...rows]: readonly string[][], more: number): string {
  if (rows.length === 0) return '';
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
  const rest = more > 0 ? [head.map((_, i) => (i === 0 ? `${formatCount(more)} more` : ''))] : [];
  return `${[head, head.map(() => '---'), ...rows, ...rest].map(line).join('')}\n`;
}

function moved(before = '–', after = '–'): string[] {
  return [before, before === after ? after : `**${after}**`];
}

function sharesInLine({ text, entries }: ReviewedVariable): string {
  if (!entries) return code(text);
  const shown = entries.slice(0, MOST_ENTRIES);
  const more = entries.length > shown.length ? [`${entries.length - shown.length} more`] : [];
  return [...shown.map(({ label, share }) => `${code(label)} ${formatShare(share)}`), ...more].join(
    ', ',
  );
}

/** A row for each entry whose share has moved, or else one for the definition. */
function changeRows({ name, change, before, after }: Review['variables'][number]): string[][] {
  const title = code(name) + (change === 'affected' ? ' (not edited)' : '');
  const unmatched = [...(before?.entries ?? [])];
  const pairs = (after?.entries ?? []).map(({ label, share }) => {
    const at = unmatched.findIndex((old) => old.label === label);
    return { label, was: at < 0 ? 0 : unmatched.splice(at, 1)[0].share, share };
  });
  const changed = [
    ...pairs,
    ...unmatched.map(({ label, share }) => ({ label, was: share, share: 0 })),
  ]
    .map((entry) => ({ ...entry, by: Math.abs(entry.share - entry.was) }))
    .filter(({ by }) => by > 1e-12);
  if (!before?.entries || !after?.entries || changed.length === 0) {
    if (change === 'affected') return [[code(name), 'changed through what it uses', '', '']];
    if (before?.text === after?.text) return [[title, 'edited', '', '']];
    return [[title, '', ...moved(before && code(before.text), after && code(after.text))]];
  }
  const largest = changed.toSorted((a, b) => b.by - a.by).slice(0, MOST_ENTRIES);
  const rows = changed
    .filter((entry) => largest.includes(entry))
    .map(({ label, was, share }) => [code(label), ...moved(formatShare(was), formatShare(share))]);
  if (changed.length > rows.length) rows.push([`${changed.length - rows.length} more`, '', '']);
  return rows.map((cells, i) => [i === 0 ? title : '', ...cells]);
}

function tables({ compared, variables, count, answers, more }: Review): string {
  const shares = compared
    ? [['Variable', 'Entry', 'Before', 'After'], ...variables.flatMap(changeRows)]
    : [
        ['Variable', 'Shares of draws'],
        ...variables.flatMap(({ name, after }) =>
          after ? [[code(name), sharesInLine(after)]] : [],
        ),
      ];
  const questions = answers.map(
    ({ name, question, before, after = 'no answer', expected, judgement, change }) => [
      (name ? `${words(name)}: ` : '') + code(question),
      ...(compared ? moved(before, after) : [after]),
      [judgement && `${JUDGED[judgement]} ${expected === after ? 'as expected' : expected}`, change]
        .filter(Boolean)
        .join('. '),
    ],
  );
  const head = ['Question', ...(compared ? ['Before', 'After'] : ['Answer']), 'Expected'];
  const verdict = count && `**${count}**\n\n`;
  return verdict + table([head, ...questions], more.answers) + table(shares, more.variables);
}

/** The title, the figures, the code of each file, and the link. */
export function toMarkdown(workspace: Workspace, link: string, review?: Review): string {
  const { files } = workspace;
  const name = titleOf(workspace);
  const heading = name ? `### ${words(name)}\n\n` : '';
  const blocks = files.map(({ path, text }) => {
    const fence = ticks(text, 3);
    const title = files.length > 1 ? `${ticks(path, 1)} ${path} ${ticks(path, 1)}\n\n` : '';
    return `${title}${fence}rvs\n${text.trimEnd()}\n${fence}\n\n`;
  });
  const address = link.replaceAll('(', '%28').replaceAll(')', '%29');
  return `${heading}${review ? tables(review) : ''}${blocks.join('')}[Open in the Rvs Playground](${address})\n`;
}
