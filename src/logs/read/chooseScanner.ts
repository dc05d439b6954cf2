import { chosenSubjects, guessSubjects } from './bareColumns.js';
import { BareScanner } from './bareScanner.js';
import { textAt } from './bytes.js';
import type { Column } from './column.js';
import { Columns } from './columns.js';
import { findHeader } from './findHeader.js';
import { JsonScanner } from './jsonScanner.js';
import { Form } from './literal.js';
import { PairScanner } from './pairScanner.js';
import type { Scanner } from './scanner.js';
import type { ReadOptions, Vocabulary } from './subject.js';
import { TableScanner } from './tableScanner.js';
import type { Tokens } from './tokens.js';

const SKIPPED = { id: -1 };
const ANY = [{ id: 0 }];
const GLANCE_BYTES = 8192;

/** A window of a log in which no values have been found yet. */
export interface Opening {
  readonly tokens: Tokens;
  readonly end: number;
  readonly last: boolean;
  readonly line: number;
}

type MakeScanner = (columns: Columns) => Scanner;

/** Tries each layout on a window, and takes the one that finds the most values, if any does. */
export function chooseScanner(
  opening: Opening,
  vocabulary: Vocabulary,
  options: ReadOptions,
): MakeScanner | undefined {
  const { tokens, end, last, line } = opening;
  const { bytes } = tokens;
  const trial = new Columns(vocabulary, options);
  const glance = textAt(bytes, 0, Math.min(end, GLANCE_BYTES));
  const lines = glance.split('\n').filter((text) => text.trim() !== '');
  const hashed = lines.filter((text) => text.startsWith('#')).length > lines.length * 0.6;

  function valuesFound(scanner: Scanner): number {
    tokens.count = 0;
    scanner.scan(tokens, end, last);
    let found = 0;
    for (let i = 0; i < tokens.count; i++) {
      if (tokens.column[i] < 0) continue;
      const isValue =
        tokens.form[i] !== Form.Other || trial.members.has(bytes, tokens.from[i], tokens.to[i]);
      found += isValue ? 1 : 0.001;
    }
    return found;
  }

  const isJson = /^\s*(?:\[\s*)*\{\s*"/m.test(glance);
  const header = findHeader(trial, bytes, end, line, hashed);
  const named: (MakeScanner | false | undefined)[] = [
    isJson && ((columns) => new JsonScanner(columns, line)),
    header && ((columns) => new TableScanner(columns, bytes, header)),
    (columns) => new PairScanner(columns, line),
  ];
  let best: { make: MakeScanner; found: number } | undefined;
  for (const make of named) {
    if (!make) continue;
    const found = valuesFound(make(trial));
    // The pairs of a last, broken object are no reason to give up JSON.
    if (found > (best?.found ?? 0) * 1.1) best = { make, found };
  }

  const isArray = /^\s*\[[\s[]*(?:-?\d+|"[\w:']+")\s*,/.test(glance);
  const bare = (columns: Columns, wanted: readonly Pick<Column, 'id'>[]): Scanner =>
    isArray
      ? new JsonScanner(columns, line, wanted)
      : new BareScanner(wanted, columns.members, hashed, line);
  const probe = bare(trial, ANY);
  const found = valuesFound(probe);
  const { width, rows, title } = shapeOf(tokens, probe, line);
  // A stray "len: 1000" above a bare column is a message, and a stray number among messages no column.
  if (best && best.found * 20 > rows) return best.make;
  const isBare = isArray || rows * 2 > probe.line - line - Math.min(rows * 4, 20) || rows >= 100;
  if (found === 0 || (!isBare && !options.variables)) return best?.make;
  if (!options.variables && isHeader(lines, title, width, trial)) return undefined;

  const subjects = options.variables
    ? chosenSubjects(options.variables, trial.labels)
    : guessSubjects(vocabulary.subjects, tokens, width);
  return (columns) =>
    bare(
      columns,
      subjects.map((subject) => (subject ? columns.column(undefined, [subject]) : SKIPPED)),
    );
}

/** How many columns the bare values stand in, on how many lines, and whether a line comes before. */
function shapeOf(
  tokens: Tokens,
  probe: Scanner,
  firstLine: number,
): { width: number; rows: number; title: boolean } {
  const widths = new Map<number, number>();
  let rows = 0;
  let sameLength = true;
  for (let i = 0, start = 0; i < tokens.count; i++) {
    sameLength &&= tokens.to[i] - tokens.from[i] === tokens.to[0] - tokens.from[0];
    if (i + 1 < tokens.count && tokens.line[i + 1] === tokens.line[i]) continue;
    widths.set(i + 1 - start, (widths.get(i + 1 - start) ?? 0) + 1);
    start = i + 1;
    rows++;
  }
  const [[usual] = [1]] = [...widths].sort((a, b) => b[1] - a[1]);
  const spaced = tokens.bytes[tokens.to[0]] === 0x20 && tokens.to[0] - tokens.from[0] > 1;
  const isMemory = probe instanceof BareScanner && spaced && (probe.isMemory || sameLength);
  const title = tokens.count > 0 && tokens.line[0] > firstLine;
  return { width: isMemory || rows === 1 ? 1 : usual, rows, title };
}

/** Whether the values have names above them after all, only not the program's. */
function isHeader(
  lines: readonly string[],
  title: boolean,
  width: number,
  trial: Columns,
): boolean {
  if (!title) return false;
  const first = lines.findIndex((text) => /^[\s#"]*-?\d/.test(text));
  const names = lines[first - 1]?.split(/[,;|\s]+/).filter(Boolean) ?? [];
  const areNames = names.every((name) => /^"?[a-z_][\w:.]*"?$/i.test(name));
  const isGeneric = width === 1 && /^"?(?:values?|draws?|samples?|results?)"?$/i.test(names[0]);
  return names.length === width && areNames && !isGeneric && !trial.labels.match(names[0]);
}
