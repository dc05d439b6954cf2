import { byteClass, ByteMemo, sameBytes, SPACE, textAt } from './bytes.js';
import { afterHash, Cells } from './cells.js';
import { MOST_LINE_BYTES } from './cleanText.js';
import type { Column } from './column.js';
import type { Columns } from './columns.js';
import { Form } from './literal.js';
import { lineTooLong, type Scanner } from './scanner.js';
import type { Tokens } from './tokens.js';

export interface Header {
  /** Where its line starts and ends in the window. */
  readonly from: number;
  readonly to: number;
  readonly line: number;
  readonly separator: number;
  readonly hashed: boolean;
}

const TOTAL =
  /^(?:grand |sub-?)?(?:totals?|sum|average|avg|mean|median|count|(?:min|max)(?:imum)?|std\.? ?(?:d?ev)?):?$/i;

const IN_TITLE = byteClass(/[a-z*]/i);
const IN_RULE = byteClass(/[-:=+]/);

function isRule(bytes: Uint8Array, from: number, to: number): boolean {
  return (
    to - from > 2 &&
    (IN_RULE[bytes[from]] & IN_RULE[bytes[from + 1]] & IN_RULE[bytes[to - 1]]) === 1
  );
}

/** CSV, TSV and their like, from the header on. */
export class TableScanner implements Scanner {
  readonly layout = 'table';
  line: number;
  private readonly cells: Cells;
  private readonly wanted: readonly (Column | undefined)[];
  /** For a cell of 64 bits, the column of its low half. */
  private readonly lows: readonly (Column | undefined)[];
  private readonly used: number;
  private readonly headerBytes: Uint8Array;
  private readonly saysTotal = new ByteMemo((text) => TOTAL.test(text.replaceAll('*', '')));
  private start: number;

  constructor(
    private readonly columns: Columns,
    bytes: Uint8Array,
    private readonly header: Header,
  ) {
    const cells = (this.cells = new Cells(header.separator));
    cells.split(bytes, afterHash(bytes, header.from), header.to + 1, true);
    const names = cells.names(bytes);
    const labels = names.map((name) => columns.labels.find(name));
    const all = columns.ofLine([...labels, ...labels.map((label) => label?.low)]);
    this.lows = all.splice(labels.length);
    this.wanted = all.map((column, i) => {
      if (!column || labels.indexOf(labels[i]) === i) return column;
      columns.doubles.set(names[i], column.loggable);
      return undefined;
    });
    this.used = [...this.wanted, ...this.lows].filter(Boolean).length;
    // Under the header `x`, another `x` is an unknown value.
    const repeats = !/^[xz]$/i.test(names.join());
    this.headerBytes = bytes.slice(header.from, repeats ? header.to : header.from);
    this.start = header.to + 1;
    this.line = header.line + 1;
  }

  scan(tokens: Tokens, end: number, last: boolean): number {
    const { bytes } = tokens;
    const { cells, header } = this;
    let from = this.start;
    this.start = 0;
    while (from < end) {
      const to = cells.split(bytes, header.hashed ? afterHash(bytes, from) : from, end, last);
      if (to >= end) break;
      if (to - from > MOST_LINE_BYTES) throw lineTooLong(this.line);
      cells.rejoin(bytes, this.wanted.length, this.columns.members);
      const title = cells.from[0] === cells.to[0] && cells.count > 1 ? 1 : 0;
      const [start, stop] = [cells.from[title], cells.to[title]];
      if (sameBytes(this.headerBytes, bytes, from, to) || isRule(bytes, start, stop)) {
        // A header is repeated for another page, or another run.
      } else if (this.isTotal(bytes, start, stop)) {
        this.columns.setAside(this.line, () => textAt(bytes, from, to));
      } else {
        const first = tokens.count;
        this.addRow(tokens);
        tokens.endRecord(first, from, to);
      }
      this.line += 1 + cells.breaks;
      from = to + 1;
    }
    return from;
  }

  /** A spreadsheet's row of sums or means holds no draws. */
  private isTotal(bytes: Uint8Array, from: number, to: number): boolean {
    return (
      IN_TITLE[bytes[from]] === 1 &&
      this.saysTotal.get(bytes, from, to) &&
      !this.columns.members.has(bytes, from, to)
    );
  }

  /** A row of another length than the header is a message, unless all that it has are values. */
  private addRow(tokens: Tokens): void {
    const { cells, wanted } = this;
    const ragged = cells.count !== wanted.length;
    if (ragged && cells.separator === SPACE) return;
    const before = tokens.count;
    let blank: Column | undefined;
    for (let i = 0; i < cells.count && i < wanted.length; i++) {
      const column = wanted[i];
      const from = cells.from[i];
      const to = cells.to[i];
      if (column && from === to) blank = column;
      if (!column || from === to) continue;
      const form = tokens.add(column, from, to, this.line);
      const low = this.lows[i];
      if (low) tokens.add(low, from, to, this.line);
      if (form === Form.Other && ragged && !this.columns.members.has(tokens.bytes, from, to)) {
        tokens.count = before;
        return;
      }
    }
    const isOnly = !ragged && tokens.count > before && tokens.count - before === this.used - 1;
    if (blank && isOnly) (blank.blanks ??= { count: 0, line: this.line }).count++;
  }
}
