import { BLANK, HASH, LETTER, skipBlanks, textAt } from '../read/bytes.js';

const MOST_BYTES = 4096;
const encoder = new TextEncoder();

/** An indented line, as UVM's printers write, has its source in the lines above it. */
export class Headings {
  /** The latest message of UVM's, and the latest other line that is not indented. */
  private message = '';
  private object = '';
  private heading: Uint8Array | undefined;
  /** Where the text begins that has not been looked at. */
  private from = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** The heading of the line from `from` to `to`, if it is indented. */
  of(from: number, to: number): Uint8Array | undefined {
    const { bytes } = this;
    const start = bytes[from] === HASH ? from + 2 : from;
    if (!BLANK[bytes[start]] || !LETTER[bytes[skipBlanks(bytes, start)]]) return undefined;
    this.look(from);
    this.from = to;
    return (this.heading ??= encoder.encode(`${this.message}\n${this.object}`));
  }

  endWindow(end: number): void {
    this.look(end);
    this.from = 0;
  }

  private look(to: number): void {
    if (to - this.from < 2) return;
    const text = textAt(this.bytes, Math.max(this.from, to - MOST_BYTES), to);
    for (const [, line] of text.matchAll(/^(?:# |(?!#))(?=.*[a-z])(\S.*)$/gim)) {
      if (line.startsWith('UVM_')) [this.message, this.object] = [line, ''];
      else [this.message, this.object] = [this.heading ? '' : this.message, line];
      this.heading = undefined;
    }
  }
}
