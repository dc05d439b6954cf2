import { chosenLoggables, guessLoggables } from './bareColumns.js';
import { BareScanner } from './bareScanner.js';
import { SPACE } from './bytes.js';
import type { Column } from './column.js';
import type { Columns } from './columns.js';
import { JsonScanner } from './jsonScanner.js';
import type { MakeScanner, Opening } from './opening.js';
import type { Scanner } from './scanner.js';
import type { Tokens } from './tokens.js';

/** Values with names win, unless bare ones are this many times as many. */
const BARE_ODDS = 20;
/** This many bare rows are a column, however many messages stand around them. */
const SURELY_A_COLUMN = 100;
const [ANY, SKIPPED] = [{ id: 0 }, { id: -1 }];

/** The scanner for a log of values without names, if it is one. `named` values were found by name. */
export function chooseBare(
  opening: Opening,
  trial: Columns,
  named: number,
): MakeScanner | undefined {
  const { tokens, line, lines, hashed } = opening;
  const { options, labels } = trial;
  const array = /^\s*\[\s*(\[[^\]]*|(?:-?\d+|"[\w:']+")\s*,)/.exec(
    lines.slice(0, 50).join(''),
  )?.[1];
  const scannerOf = (columns: Columns, wanted: readonly Pick<Column, 'id'>[]): Scanner =>
    array
      ? new JsonScanner(columns, line, wanted)
      : new BareScanner(wanted, columns.members, hashed, line);

  const chosen = options.variables && chosenLoggables(options.variables, labels);
  const probe = scannerOf(trial, chosen?.map((loggable) => (loggable ? ANY : SKIPPED)) ?? [ANY]);
  if (opening.valuesFound(probe, trial) < 1) return undefined;
  const shape = shapeOf(tokens, probe);
  const rows = array ? tokens.count : shape.rows;
  const width = array ? (array.startsWith('[') ? array.split(',').length : 1) : shape.width;
  // A stray "len: 1000" above a column is a message, and a stray number among messages no column.
  if (named * BARE_ODDS > rows) return undefined;
  const messages = probe.line - line - rows;
  const isColumn = rows >= SURELY_A_COLUMN || messages <= rows * 4;
  if (!chosen && (!isColumn || hasHeader(opening, width))) return undefined;

  const loggables = chosen ?? guessLoggables(labels.loggables, tokens, width);
  return (columns) =>
    scannerOf(
      columns,
      loggables.map((loggable) => (loggable ? columns.column(undefined, [loggable]) : SKIPPED)),
    );
}

/** How many columns the values stand in, and on how many lines. */
function shapeOf(
  { count, line, from, to, bytes }: Tokens,
  probe: Scanner,
): { width: number; rows: number } {
  const widths = new Map<number, number>();
  let rows = 0;
  let sameLength = true;
  for (let i = 0, start = 0; i < count; i++) {
    sameLength &&= to[i] - from[i] === to[0] - from[0];
    if (i + 1 < count && line[i + 1] === line[i]) continue;
    widths.set(i + 1 - start, (widths.get(i + 1 - start) ?? 0) + 1);
    start = i + 1;
    rows++;
  }
  const [[usual]] = [...widths].sort((a, b) => b[1] - a[1]);
  // A memory file may have any number of words on a line.
  const spaced = bytes[to[0]] === SPACE && to[0] - from[0] > 1;
  const isMemory = probe instanceof BareScanner && spaced && (probe.isMemory || sameLength);
  return { width: isMemory || rows === 1 ? 1 : usual, rows };
}

/** Whether the values have names above them after all, only not the program's. */
function hasHeader({ lines, tokens, line }: Opening, width: number): boolean {
  if (tokens.line[0] === line) return false;
  const first = lines.findIndex((text) => /^[\s#"]*-?\d/.test(text));
  const names = lines[first - 1]?.split(/[,;|"\s]+/).filter(Boolean) ?? [];
  const isName = (text: string): boolean =>
    /^[a-z_][\w:.]*$/i.test(text) &&
    !/^(?:[\da-fxz_]+|values?|draws?|samples?|results?)$/i.test(text);
  return names.length === width && names.some(isName) && !names.some((text) => /^\d/.test(text));
}
