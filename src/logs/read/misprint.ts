import { textAt } from './bytes.js';
import type { Column } from './column.js';
import { Form } from './literal.js';
import type { Tokens } from './tokens.js';

const VALUES_TRIED = 1000;
const LEAST_VALUES = 4;

/**
 * A sentence for a column whose first values do not fit as they are written, and all would if the
 * bench had printed them with the wrong format. They are still read as written: it may be a fault.
 */
export function misprintOf(
  { bytes, from, to, form, value }: Tokens,
  { loggable, half }: Column,
  own: readonly number[],
): string | undefined {
  const tried = own.slice(0, VALUES_TRIED).filter((i) => form[i] < Form.Unknown);
  if (half || tried.length < LEAST_VALUES) return undefined;
  const least = Math.min(...tried.map((i) => value[i]));
  const most = Math.max(...tried.map((i) => value[i]));
  const fits = (read: (i: number) => number): boolean =>
    tried.every((i) => loggable.canGive(read(i)));
  if (least < 0 && !fits((i) => value[i] >>> 0)) {
    for (let bits = 2; bits < 32; bits++) {
      const half = 2 ** (bits - 1);
      if (least < -half || most >= half || !fits((i) => value[i] & (2 * half - 1))) continue;
      const type = bits === 8 ? 'a signed byte' : `a signed number of ${bits} bits`;
      return `The values would fit without their sign, so the bench may print it as ${type}.`;
    }
  }
  if (most < 10 || tried.some((i) => form[i] !== Form.Hex)) return undefined;
  const decimal = (i: number): number =>
    Number(/^(?:0x|\d*'h) *(\d+)$/i.exec(textAt(bytes, from[i], to[i]))?.[1]);
  return tried.every((i) => decimal(i) < 2 ** 32) && fits(decimal) && !fits((i) => value[i])
    ? 'The values have no hex letters and would fit as decimal, so the bench may print decimal digits after a hex prefix.'
    : undefined;
}
