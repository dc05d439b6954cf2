import { BLANK, NEWLINE, QUOTE, skipBlanks, SPACE, trimBlanks } from './bytes.js';

/** A quote that is not closed within this many bytes is only a character. */
const MOST_QUOTED_BYTES = 4096;
const HASH = 0x23;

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
}

function closingQuote(bytes: Uint8Array, from: number, to: number): number {
  for (let at = from; at < to; at++) {
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
  }
  return -1;
}
