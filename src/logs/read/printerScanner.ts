import { BLANK, DIGIT, MINUS, NEWLINE, skipBlanks, textAt, trimBlanks } from './bytes.js';
import { afterHash } from './cells.js';
import { PairScanner } from './pairScanner.js';
import type { Tokens } from './tokens.js';

export const PRINTER_HEADER = /\bName +Type +Size +Value\b/;
const AT = 0x40;

/** UVM's table printer, whose rows give a name, a type, a size and a value, among other messages. */
export class PrinterScanner extends PairScanner {
  /** The struct that the latest object is named after. */
  private struct: string | undefined;

  protected override scanLine(tokens: Tokens, from: number): number {
    const { bytes } = tokens;
    const { labels } = this.columns;
    const end = bytes.indexOf(NEWLINE, from);
    const start = skipBlanks(bytes, afterHash(bytes, from));
    let nameEnd = start;
    while (nameEnd < end && !BLANK[bytes[nameEnd]]) nameEnd++;
    const valueEnd = trimBlanks(bytes, nameEnd, end);
    const value = startOfWord(bytes, nameEnd, valueEnd);
    const size = startOfWord(bytes, nameEnd, trimBlanks(bytes, nameEnd, value));
    const hasType = size > skipBlanks(bytes, nameEnd) && !DIGIT[bytes[skipBlanks(bytes, nameEnd)]];
    if (hasType && bytes[size] === MINUS && bytes[value] === AT) {
      this.struct = labels.structIn(textAt(bytes, start, size));
      return end;
    }
    const isRow = hasType && DIGIT[bytes[size]] && !isPair(bytes, nameEnd, value);
    const label = isRow && this.labels.get(bytes, start, nameEnd);
    if (!label) return super.scanLine(tokens, from);
    // An array's row has no value.
    if (valueEnd - value === 1 && bytes[value] === MINUS) return end;
    this.record.add(tokens, labels.within(this.struct, label), value, valueEnd, this.line);
    this.record.finish(tokens, from, end);
    return end;
  }
}

function startOfWord(bytes: Uint8Array, from: number, end: number): number {
  while (end > from && !BLANK[bytes[end - 1]]) end--;
  return end;
}

function isPair(bytes: Uint8Array, from: number, to: number): boolean {
  return bytes.subarray(from, to).includes(0x3d) || bytes[skipBlanks(bytes, from)] === 0x3a;
}
