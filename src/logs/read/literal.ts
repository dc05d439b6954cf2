import {
  APOSTROPHE,
  BLANK,
  byteClass,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  HASH,
  LETTER,
  MINUS,
  OPEN_BRACKET,
  OPEN_PAREN,
  QUOTE,
  skipBlanks,
  textAt,
  ZERO,
} from './bytes.js';

/** How a value is written. What the first four mean is decided for their whole column. */
export const Form = {
  /** Digits alone: decimal, hex or binary. */
  Digits: 0,
  /** Hex digits with a letter among them, which may also be a member's name. */
  Letters: 1,
  /** Such as `0b10`: binary, unless the column is hex. */
  ZeroB: 2,
  /** Such as `2.000` or `1,124`: one number, or only its first digits. */
  Thousand: 3,
  /** These say their own base. */
  Decimal: 4,
  Hex: 5,
  Binary: 6,
  Octal: 7,
  /** It has an `x` or a `z`. */
  Unknown: 8,
  Other: 9,
} as const;

const DIGIT_VALUE = Uint8Array.from({ length: 256 }, (_, byte) => {
  const value = parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? 16 : value;
});
const UNKNOWN_DIGIT = byteClass(/[xz?]/i);
const IN_WRAPPER = byteClass(/[\w.:(]/);
const UNDERSCORE = 0x5f;
/** The first byte of a full-width digit. */
const FULL_WIDTH = 0xef;
const LOWER_CASE = 0x20;
const [B, D, H, O, S, X] = Array.from('bdhosx', (char) => char.charCodeAt(0));
/** As in `50ns` or `64 bytes`. */
export const UNITS = '[munpf]s|bytes?|bits?|cycles?';
/** With C's `7u`. */
const UNIT = new RegExp(`(?<=\\d)(?: *(?:${UNITS})|ul{0,2})$`, 'i');
const VHDL = /^(?:\d*[us]?([xbod])"(\w+)"|(2|8|10|16)#(\w+)#)$/i;
const VHDL_RADIX: Readonly<Record<string, Radix>> = { x: 16, b: 2, o: 8, d: 10 };
const RADIX_FORM = { 2: Form.Binary, 8: Form.Octal, 10: Form.Decimal, 16: Form.Hex };

type Radix = keyof typeof RADIX_FORM;

/** Reads one value after another. The results stand in its fields, so that nothing is allocated. */
export class Literal {
  /** May be negative, or need more than 32 bits. */
  value = 0;
  /** The other reading: as hex, or for `2.000` and `1,124` the first digits. */
  other = 0;

  /** Returns the form. */
  read(bytes: Uint8Array, from: number, to: number): number {
    let decimal = 0;
    let hex = 0;
    let letters = false;
    for (let i = from; i < to; i++) {
      const digit = DIGIT_VALUE[bytes[i]];
      if (digit < 16) {
        if (digit > 9) letters = true;
        decimal = decimal * 10 + digit;
        hex = hex * 16 + digit;
      } else if (bytes[i] !== UNDERSCORE || i === from) {
        return this.readMarked(bytes, from, to, i);
      }
    }
    this.value = decimal;
    this.other = hex;
    if (!letters) return Form.Digits;
    const zeroB = bytes[from] === ZERO && (bytes[from + 1] | LOWER_CASE) === B;
    return zeroB && this.digits(bytes, from + 2, to, 2) === Form.Binary ? Form.ZeroB : Form.Letters;
  }

  /** Sets `value` from digits in one radix. */
  digits(bytes: Uint8Array, from: number, to: number, radix: Radix): number {
    // `8'd%d` pads between the prefix and the digits.
    while (from < to && BLANK[bytes[from]]) from++;
    let value = 0;
    let form: number = from < to ? RADIX_FORM[radix] : Form.Other;
    for (let i = from; i < to; i++) {
      const digit = DIGIT_VALUE[bytes[i]];
      if (digit < radix) value = value * radix + digit;
      else if (UNKNOWN_DIGIT[bytes[i]]) form = Form.Unknown;
      else if (bytes[i] !== UNDERSCORE) return Form.Other;
    }
    this.value = value;
    return form;
  }

  /** `mark` is the first byte that is no hex digit. */
  private readMarked(bytes: Uint8Array, from: number, to: number, mark: number): number {
    const byte = bytes[mark];
    if (byte === MINUS && mark === from && to > from + 1 && bytes[from + 1] !== MINUS) {
      const form = this.read(bytes, from + 1, to);
      this.value = -this.value;
      if (form === Form.Digits || form === Form.Thousand) return Form.Decimal;
      return form >= Form.Decimal ? form : Form.Other;
    }
    const last = bytes[to - 1];
    if (last === CLOSE_PAREN) return this.readWrapped(bytes, from, to);
    if (last === QUOTE || last === HASH) return this.readVhdl(bytes, from, to);
    let form: number = Form.Other;
    if (mark === to - 1 && mark > from && (byte | LOWER_CASE) === H) {
      form = this.digits(bytes, from, mark, 16);
    } else if (byte === APOSTROPHE) {
      const at = mark + ((bytes[mark + 1] | LOWER_CASE) === S ? 2 : 1);
      const letter = at < to ? bytes[at] | LOWER_CASE : 0;
      const radix = letter === H ? 16 : letter === D ? 10 : letter === B ? 2 : letter === O ? 8 : 0;
      const isSigned = at > mark + 1;
      const first = skipBlanks(bytes, at + 1);
      const isNegative = radix === 10 && first < to && bytes[first] === MINUS;
      if (radix) form = this.digits(bytes, isNegative ? first + 1 : at + 1, to, radix);
      if (isNegative) this.value = -this.value;
      else if (isSigned) this.extendSign(Number(textAt(bytes, from, mark)));
    } else if (mark === from + 1 && bytes[from] === ZERO && (byte | LOWER_CASE) === X) {
      form = to === mark + 1 ? Form.Unknown : this.digits(bytes, mark + 1, to, 16);
    } else if (UNKNOWN_DIGIT[byte]) {
      form = this.digits(bytes, from, to, 16);
    }
    const mayBeNumber =
      DIGIT_VALUE[bytes[from]] < 10 || bytes[from] < 0x41 || bytes[from] === FULL_WIDTH;
    return form === Form.Other && mayBeNumber && to - from < 64
      ? this.readRare(textAt(bytes, from, to))
      : form;
  }

  /** `Some(5)`, `np.int64(5)` and `tensor([5])` are 5. */
  private readWrapped(bytes: Uint8Array, from: number, to: number): number {
    const open = bytes.subarray(from, to).lastIndexOf(OPEN_PAREN) + from;
    if (open <= from || !LETTER[bytes[from]]) return Form.Other;
    for (let at = from; at < open; at++) if (!IN_WRAPPER[bytes[at]]) return Form.Other;
    while (bytes[to - 1] === CLOSE_PAREN) to--;
    const list = Number(bytes[open + 1] === OPEN_BRACKET && bytes[to - 1] === CLOSE_BRACKET);
    const [start, end] = [open + 1 + list, to - list];
    return start < end ? this.read(bytes, start, end) : Form.Other;
  }

  /** `x"0F9C"` and `16#0F9C#`. */
  private readVhdl(bytes: Uint8Array, from: number, to: number): number {
    const match = to - from < 80 ? VHDL.exec(textAt(bytes, from, to)) : null;
    if (!match) return Form.Other;
    const radix = match[1] ? VHDL_RADIX[match[1].toLowerCase()] : (Number(match[3]) as Radix);
    const digits = match[2] ?? match[4];
    if (/[uw]/i.test(digits)) return Form.Unknown;
    return this.digits(bytes, to - 1 - digits.length, to - 1, radix);
  }

  /** `8'shf8` is -8. */
  private extendSign(width: number): void {
    if (width > 1 && this.value >= 2 ** (width - 1) && width < 32) this.value -= 2 ** width;
  }

  /** What spreadsheets, scripts and other languages make of a whole number. */
  private readRare(written: string): number {
    const text = written.normalize('NFKC').replace(/^['+]/, '').replace(UNIT, '');
    if (/^[xz]$/i.test(text)) return Form.Unknown;
    if (/^[1-9]\d{0,2}([,.' ])\d{3}(?:\1\d{3})*$/.test(text)) {
      this.value = Number(text.replace(/\D/g, ''));
      this.other = parseInt(text, 10);
      return /^\d+(?:\.000|(?:,\d+)+)$/.test(text) ? Form.Thousand : Form.Decimal;
    }
    const grouped = /^(\d{1,3}(?:[,.' ]\d{3})+)[.,]0{1,2}$/.exec(text);
    const real = /^(\d+)(?:[.,](\d*))?(?:e\+?(\d+))?$/i.exec(
      grouped?.[1].replace(/\D/g, '') ?? text,
    );
    if (!real) return Form.Other;
    const [, whole, fraction = '', exponent = '0'] = real;
    this.value = Number(`${whole}.${fraction}e${exponent}`);
    // `2.147E+09` has lost its last digits.
    const complete = fraction.length >= Number(exponent);
    return complete && Number.isInteger(this.value) ? Form.Decimal : Form.Other;
  }
}
