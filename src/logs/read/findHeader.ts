import { NEWLINE, SPACE, textAt } from './bytes.js';
import { afterHash, Cells } from './cells.js';
import type { Columns } from './columns.js';
import { Form, Literal } from './literal.js';
import type { Opening } from './opening.js';
import { PRINTER_HEADER } from './printerScanner.js';
import type { Header } from './tableScanner.js';

const SEPARATORS = Array.from(',;\t| ', (char) => char.charCodeAt(0));
const MOST_HEADER_BYTES = 2 ** 16;
/** Lines that name a variable, and rows under each, that are given a try. */
const MOST_TRIES = 40;
const ROWS_TRIED = 40;

/** The line and the separator under which the most values stand below variables' names. */
export function findHeader(
  columns: Columns,
  { tokens: { bytes }, end, line: firstLine, hashed }: Opening,
): Header | undefined {
  let best: { header: Header; score: number } | undefined;
  let tries = 0;
  let before = '';
  for (let from = 0, line = firstLine; tries < MOST_TRIES; line++) {
    const to = bytes.indexOf(NEWLINE, from);
    if (to < 0 || to >= end) break;
    const text = to - from < MOST_HEADER_BYTES ? textAt(bytes, from, to) : '';
    // Below a value, `x` is another value and not a variable's name.
    const isValue = /^\s*[xz]\s*$/i.test(text) && /^\s*\w+\s*$/.test(before);
    before = text;
    const words = isValue || PRINTER_HEADER.test(text) ? [] : text.match(/[A-Za-z_][\w:.]*/g);
    if (words?.some((word) => columns.labels.mayHead(word))) {
      tries++;
      for (const separator of SEPARATORS) {
        const header = { from, to, line, separator, hashed };
        const score = valuesUnder(header, columns, bytes, end);
        if (score > (best?.score ?? 0)) best = { header, score };
      }
    }
    from = to + 1;
  }
  return best?.header;
}

function valuesUnder(header: Header, columns: Columns, bytes: Uint8Array, end: number): number {
  const cells = new Cells(header.separator);
  const literal = new Literal();
  cells.split(bytes, afterHash(bytes, header.from), header.to + 1, true);
  const names = cells.names(bytes);
  const width = names.length;
  const wanted = names.flatMap((name, i) =>
    !name.includes('=') && columns.labels.match(name) ? [i] : [],
  );
  // "len: 5" is a pair, and "max len 5" a message.
  if (header.separator === SPACE && names.some((name) => /^\d|[=:]$/.test(name))) return 0;
  let score = 0;
  for (let row = 0, at = header.to + 1; row < ROWS_TRIED && at < end; row++) {
    at = cells.split(bytes, header.hashed ? afterHash(bytes, at) : at, end, true) + 1;
    cells.rejoin(bytes, width, columns.members);
    if (cells.count !== width && header.separator === SPACE) continue;
    for (const i of wanted) {
      const [from, to] = [cells.from[i], cells.to[i]];
      if (i >= cells.count || from === to) continue;
      if (literal.read(bytes, from, to) !== Form.Other || columns.members.has(bytes, from, to)) {
        score += cells.count === width ? 1 : 0.4;
      } else if (cells.count === width && /^[\w$#]*\d[\w%]*$/.test(textAt(bytes, from, to))) {
        // It may be a number with an affix.
        score += 0.01;
      }
    }
  }
  return score;
}
