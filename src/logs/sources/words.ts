import {
  BLANK,
  COLON,
  DIGIT,
  DOT,
  EQUALS,
  NEWLINE,
  skipBlanks,
  SPACE,
  textAt,
  ZERO,
} from '../read/bytes.js';
import type { Tokens } from '../read/tokens.js';
import type { Heading } from './headings.js';

const AROUND = 32;
const encoder = new TextEncoder();
const MOST_WORDS = 64;

const [NUMBER, PLAIN_WORD, ARROW] = [3, 5, 8];
/** For each byte of a word: 1, with 2 for a digit and 4 for a letter that is no hex digit. */
const KIND = Uint8Array.from({ length: 256 }, (_, byte) => {
  const char = String.fromCharCode(byte);
  if (/[<>=-]/.test(char)) return ARROW;
  return /\d/.test(char)
    ? NUMBER
    : /[a-f]/i.test(char)
      ? 1
      : /\w/.test(char) || byte > 127
        ? PLAIN_WORD
        : 0;
});

/** An arrow that stands alone, as in `--> op=1`, is a word, unless it only leads to a value at `end`. */
function endOfArrow(bytes: Uint8Array, from: number, end: number): number {
  if (bytes[from - 1] > SPACE) return from;
  let at = from;
  while (KIND[bytes[at]] === ARROW) at++;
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
  /** The same for all records of one template. */
  key = 0;
  readonly hash = new Int32Array(MOST_WORDS);
  readonly fixed = new Uint8Array(MOST_WORDS);
  private readonly from = new Int32Array(MOST_WORDS);
  private readonly to = new Int32Array(MOST_WORDS);
  /** The place of the heading's remark, which counts as one word that is not fixed, or else -1. */
  remark = -1;
  private heading: Heading | undefined;
  private headingBytes = new Uint8Array(0);
  private headingKey = 0;

  constructor(private readonly tokens: Tokens) {}

  read(record: number, heading: Heading | undefined): void {
    const { tokens } = this;
    const { bytes, from, to, column } = tokens;
    if (heading !== this.heading) this.readHeading(heading);
    this.count = this.inHeading;
    this.key = this.headingKey;
    let at = tokens.recordFrom[record];
    const first = tokens.recordFirst[record];
    for (let i = first, end = tokens.endOf(record); i < end; at = to[i++]) {
      if (from[i] - at > 1 || KIND[bytes[at]]) this.split(bytes, at, from[i]);
      if (i === first) this.inHead = this.count;
      // An array has one template, however long it is.
      if (i === first || column[i] !== column[i - 1]) this.key = mix(this.key, column[i]);
    }
    if (tokens.recordTo[record] > at) this.split(bytes, at, tokens.recordTo[record]);
  }

  /** Takes the record to have no words. */
  forget(record: number): void {
    const { column, recordFirst } = this.tokens;
    this.readHeading(undefined);
    this.inHead = 0;
    this.key = column.subarray(recordFirst[record], this.tokens.endOf(record)).reduce(mix, 1);
  }

  text(k: number): string {
    return textAt(this.bytesOf(k), this.from[k], this.to[k]);
  }

  /** Some text before a word and after it, within its line. */
  around(k: number): [string, string] {
    const [bytes, from, to] = [this.bytesOf(k), this.from[k], this.to[k]];
    const before = textAt(bytes, Math.max(0, from - AROUND), from).split('\n');
    return [before[before.length - 1], textAt(bytes, to, to + AROUND).split('\n')[0]];
  }

  /** A word as a time: `12:00:05.3` is 120005. NaN if it does not begin with a digit. */
  time(k: number): number {
    const bytes = this.bytesOf(k);
    let at = this.from[k];
    let value = DIGIT[bytes[at]] ? 0 : NaN;
    for (; DIGIT[bytes[at]] || (bytes[at] === COLON && DIGIT[bytes[at + 1]]); at++) {
      if (bytes[at] !== COLON) value = value * 10 + bytes[at] - ZERO;
    }
    return value;
  }

  private bytesOf(k: number): Uint8Array {
    return k < this.inHeading ? this.headingBytes : this.tokens.bytes;
  }

  private readHeading(heading: Heading | undefined): void {
    const { title = '', remark } = heading ?? {};
    const bytes = (this.headingBytes = encoder.encode(`${remark ?? ''}\n${title}`));
    const end = bytes.indexOf(NEWLINE);
    this.count = this.key = 0;
    this.remark = remark === undefined ? -1 : 0;
    if (remark !== undefined) {
      this.split(bytes, 0, end);
      [this.hash[0], this.fixed[0], this.from[0], this.to[0]] = [this.key, 0, 0, end];
      [this.count, this.key] = [1, 1];
    }
    this.split(bytes, end, bytes.length);
    [this.heading, this.inHeading, this.headingKey] = [heading, this.count, this.key];
  }

  /** This runs over most bytes of a log, so the rare cases stay out of its inner loop. */
  private split(bytes: Uint8Array, at: number, end: number): void {
    let { count, key } = this;
    while (at < end && count < MOST_WORDS) {
      let kinds = KIND[bytes[at]];
      if (kinds === 0) {
        at++;
        continue;
      }
      const from = at;
      let hash = bytes[at++];
      if (kinds === ARROW) {
        const arrow = endOfArrow(bytes, from, end);
        if (arrow === from) continue;
        for (kinds = PLAIN_WORD; at < arrow; at++) hash = mix(hash, bytes[at]);
      }
      for (; at < end; at++) {
        const byte = bytes[at];
        const kind = KIND[byte];
        if (kind & 1) kinds |= kind;
        else if (kinds !== NUMBER || !(byte === COLON || byte === DOT) || !DIGIT[bytes[at + 1]])
          break;
        hash = (Math.imul(hash, 0x01000193) + byte) | 0;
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
