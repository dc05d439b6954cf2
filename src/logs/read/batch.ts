import { shorten } from '../../syntax/source.js';
import { LETTER, textAt } from './bytes.js';
import { readAs } from './chooseBase.js';
import type { Column } from './column.js';
import { Form } from './literal.js';
import type { Base } from './inputs.js';
import { doubled, type Tokens } from './tokens.js';

const MOST_WORDS = 16;
/** What scripts and spreadsheets write for no value. */
const NO_VALUE = /^(?:null|none|nan|na|nil|u+)$/i;
const DIGITS = /(?:^-?|'s?[hdbo]\s*-?|["#(])(?:0x)?([\da-f]+)[h"#)]*$/i;
const LITERAL = /^(?:0x[\da-f]+|0o[0-7]+|0b[01]+|\d+)$/i;
const PREFIXES: Readonly<Partial<Record<Base | number, string>>> = {
  hex: '0x',
  binary: '0b',
  [Form.Hex]: '0x',
  [Form.Binary]: '0b',
  [Form.Octal]: '0o',
};

/** The values of one window of a log, in the log's order. */
export class Batch {
  count = 0;
  /** The variable's index, or `~index` for a value that was left out. */
  variable = new Int32Array(64);
  value = new Uint32Array(64);
  line = new Uint32Array(64);
  /** The id of each value's strand. */
  strand = new Int32Array(64);
  /** Lines so far, in all windows, that held a value. */
  linesUsed = 0;
  private lastLine = 0;

  /** Reads each token as its column says. */
  fill(tokens: Tokens, columns: readonly Column[]): void {
    this.makeRoom(tokens.count);
    let count = 0;
    for (let i = 0; i < tokens.count; i++) {
      const id = tokens.column[i];
      if (id < 0 || columns[id].ignored) continue;
      const column = columns[id];
      const form = tokens.form[i];
      const line = tokens.line[i];
      const base = column.bases[tokens.strand[i]];
      let value = form === Form.Digits ? readAs(tokens, i, base) : valueOf(tokens, i, column, base);
      if (column.half) value = halfOf(tokens, i, value, base, column.half);
      if (value < 2 ** 32 && value >= -(2 ** 31)) {
        column.values++;
        column.forms[form]++;
        if (value < 0) column.signed = true;
        this.variable[count] = column.loggable.index;
        this.value[count] = value;
      } else {
        leaveOut(tokens, i, column, value);
        this.variable[count] = ~column.loggable.index;
      }
      this.strand[count] = tokens.strand[i];
      this.line[count++] = line;
      if (line !== this.lastLine) this.linesUsed++;
      this.lastLine = line;
    }
    this.count = count;
  }

  push(variable: number, value: number, line: number): void {
    this.makeRoom(this.count + 1);
    this.variable[this.count] = variable;
    this.value[this.count] = value;
    this.line[this.count++] = line;
  }

  private makeRoom(count: number): void {
    while (this.variable.length < count) {
      this.variable = doubled(this.variable);
      this.value = doubled(this.value);
      this.line = doubled(this.line);
      this.strand = doubled(this.strand);
    }
  }
}

/** NaN where there is none. */
function valueOf(tokens: Tokens, i: number, column: Column, base: Base | undefined): number {
  const form = tokens.form[i];
  const from = tokens.from[i];
  if (form === Form.Other || LETTER[tokens.bytes[from]]) {
    const mayBeMember = form !== Form.Letters || column.loggable.enums().size > 0;
    const member = mayBeMember ? column.members.get(tokens.bytes, from, tokens.to[i]) : undefined;
    if (member !== undefined) {
      column.named++;
      column.hasCapitals ??= /[A-Z]/.test(textAt(tokens.bytes, from, tokens.to[i]));
      column.forms[form]--;
      return member;
    }
  }
  switch (form) {
    case Form.Letters:
      return base === 'hex' ? tokens.other[i] : NaN;
    case Form.ZeroB:
      return base === 'hex' ? tokens.other[i] : tokens.value[i];
    case Form.Thousand:
      return column.thousands ? tokens.value[i] : tokens.other[i];
    default:
      return form < Form.Unknown ? tokens.value[i] : NaN;
  }
}

/** `rough` is the whole value, which has lost its last bits if it is large, so the digits are read again. */
function halfOf(
  { bytes, from, to, form }: Tokens,
  i: number,
  rough: number,
  base: Base | undefined,
  half: Column['half'],
): number {
  if (!(Math.abs(rough) <= 2 ** 64)) return rough;
  const take = (whole: bigint): number =>
    Number(BigInt.asUintN(32, half === 'high' ? whole >> 32n : whole));
  if (Number.isSafeInteger(rough)) return take(BigInt(rough));
  const text = textAt(bytes, from[i], to[i]).replace(/[_,]/g, '');
  const digits = DIGITS.exec(text)?.[1];
  const prefix = form[i] > Form.Thousand ? PREFIXES[form[i]] : PREFIXES[base ?? 'decimal'];
  const literal = `${prefix ?? ''}${digits}`;
  return LITERAL.test(literal) ? take(BigInt(literal) * BigInt(Math.sign(rough))) : NaN;
}

function leaveOut(tokens: Tokens, i: number, column: Column, value: number): void {
  const form = tokens.form[i];
  const unread = tokens.from[i] === tokens.to[i] ? 'empty' : 'unreadable';
  const why = form === Form.Unknown ? 'unknown' : Number.isNaN(value) ? unread : 'wide';
  const line = tokens.line[i];
  const text = (): string => shorten(textAt(tokens.bytes, tokens.from[i], tokens.to[i]), 40);
  (column.leftOut[why] ??= { count: 0, line, text: text() }).count++;
  if (why !== 'unreadable' || column.words.size === MOST_WORDS) return;
  const word = text();
  if (!/^[a-z_][\w: '-]*$/i.test(word) || NO_VALUE.test(word)) return;
  const seen = column.words.get(word) ?? { count: 0, line, text: word };
  seen.count++;
  column.words.set(word, seen);
}
