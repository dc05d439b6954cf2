import { formatMean, formatShare } from '../formats/rounding.js';
import { counted } from '../formats/words.js';
import { formatCount, quote } from '../syntax/source.js';
import { coverSummary, missedBy, missLine } from './coverLines.js';
import type {
  Finding,
  FullLogReport,
  LogColumn,
  LoggedQuestion,
  LogReport,
  LogSource,
} from './report.js';

export { coverSummary, missedBy, missLine };

const MOST_MISSED = 20;
const MOST_SOURCES = 12;
const LAYOUTS = { pairs: 'names and values', table: 'a table', json: 'JSON', bare: 'bare values' };

/** The word that stands before a finding. */
export function kindText({ kind, question }: Finding): string {
  return question === undefined ? kind : 'expectation';
}

export function readText({ layout, lines, skipped }: LogReport['read']): string {
  const none = `${formatCount(skipped)} skipped`;
  return `Read ${counted(lines, 'line')} as ${LAYOUTS[layout]}, ${none}.`;
}

export function columnText({
  label,
  variable,
  written,
  values,
  unknown,
  unreadable,
}: LogColumn): string {
  const ways = written.map((way) => (way === 'names' ? "members' names" : way)).join(' and ');
  const leftOut = unknown + unreadable;
  return [
    counted(values, 'value'),
    ways && ` in ${ways}`,
    label !== undefined && label !== variable ? `, from ${quote(label)}` : '',
    leftOut > 0 ? `, ${formatCount(leftOut)} left out` : '',
  ].join('');
}

export function sourceText({ verdict, repeats }: LogSource): string {
  if (verdict) return verdict === 'too-few' ? 'too few' : verdict;
  return repeats ? `echo of ${quote(repeats)}` : 'left out';
}

/** At most so many, in the order of the log. Those with a finding get a place first. */
export function sourcesToList(sources: readonly LogSource[], most: number): LogSource[] {
  const rank = ({ verdict }: LogSource): number =>
    verdict === 'inconsistent' ? 0 : verdict ? 1 : 2;
  const chosen = new Set(sources.toSorted((a, b) => rank(a) - rank(b)).slice(0, most));
  return sources.filter((source) => chosen.has(source));
}

/** A question's figure in the log, the rows that it is from, and the definition's own figure. */
export function questionFigures({ rows, holds, share, mean, value, exact }: LoggedQuestion): {
  seen: string;
  rows: string;
  exact: string | undefined;
} {
  const number = mean ?? value;
  const format = number === undefined ? formatShare : formatMean;
  const figure = number ?? share;
  return {
    seen: figure === undefined ? 'no rows' : share === 0 ? 'not seen' : format(figure),
    rows: `${number === undefined ? `${formatCount(holds)} of ` : ''}${counted(rows, 'row')}`,
    exact: exact === undefined ? undefined : format(exact),
  };
}

function questionLines(question: LoggedQuestion): string | string[] {
  const { name, cover } = question;
  const text = name ? `${name}: ${question.text}` : question.text;
  if (cover) {
    const missed = cover.bins.filter(({ hits }) => hits === 0);
    const lines = missed.slice(0, MOST_MISSED).map((bin) => missLine(bin, cover));
    if (missed.length > MOST_MISSED)
      lines.push(
        `It missed ${formatCount(missed.length - MOST_MISSED)} more, which \`--format json\` lists.`,
      );
    return [`  ${text}: ${coverSummary(cover)}`, ...lines.map((line) => `    ${line}`)];
  }
  const { seen, rows, exact } = questionFigures(question);
  const answer = exact === undefined ? 'no exact answer' : `exactly ${exact}`;
  return `  ${text}: ${seen} in the log (${rows}), ${answer} by the definition`;
}

/** The report as the command prints it. */
export function reportLines(report: FullLogReport): string[] {
  const { summary, findings, unchecked, questions, notes, read } = report;
  const width = Math.min(
    24,
    read.columns.reduce((most, { variable }) => Math.max(most, variable.length), 0),
  );
  return [
    summary,
    ...findings.map((finding) => `  ${kindText(finding)}: ${finding.text}`),
    ...(unchecked.length > 0 ? ['', 'Not checked:'] : []),
    ...unchecked.map(({ name, reason }) => `  ${name}: ${reason}`),
    ...(questions.length > 0 ? ['', 'Questions:', ...questions.flatMap(questionLines)] : []),
    '',
    readText(read),
    ...read.columns.map((column) => `  ${column.variable.padEnd(width)}  ${columnText(column)}`),
    ...sourcesToList(read.sources ?? [], MOST_SOURCES).map(
      (source) =>
        `Source ${quote(source.name)}: ${sourceText(source)}, ${counted(source.lines ?? 0, 'line')} from line ${formatCount(source.line ?? 1)} on.`,
    ),
    ...notes.map((note) => `Note: ${note}`),
  ];
}

/** Outside its backticks, a sentence has no mark that Markdown would act on. */
function asMarkdown(sentence: string): string {
  return sentence.replace(/`[^`]*`|[\\`*_<>[\]&|~]/g, (part) =>
    part.length > 1 ? part : `\\${part}`,
  );
}

/** The verdict and the findings, for someone who does not get the log. */
export function reportMarkdown(name: string, { summary, findings }: LogReport): string {
  const title = `The log ${quote(name.replace(/[`\s]+/g, ' '))}, which is not in the link:`;
  const items = findings.map((each) => `- ${kindText(each)}: ${asMarkdown(each.text)}\n`).join('');
  return `${title}\n\n${asMarkdown(summary)}\n${items && `\n${items}`}`;
}
