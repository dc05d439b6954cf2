import { formatShare } from '../formats/numbers.js';
import { formatCount, quote } from '../syntax/source.js';
import { counted } from './check/wording.js';
import type { LogColumn, LoggedQuestion, LogReport } from './report.js';

const LAYOUTS = { pairs: 'names and values', table: 'a table', json: 'JSON', bare: 'bare values' };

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

function questionLine({ text, rows, holds, share, exact }: LoggedQuestion): string {
  const rate = share === undefined ? 'no rows' : holds === 0 ? 'not seen' : formatShare(share);
  const answer = exact === undefined ? 'no exact answer' : `exactly ${formatShare(exact)}`;
  return `  ${text}: ${rate} in the log (${formatCount(holds)} of ${counted(rows, 'row')}), ${answer} by the definition`;
}

/** The report as the command prints it. */
export function reportLines({ summary, findings, questions, notes, read }: LogReport): string[] {
  const width = Math.min(
    24,
    read.columns.reduce((most, { variable }) => Math.max(most, variable.length), 0),
  );
  return [
    summary,
    ...findings.map(({ kind, text }) => `  ${kind}: ${text}`),
    ...(questions.length > 0 ? ['', 'Questions:', ...questions.map(questionLine)] : []),
    '',
    readText(read),
    ...read.columns.map((column) => `  ${column.variable.padEnd(width)}  ${columnText(column)}`),
    ...notes.map((note) => `Note: ${note}`),
  ];
}
