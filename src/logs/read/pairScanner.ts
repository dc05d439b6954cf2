import {
  APOSTROPHE,
  BLANK,
  byteClass,
  ByteMemo,
  CLOSE_BRACKET,
  COLON,
  DIGIT,
  DOT,
  EQUALS,
  LETTER,
  MINUS,
  NEWLINE,
  OPEN_BRACKET,
  QUOTE,
  skipBlanks,
  textAt,
  trimBlanks,
  WORD,
  ZERO,
} from './bytes.js';
import type { Columns } from './columns.js';
import type { Label } from './labels.js';
import { Labelled, LineScanner } from './scanner.js';
import type { Tokens } from './tokens.js';

const MOST_LABEL_BYTES = 256;
const STOPS = byteClass(/[=:\n]/);
const QUOTES = byteClass(/["'\\]/);
const IN_VALUE = byteClass(/[\w?#]/);
const SMALL_LETTER = byteClass(/[a-z]/);
const BASE_LETTER = byteClass(/[hdbo]/i);
const CLOSING = Uint8Array.from({ length: 256 }, (_, byte) =>
  `')]>`.charCodeAt(`'([<`.indexOf(String.fromCharCode(byte))),
);
const GREATER = 0x3e;
const LESS = 0x3c;
const PLUS = 0x2b;
const SMALL_S = 0x73;
const SMALL_X = 0x78;
/** What stands before a line number in a simulator's own messages. */
const SOURCE_FILE = /\.(?:s?vh?|vhdl?|c|cc|cpp|h|py|rs)$/;

/** `name=value` and `name: value`, anywhere in a line. */
export class PairScanner extends LineScanner {
  readonly layout = 'pairs';
  private readonly labels: ByteMemo<Label | undefined>;
  private readonly record: Labelled;

  constructor(
    private readonly columns: Columns,
    line: number,
  ) {
    super(line);
    this.record = new Labelled(columns);
    this.labels = new ByteMemo((text) =>
      SOURCE_FILE.test(text) ? undefined : columns.labels.find(text),
    );
  }

  protected scanLine(tokens: Tokens, from: number): number {
    const { bytes } = tokens;
    const { labels } = this.columns;
    /** Where the last value ended. */
    let rest = from;
    let struct: string | undefined;
    for (let at = from; ; at++) {
      while (!STOPS[bytes[at]]) at++;
      const sign = bytes[at];
      if (sign === NEWLINE) {
        this.record.finish(tokens);
        return at;
      }
      if (bytes[at + 1] === sign) {
        at++;
        continue;
      }
      const labelEnd = endOfLabel(bytes, rest, at);
      const labelStart = startOfLabel(bytes, rest, labelEnd);
      let label = labelStart < labelEnd ? this.labels.get(bytes, labelStart, labelEnd) : undefined;
      if (!label) continue;

      if (bytes[at + 1] === (sign === COLON ? EQUALS : GREATER)) at++;
      let start = skipBlanks(bytes, at + 1);
      if (bytes[start] === QUOTE || isEnclosed(bytes, start)) start++;
      const end = endOfValue(bytes, start);
      const next = skipBlanks(bytes, end);
      const isLabel =
        bytes[next] === EQUALS ||
        (bytes[end] === COLON && sign === COLON && bytes[start - 1] !== LESS);
      if (end === start || (isLabel && LETTER[bytes[start]])) continue;

      if (label.subjects.length > 1) {
        struct = labels.structIn(textAt(bytes, rest, labelStart)) ?? struct;
        label = labels.within(struct, label);
      }
      const alone = this.record.isEmpty;
      if (sign === COLON && alone && isProse(bytes, next)) label = label.inProse;
      this.record.add(tokens, label, start, end, this.line);
      rest = end;
      at = end - 1;
    }
  }
}

/** Before the blanks, the quotes and an index such as `[31:0]`. */
function endOfLabel(bytes: Uint8Array, from: number, sign: number): number {
  let end = trimBlanks(bytes, from, sign);
  while (end > from && QUOTES[bytes[end - 1]]) end--;
  if (bytes[end - 1] !== CLOSE_BRACKET) return end;
  for (let at = end - 2; at > from && at > end - 16; at--) {
    if (bytes[at] === OPEN_BRACKET) return at;
  }
  return end;
}

/** Returns `end` where there is no name, as in a time of day. */
function startOfLabel(bytes: Uint8Array, from: number, end: number): number {
  const least = Math.max(from, end - MOST_LABEL_BYTES);
  let at = end;
  while (at > least && WORD[bytes[at - 1]]) at--;
  if (!LETTER[bytes[at]]) return end;
  for (;;) {
    const joint =
      bytes[at - 1] === DOT ? 1 : bytes[at - 1] === COLON && bytes[at - 2] === COLON ? 2 : 0;
    if (joint === 0 || at - joint <= least || !WORD[bytes[at - joint - 1]]) return at;
    at -= joint;
    while (at > least && WORD[bytes[at - 1]]) at--;
  }
}

/** `'READ'` and `[12]` are one value within marks. `'hff` and `[0, 9]` are not. */
function isEnclosed(bytes: Uint8Array, start: number): boolean {
  const closing = CLOSING[bytes[start]];
  if (closing === 0) return false;
  let at = start + 1;
  while (WORD[bytes[at]] || bytes[at] === MINUS || bytes[at] === DOT) at++;
  if (bytes[at] !== COLON) return bytes[at] === closing;
  // `'Op::Read'`, or a member as Python shows it: `<Op.READ: 0>`.
  return LETTER[bytes[start + 1]] === 1;
}

function endOfValue(bytes: Uint8Array, start: number): number {
  let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  for (; ; at++) {
    const byte = bytes[at];
    if (IN_VALUE[byte]) continue;
    if (byte === COLON && bytes[at + 1] === COLON) at++;
    else if (byte === APOSTROPHE || byte === DOT) {
      if (!WORD[bytes[at + 1]]) break;
    } else if (BLANK[byte] && endsInPrefix(bytes, start, at)) {
      at = skipBlanks(bytes, at);
      if (bytes[at] !== MINUS) at--;
    } else if (byte === MINUS && endsInPrefix(bytes, start, at) && DIGIT[bytes[at + 1]]) {
      continue;
    } else if (byte !== PLUS || !DIGIT[bytes[start]] || !DIGIT[bytes[at + 1]]) break;
  }
  return at;
}

/** A format such as `8'd%d` pads its digits with blanks. */
function endsInPrefix(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 2) return false;
  const signed = bytes[end - 2] === SMALL_S ? 1 : 0;
  if (bytes[end - 2 - signed] === APOSTROPHE) return BASE_LETTER[bytes[end - 1]] === 1;
  return (
    end - start === 2 &&
    bytes[start] === ZERO &&
    bytes[start + 1] === SMALL_X &&
    BLANK[bytes[end + 1]] === 1
  );
}

/** Whether a sentence goes on from here, with no further pair in it. */
function isProse(bytes: Uint8Array, from: number): boolean {
  if (!SMALL_LETTER[bytes[from]]) return false;
  while (!STOPS[bytes[from]]) from++;
  return bytes[from] === NEWLINE;
}
