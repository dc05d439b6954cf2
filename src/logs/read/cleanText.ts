import {
  APOSTROPHE,
  CLOSE_BRACKET,
  MINUS,
  NEWLINE,
  OPEN_BRACKET,
  QUOTE,
  SPACE,
  TAB,
} from './bytes.js';
import { LogError } from './logError.js';

export const MOST_LINE_BYTES = 2 ** 20;
/** A log is read in windows of this much new text, however its bytes arrive. */
export const WINDOW_BYTES = 2 ** 18;

const RETURN = 13;
const ESCAPE = 27;
const DROPPED = -1;

/** What word processors and spreadsheets put for plain characters, by their bytes in UTF-8. */
const PLAIN = new Map([
  [0xc2a0, SPACE],
  [0xe28089, SPACE],
  [0xe280af, SPACE],
  [0xe28892, MINUS],
  [0xe28093, MINUS],
  [0xe28098, APOSTROPHE],
  [0xe28099, APOSTROPHE],
  [0xe2809c, QUOTE],
  [0xe2809d, QUOTE],
  [0xe2808b, DROPPED],
  [0xefbbbf, DROPPED],
]);

/** Bell, backspace, vertical tab, form feed, the shifts and Ctrl-Z do turn up in text. */
const HARMLESS = new Set([7, 8, 11, 12, 14, 15, 26]);

/** Whether any of four bytes is neither printable ASCII, a tab nor a line feed. Each test sets top bits. */
function hasOdd(word: number): boolean {
  const control = ~(word + 0x60606060);
  const notNewline = (word ^ 0x0a0a0a0a) + 0x7f7f7f7f;
  const notTab = (word ^ 0x09090909) + 0x7f7f7f7f;
  return ((word | (control & notNewline & notTab)) & 0x80808080) !== 0;
}

/** A window of a log, with one kind of line end, and without colour codes or control characters. */
export class CleanText {
  readonly bytes = new Uint8Array(MOST_LINE_BYTES + WINDOW_BYTES + 1);
  length = 0;
  private readonly words = new DataView(this.bytes.buffer);
  /** Bytes that this window has taken in, and how many of them text would not have. */
  private taken = 0;
  private zeros = 0;
  private controls = 0;
  private state: 'text' | 'return' | 'escape' | 'code' | 'title' = 'text';

  get full(): boolean {
    return this.taken === WINDOW_BYTES;
  }

  /** Takes bytes until the window is full, and returns where it got to. */
  take(chunk: Uint8Array, from: number): number {
    const { bytes, words } = this;
    const source = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    const to = Math.min(chunk.length, from + WINDOW_BYTES - this.taken);
    for (let i = from; i < to;) {
      if (this.state === 'text') {
        let { length } = this;
        for (; i + 4 <= to; i += 4, length += 4) {
          const word = source.getInt32(i, true);
          if (hasOdd(word)) break;
          words.setInt32(length, word, true);
        }
        for (const end = Math.min(to, i + 4); i < end; i++) {
          const byte = chunk[i];
          if (byte < SPACE ? byte !== NEWLINE && byte !== TAB : byte > 127) break;
          bytes[length++] = byte;
        }
        this.length = length;
      }
      if (i < to) this.takeOdd(chunk[i++]);
    }
    this.taken += to - from;
    return to;
  }

  /** A simulator pads strings with zeros, so a few of them do not make a file binary. */
  refuseBinary(): void {
    if (this.controls * 50 > this.taken || this.zeros * 3 > this.taken) {
      throw new LogError(
        'The log is a binary file, not text. Give what the bench prints, not a waveform or a database.',
      );
    }
  }

  /** Starts the next window with what is left of this one from `from`. */
  keep(from: number): void {
    this.bytes.copyWithin(0, from, this.length);
    this.length -= from;
    this.taken = this.zeros = this.controls = 0;
  }

  private takeOdd(byte: number): void {
    const { state } = this;
    this.state = 'text';
    if (state === 'return' && byte === NEWLINE) return;
    if (state === 'escape' && byte >= SPACE) {
      if (byte === OPEN_BRACKET || byte < 0x30) this.state = 'code';
      else if (byte === CLOSE_BRACKET) this.state = 'title';
    } else if (state === 'title' && byte >= SPACE) {
      // A window's title or a link runs up to a control character.
      this.state = 'title';
    } else if (state === 'code' && byte >= SPACE) {
      if (byte < 0x40) this.state = 'code';
    } else if (byte === ESCAPE) {
      this.state = 'escape';
    } else if (byte === RETURN) {
      this.state = 'return';
      this.bytes[this.length++] = NEWLINE;
    } else if (byte > 127) {
      this.takeWide(byte);
    } else if (byte >= SPACE || byte === NEWLINE || byte === TAB) {
      this.bytes[this.length++] = byte;
    } else if (byte === 0) {
      this.zeros++;
    } else if (!HARMLESS.has(byte)) {
      this.controls++;
    }
  }

  private takeWide(byte: number): void {
    const { bytes, length } = this;
    const before = length > 0 ? bytes[length - 1] : 0;
    // By itself, this is the no-break space of the older code pages.
    bytes[this.length++] = byte === 0xa0 && before < 128 ? SPACE : byte;
    const size = before === 0xc2 || length < 2 ? 2 : 3;
    const plain = PLAIN.get((size === 3 ? bytes[length - 2] << 16 : 0) | (before << 8) | byte);
    if (plain === undefined) return;
    this.length -= size;
    if (plain !== DROPPED) bytes[this.length++] = plain;
  }
}
