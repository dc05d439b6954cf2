// Where the value of a pair begins and ends, in a line that may hold anything else.

import {
  APOSTROPHE,
  BLANK,
  byteClass,
  CLOSE_PAREN,
  COLON,
  COMMA,
  DIGIT,
  DOT,
  IN_WORD,
  LETTER,
  MINUS,
  NEWLINE,
  OPEN_PAREN,
  QUOTE,
  skipBlanks,
  ZERO,
} from './bytes.js';

const IN_VALUE = byteClass(/[\w?#$]/);
/** What may go on with a value, where it stands between the right neighbours. */
const MAY_JOIN = byteClass(/[:'. \t+,"(-]/);
const BASE_LETTER = byteClass(/[hdbo]/i);
const VHDL_BASE = byteClass(/[xbod]/i);
const CLOSING = Uint8Array.from({ length: 256 }, (_, byte) =>
  `')]>`.charCodeAt(`'([<`.indexOf(String.fromCharCode(byte))),
);
const IN_WRAPPER = byteClass(/[\w.:'"([\]-]/);
const PLUS = 0x2b;
const SMALL_S = 0x73;
const SMALL_X = 0x78;
const MOST_QUOTED_BYTES = 64;

/** Past an opening mark: `'READ'`, `[12]` and `( 'h1f)` are one value within marks. `'hff` and `[0, 9]` are not. */
export function startOfValue(bytes: Uint8Array, start: number): number {
  if (bytes[start] === QUOTE) return start + 1;
  const closing = CLOSING[bytes[start]];
  if (closing === 0) return start;
  // Words, `'Op::Read'`, or a member as Python shows it: `<Op.READ: 0>`.
  const isName = LETTER[bytes[start + 1]] === 1;
  const inBrackets = closing === APOSTROPHE ? start : skipBlanks(bytes, start + 1);
  if (inBrackets > start && bytes[skipBlanks(bytes, endOfValue(bytes, inBrackets))] === closing)
    return inBrackets;
  let at = start + 1;
  while (IN_WORD[bytes[at]] || bytes[at] === MINUS || bytes[at] === DOT) at++;
  if (bytes[at] === closing || (isName && bytes[at] === COLON)) return start + 1;
  if (!isName || !BLANK[bytes[at]]) return start;
  while (LETTER[bytes[at]] || BLANK[bytes[at]]) at++;
  return bytes[at] === closing && !IN_WORD[bytes[at + 1]] ? start + 1 : start;
}

export function endOfValue(bytes: Uint8Array, start: number): number {
  let at = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  for (;;) {
    while (IN_VALUE[bytes[at]]) at++;
    const next = MAY_JOIN[bytes[at]] ? pastJoint(bytes, start, at) : at;
    if (next === at) return at;
    at = next;
  }
}

/** The end of the words in quotes that begin at `start`, or else `end`. */
export function endOfQuoted(bytes: Uint8Array, start: number, end: number): number {
  const mark = bytes[start - 1];
  if (mark !== QUOTE && mark !== APOSTROPHE) return end;
  for (let at = end; at < start + MOST_QUOTED_BYTES && bytes[at] !== NEWLINE; at++) {
    if (bytes[at] === mark) return at;
  }
  return end;
}

/** Past the mark at `at` if the value goes on with it, and otherwise `at`. */
function pastJoint(bytes: Uint8Array, start: number, at: number): number {
  switch (bytes[at]) {
    case COLON:
      return bytes[at + 1] === COLON ? at + 2 : at;
    case APOSTROPHE:
    case DOT:
      return at + IN_WORD[bytes[at + 1]];
    case PLUS:
      return at + (DIGIT[bytes[start]] & DIGIT[bytes[at + 1]]);
    case MINUS:
      return endsInPrefix(bytes, start, at) ? at + DIGIT[bytes[at + 1]] : at;
    case COMMA:
      return isThousands(bytes, start, at) ? at + 1 : at;
    case QUOTE:
      return pastBitString(bytes, start, at);
    case OPEN_PAREN:
      return LETTER[bytes[start]] ? pastWrapped(bytes, at) : at;
    default:
      return endsInPrefix(bytes, start, at) ? skipBlanks(bytes, at) : at;
  }
}

/** A format such as `8'd%d` pads its digits with blanks. */
function endsInPrefix(bytes: Uint8Array, start: number, at: number): boolean {
  let end = at;
  while (end > start && BLANK[bytes[end - 1]]) end--;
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

/** Whether a comma has one to three digits before it and three behind, as in `1,124`. */
function isThousands(bytes: Uint8Array, start: number, comma: number): boolean {
  for (let i = 1; i <= 3; i++) if (!DIGIT[bytes[comma + i]]) return false;
  let at = comma;
  while (at > start && DIGIT[bytes[at - 1]]) at--;
  const leads = at === start ? bytes[at] !== ZERO : !IN_WORD[bytes[at - 1]];
  return leads && at < comma && comma - at <= 3 && !DIGIT[bytes[comma + 4]];
}

/** VHDL's `x"0F9C"`. */
function pastBitString(bytes: Uint8Array, start: number, quote: number): number {
  if (quote === start || quote - start > 4 || !VHDL_BASE[bytes[quote - 1]]) return quote;
  let at = quote + 1;
  while (IN_WORD[bytes[at]]) at++;
  return at > quote + 1 && bytes[at] === QUOTE ? at + 1 : quote;
}

/** `Some(5)` and `tensor([5])`, to any depth. */
function pastWrapped(bytes: Uint8Array, open: number): number {
  let [at, depth] = [open, 0];
  for (; IN_WRAPPER[bytes[at]] && at < open + MOST_QUOTED_BYTES; at++) {
    if (bytes[at] === OPEN_PAREN) depth++;
  }
  for (; depth > 0 && bytes[at] === CLOSE_PAREN; depth--) at++;
  return depth === 0 ? at : open;
}
