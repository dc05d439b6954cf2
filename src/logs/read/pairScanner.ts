import {
  APOSTROPHE,
  BLANK,
  byteClass,
  ByteMemo,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  DIGIT,
  DOT,
  EQUALS,
  IN_WORD,
  LETTER,
  NEWLINE,
  OPEN_BRACE,
  OPEN_BRACKET,
  skipBlanks,
  textAt,
  trimBlanks,
} from './bytes.js';
import type { Columns } from './columns.js';
import type { Label } from './labels.js';
import { Form, Literal } from './literal.js';
import { endOfQuoted, endOfValue, startOfValue } from './pairValue.js';
import { Labelled, LineScanner } from './scanner.js';
import type { Loggable } from './inputs.js';
import type { Tokens } from './tokens.js';

const MOST_LABEL_BYTES = 256;
const STOPS = byteClass(/[=:\n]/);
const STOPS_AND_GAPS = byteClass(/[=:\n \t([]/);
const BETWEEN = byteClass(/[ \t,;|<>"-]/);
const AFTER_INDEX = byteClass(/[=:.([]/);
const QUOTES = byteClass(/["'\\]/);
const SMALL_LETTER = byteClass(/[a-z]/);
const AFTER_NOTHING = byteClass(/[\n,;|)\]}@]/);
const IN_ARRAY = byteClass(/[ \t,{}]/);
const AFTER_ELEMENT = byteClass(/[\n,:}]/);
const GREATER = 0x3e;
const LESS = 0x3c;
/** What stands before a line number in a simulator's own messages. */
const SOURCE_FILE = /\.(?:s?vh?|vhdl?|c|cc|cpp|h|py|rs)$/;

/** `name=value` and `name: value`, anywhere in a line, and for some names `name value`, `name(value)` and `name[value]`. */
export class PairScanner extends LineScanner {
  readonly layout = 'pairs';
  protected readonly labels: ByteMemo<Label | undefined>;
  protected readonly record: Labelled;
  private readonly isName = new ByteMemo((text) => this.columns.labels.match(text) !== undefined);
  private readonly literal = new Literal();

  constructor(
    protected readonly columns: Columns,
    line: number,
    /** The variables whose values need no sign before them. */
    private readonly signless?: ReadonlySet<Loggable>,
  ) {
    super(line);
    this.record = new Labelled(columns);
    this.labels = new ByteMemo((text) =>
      SOURCE_FILE.test(text) ? undefined : columns.labels.find(text),
    );
  }

  protected scanLine(tokens: Tokens, from: number): number {
    const { bytes } = tokens;
    const { labels, members } = this.columns;
    const stops = this.signless ? STOPS_AND_GAPS : STOPS;
    /** Where the last value ended. */
    let rest = from;
    let struct: string | undefined;
    for (let at = from; ; at++) {
      while (!stops[bytes[at]]) at++;
      const sign = bytes[at];
      if (sign === NEWLINE) {
        this.record.finish(tokens, from, at);
        return at;
      }
      const isGap = !STOPS[sign];
      if (isGap ? !IN_WORD[bytes[at - 1]] : bytes[at + 1] === sign) {
        if (!isGap) at++;
        continue;
      }
      const labelEnd = endOfLabel(bytes, rest, at);
      const labelStart = startOfLabel(bytes, rest, labelEnd);
      if (labelStart === labelEnd) continue;
      // Only what a number follows is worth remembering as a name.
      if (isGap && !this.mayBeLabel(bytes, labelStart, labelEnd, at)) continue;
      let label = this.labels.get(bytes, labelStart, labelEnd);
      if (!label || (isGap && !this.signless?.has(label.loggables[0]))) continue;

      if (!isGap && bytes[at + 1] === (sign === COLON ? EQUALS : GREATER)) at++;
      const next = skipBlanks(bytes, at + 1);
      if (bytes[next] === APOSTROPHE && bytes[next + 1] === OPEN_BRACE) {
        rest = this.addElements(tokens, label.inArray, next);
        at = Math.max(at, rest - 1);
        continue;
      }
      const start = startOfValue(bytes, isGap ? pastLink(bytes, next) : next);
      let end = endOfValue(bytes, start);
      if (end === start && (isGap || !isEmptyAt(bytes, start))) continue;
      if (LETTER[bytes[start]]) {
        const isColon = bytes[end] === COLON && sign === COLON && bytes[start - 1] !== LESS;
        const after = bytes[skipBlanks(bytes, end)];
        if (after === EQUALS || isColon) {
          // `op= len=5` lacks a value, and `op: len=5` is a heading.
          if (after !== sign || members.has(bytes, start, end)) continue;
          end = start;
        } else {
          end = members.endOfName(bytes, start, end);
          const quoted = endOfQuoted(bytes, start, end);
          if (quoted > end && !this.isValue(bytes, start, end)) end = quoted;
        }
      }
      // A colon ends a heading as often, so it counts only where a member's name may be missing.
      if (end === start && sign === COLON && label.loggables[0].enums().size === 0) continue;
      if (isGap && !this.isValue(bytes, start, end) && !hasDigit(bytes, start, end)) continue;
      if (sign === OPEN_BRACKET && this.isIndex(bytes, end)) continue;

      if (label.loggables.length > 1) {
        struct = labels.structIn(textAt(bytes, rest, labelStart)) ?? struct;
        label = labels.within(struct, label);
      }
      if (sign === COLON && this.record.isEmpty) {
        const isHeading = end === start && bytes[end] === NEWLINE;
        if (isHeading || isProse(bytes, skipBlanks(bytes, end))) label = label.inProse;
      }
      this.record.add(tokens, label, start, end, this.line);
      rest = end;
      at = end - 1;
    }
  }

  /** An array as `%p` prints it, to any depth: `'{'h7, 'h6}`, or with keys. Returns where its values end. */
  private addElements(tokens: Tokens, label: Label, at: number): number {
    const { bytes } = tokens;
    for (let depth = 0; ;) {
      if (bytes[at] === APOSTROPHE && bytes[at + 1] === OPEN_BRACE) at++;
      if (bytes[at] === OPEN_BRACE) depth++;
      else if (bytes[at] === CLOSE_BRACE && --depth === 0) return at;
      if (IN_ARRAY[bytes[at]]) {
        at++;
        continue;
      }
      const end = endOfElement(bytes, at);
      // A key that is a word is a struct's field, which is read as any other name.
      const isKey = bytes[end] === COLON;
      if (end === at || bytes[end] === NEWLINE || (isKey && LETTER[bytes[at]])) return at;
      if (!isKey) this.record.add(tokens, label, at, trimBlanks(bytes, at, end), this.line);
      at = isKey ? end + 1 : end;
    }
  }

  private mayBeLabel(bytes: Uint8Array, from: number, to: number, gap: number): boolean {
    return DIGIT[bytes[skipBlanks(bytes, gap + 1)]] === 1 || this.isName.get(bytes, from, to);
  }

  /** Whether the brackets whose number ends at `end` select a part, as in `len[3:0]` and `len[4] 7`. */
  private isIndex(bytes: Uint8Array, end: number): boolean {
    if (bytes[end] !== CLOSE_BRACKET) return true;
    let next = end + 1;
    while (BETWEEN[bytes[next]]) next++;
    next = pastLink(bytes, next);
    if (AFTER_INDEX[bytes[next]]) return true;
    const after = endOfValue(bytes, next);
    return after > next && bytes[after] !== OPEN_BRACKET && this.isValue(bytes, next, after);
  }

  private isValue(bytes: Uint8Array, from: number, to: number): boolean {
    return (
      this.literal.read(bytes, from, to) !== Form.Other || this.columns.members.has(bytes, from, to)
    );
  }
}

function endOfElement(bytes: Uint8Array, at: number): number {
  while (!AFTER_ELEMENT[bytes[at]]) at++;
  return at;
}

/** Past the `->` or the `is` that may stand between a name and its value. */
function pastLink(bytes: Uint8Array, at: number): number {
  const isLink =
    BLANK[bytes[at + 2]] && /^(?:->|is)$/.test(String.fromCharCode(bytes[at], bytes[at + 1]));
  return isLink ? skipBlanks(bytes, at + 2) : at;
}

/** Where no value starts: whether there is none, and not one of an unknown form such as `[1, 2]`. */
function isEmptyAt(bytes: Uint8Array, at: number): boolean {
  return QUOTES[bytes[at]] ? bytes[at - 1] === bytes[at] : AFTER_NOTHING[bytes[at]] === 1;
}

function hasDigit(bytes: Uint8Array, from: number, to: number): boolean {
  return bytes.subarray(from, to).some((byte) => DIGIT[byte]);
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
  while (at > least && IN_WORD[bytes[at - 1]]) at--;
  if (!LETTER[bytes[at]]) return end;
  for (;;) {
    const joint =
      bytes[at - 1] === DOT ? 1 : bytes[at - 1] === COLON && bytes[at - 2] === COLON ? 2 : 0;
    if (joint === 0 || at - joint <= least || !IN_WORD[bytes[at - joint - 1]]) return at;
    at -= joint;
    while (at > least && IN_WORD[bytes[at - 1]]) at--;
  }
}

/** Whether a sentence goes on from here, with no further pair in it. */
function isProse(bytes: Uint8Array, from: number): boolean {
  if (!SMALL_LETTER[bytes[from]]) return false;
  while (!STOPS[bytes[from]]) from++;
  return bytes[from] === NEWLINE;
}
