import {
  BLANK,
  byteClass,
  COLON,
  DIGIT,
  DOT,
  EQUALS,
  skipBlanks,
  SPACE,
  textAt,
  ZERO,
} from '../read/bytes.js';
import type { Tokens } from '../read/tokens.js';

export const MOST_WORDS = 64;

/** For each byte of a word: 1, with 2 for a digit and 4 for a letter that is no hex digit. */
const KIND = Uint8Array.from({ length: 256 }, (_, byte) => {
  const char = String.fromCharCode(byte);
  return /\d/.test(char) ? 3 : /[a-f]/i.test(char) ? 1 : /\w/.test(char) || byte > 127 ? 5 : 0;
});
const PLAIN_WORD = 5;
const POINTS = byteClass(/[<>=-]/);

/** An arrow that stands alone, as in `--> op=1`, is a word, unless it only leads to a value at `end`. */
function endOfArrow(bytes: Uint8Array, from: number, end: number): number {
  if (bytes[from - 1] > SPACE) return from;
  let at = from;
  while (POINTS[bytes[at]]) at++;
  const isAlone = BLANK[bytes[at]] && skipBlanks(bytes, at) < end;
  return isAlone && /[<>]/.test(String.fromCharCode(bytes[from], bytes[at - 1])) ? at : from;
}

export function mix(hash: number, next: number): number {
  return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + next) | 0;
}

/**
 * All that one record says beside its values, word by word. A word is **fixed** if it belongs to the
 * wording of the message. One that has a digit, or follows `=`, is something that the bench filled in.
 */
export class Words {
  count = 0;
  /** How many come from the heading, and how many stand before the first value. */
  inHeading = 0;
  inHead = 0;
  /** The same for all records of one shape. */
  key = 0;
  readonly hash = new Int32Array(MOST_WORDS);
  readonly fixed = new Uint8Array(MOST_WORDS);
  private readonly from = new Int32Array(MOST_WORDS);
  private readonly to = new Int32Array(MOST_WORDS);
  /** Where the record starts. */
  private start = 0;
  private heading: Uint8Array | undefined;
  private headingKey = 0;

  constructor(private readonly tokens: Tokens) {}

  /** `heading` is the text above an indented line. */
  read(record: number, heading: Uint8Array | undefined): void {
    const { tokens } = this;
    const { bytes, from, to, column } = tokens;
    if (heading !== this.heading) {
      this.count = this.key = 0;
      if (heading) this.split(heading, 0, heading.length);
      [this.heading, this.inHeading, this.headingKey] = [heading, this.count, this.key];
    }
    this.count = this.inHeading;
    this.key = this.headingKey;
    let at = (this.start = tokens.recordFrom[record]);
    const first = tokens.recordFirst[record];
    for (let i = first, end = tokens.endOf(record); i < end; at = to[i++]) {
      if (from[i] - at > 1 || KIND[bytes[at]]) this.split(bytes, at, from[i]);
      if (i === first) this.inHead = this.count;
      this.key = mix(this.key, column[i]);
    }
    if (tokens.recordTo[record] > at) this.split(bytes, at, tokens.recordTo[record]);
  }

  /** From the start of one word to the end of another, with this many bytes more on each side. */
  text(first: number, last = first, margin = 0): string {
    const from = Math.max(0, this.from[first] - margin);
    return textAt(this.bytesOf(last), from, this.to[last] + margin);
  }

  /**
   * A word as a time: `12:00:05.3` is 120005. NaN if it does not begin with a digit. With `start`, it
   * is what another record that starts there has in the same place.
   */
  time(k: number, start = this.start): number {
    const bytes = this.bytesOf(k);
    let at = this.from[k] + (k < this.inHeading ? 0 : start - this.start);
    let value = DIGIT[bytes[at]] ? 0 : NaN;
    for (; DIGIT[bytes[at]] || (bytes[at] === COLON && DIGIT[bytes[at + 1]]); at++) {
      if (bytes[at] !== COLON) value = value * 10 + bytes[at] - ZERO;
    }
    return value;
  }

  private bytesOf(k: number): Uint8Array {
    return (k < this.inHeading && this.heading) || this.tokens.bytes;
  }

  private split(bytes: Uint8Array, at: number, end: number): void {
    let { count, key } = this;
    while (at < end && count < MOST_WORDS) {
      const arrow = POINTS[bytes[at]] ? endOfArrow(bytes, at, end) : at;
      if (arrow === at && KIND[bytes[at]] === 0) {
        at++;
        continue;
      }
      const from = at;
      let hash = 0;
      let kinds = arrow > at ? PLAIN_WORD : 0;
      for (; at < end; at++) {
        const byte = bytes[at];
        const kind = KIND[byte];
        const joins =
          kind !== 0 ||
          at < arrow ||
          (kinds === 3 && (byte === COLON || byte === DOT) && DIGIT[bytes[at + 1]]);
        if (!joins) break;
        kinds |= kind;
        hash = (Math.imul(hash, 8191) + byte) | 0;
      }
      const fixed = kinds === PLAIN_WORD && (from === 0 || bytes[from - 1] !== EQUALS);
      key = mix(key, fixed ? hash : 1);
      this.hash[count] = hash;
      this.fixed[count] = fixed ? 1 : 0;
      this.from[count] = from;
      this.to[count++] = at;
    }
    this.count = count;
    this.key = key;
  }
}
