import type { Column } from './column.js';
import { Literal } from './literal.js';

/** The values that one window of a log holds, in order, before their base is known. */
export class Tokens {
  count = 0;
  column = new Int32Array(1024);
  form = new Uint8Array(1024);
  value = new Float64Array(1024);
  other = new Float64Array(1024);
  from = new Int32Array(1024);
  to = new Int32Array(1024);
  line = new Uint32Array(1024);
  private readonly literal = new Literal();

  constructor(readonly bytes: Uint8Array) {}

  /** Returns the value's form. */
  add(column: Pick<Column, 'id'>, from: number, to: number, line: number): number {
    if (this.count === this.column.length) this.grow();
    const { literal } = this;
    const i = this.count++;
    const form = literal.read(this.bytes, from, to);
    this.column[i] = column.id;
    this.form[i] = form;
    this.value[i] = literal.value;
    this.other[i] = literal.other;
    this.from[i] = from;
    this.to[i] = to;
    this.line[i] = line;
    return form;
  }

  /** A token of plain digits, read as binary. NaN where it has other digits. */
  binary(i: number): number {
    let value = 0;
    for (let at = this.from[i]; at < this.to[i]; at++) {
      const digit = this.bytes[at] - 0x30;
      if (digit < 2) value = value * 2 + digit;
      else if (digit < 10) return NaN;
    }
    return value;
  }

  private grow(): void {
    this.column = doubled(this.column);
    this.form = doubled(this.form);
    this.value = doubled(this.value);
    this.other = doubled(this.other);
    this.from = doubled(this.from);
    this.to = doubled(this.to);
    this.line = doubled(this.line);
  }
}

export function doubled<T extends Int32Array | Uint32Array | Uint8Array | Float64Array>(
  array: T,
): T {
  const larger = new (array.constructor as new (length: number) => T)(array.length * 2);
  larger.set(array);
  return larger;
}
