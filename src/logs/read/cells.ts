import {
  BLANK,
  ByteMemo,
  DIGIT,
  HASH,
  LETTER,
  NEWLINE,
  QUOTE,
  skipBlanks,
  SPACE,
  textAt,
  trimBlanks,
} from './bytes.js';
import { UNITS } from './literal.js';
import type { Members } from './members.js';

/** A quote that is not closed within this many bytes is only a character. */
const MOST_QUOTED_BYTES = 4096;
const UNIT = new RegExp(`^(?:${UNITS}|s|B)$`);

export function afterHash(bytes: Uint8Array, from: number): number {
  return bytes[from] === HASH ? from + 1 : from;
}

/** Splits the rows of a table. A space as the separator stands for any run of blanks. */
export class Cells {
  count = 0;
  readonly from: number[] = [];
  readonly to: number[] = [];
  /** Line ends within the row's quotes. */
  breaks = 0;
  /** The header is indented, as where pandas and R number the rows in a column with no name. */
  private mayBeNumbered = false;
  private readonly isUnit = new ByteMemo((text) => UNIT.test(text));

  constructor(readonly separator: number) {}

  /** Returns where the row's line ends, or `end` if it is not complete before that. */
  split(bytes: Uint8Array, start: number, end: number, last: boolean): number {
    const { separator } = this;
    const blanks = separator === SPACE;
    let at = start;
    this.count = this.breaks = 0;
    while (at < end) {
      while (at < end && BLANK[bytes[at]] && (blanks || bytes[at] !== separator)) at++;
      if (blanks && bytes[at] === NEWLINE) break;
      let from = at;
      let to = -1;
      if (bytes[at] === QUOTE) {
        const close = closingQuote(bytes, at + 1, Math.min(end, at + MOST_QUOTED_BYTES));
        if (close < 0 && !last && end < at + MOST_QUOTED_BYTES) return end;
        if (close >= 0) {
          from = skipBlanks(bytes, at + 1);
          for (to = close; at < close; at++) if (bytes[at] === NEWLINE) this.breaks++;
        }
      }
      for (; at < end; at++) {
        const byte = bytes[at];
        if (byte === separator || byte === NEWLINE || (blanks && BLANK[byte])) break;
      }
      this.from[this.count] = from;
      this.to[this.count++] = trimBlanks(bytes, from, to < 0 ? at : to);
      if (at === end || bytes[at] === NEWLINE) break;
      at++;
    }
    return at;
  }

  /** Where blanks alone set cells apart, one may have been cut in two, as `100 ns` is. */
  rejoin(bytes: Uint8Array, width: number, members: Members): void {
    const { from, to } = this;
    if (this.separator !== SPACE || this.count <= width || this.count > 3 * width + 4) return;
    let count = 0;
    for (let i = 0; i < this.count; count++) {
      from[count] = from[i];
      let end = LETTER[bytes[from[i]]] ? members.endOfName(bytes, from[i], to[i]) : to[i];
      const unit = i + 1 < this.count && LETTER[bytes[from[i + 1]]] && !LETTER[bytes[from[i]]];
      if (unit && this.isUnit.get(bytes, from[i + 1], to[i + 1])) end = to[i + 1];
      while (i < this.count && from[i] <= end) i++;
      to[count] = end;
    }
    this.count = count;
    if (count !== width + 1 || !this.mayBeNumbered || !DIGIT[bytes[from[0]]]) return;
    from.shift();
    to.shift();
    this.count--;
  }

  /** The names in a header, each with its unit. */
  names(bytes: Uint8Array): string[] {
    this.mayBeNumbered = BLANK[bytes[this.from[0] - 2]] === 1;
    const names = this.from.slice(0, this.count).map((from, i) => textAt(bytes, from, this.to[i]));
    return this.separator === SPACE ? names.filter((name) => !/^[[(].*[\])]$/.test(name)) : names;
  }
}

function closingQuote(bytes: Uint8Array, from: number, to: number): number {
  for (let at = from; at < to; at++) {
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
  }
  return -1;
}
