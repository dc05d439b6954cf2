// The questions that the page writes out for the user.

import type { Interval, Notation } from '../analysis/results.js';
import { formatValue } from './numbers.js';

export { applyFix } from '../syntax/diagnostic.js';
export { MOST_ROWS } from '../syntax/questionLines.js';

const SIGN_BIT = 2 ** 31;

/** The condition that a variable lies in one of the intervals, or in none. It is empty where all values do. */
export function conditionOn(
  name: string,
  intervals: readonly Interval[],
  notation: Notation,
  inside = true,
): string {
  const parts = intervals.map((interval) => {
    const [low, high] = [interval.low >>> 0, interval.high >>> 0];
    const signed = notation.format === 'signed' && low >= SIGN_BIT === high >= SIGN_BIT;
    const subject = signed && (low < high || low >= SIGN_BIT) ? `signed(${name})` : name;
    const as = signed || notation.format !== 'signed' ? notation : 'decimal';
    const [from, to] = [low, high].map((value) => formatValue(value, as));
    if (low === high) return [`${subject} ${inside ? '==' : '!='} ${from}`];
    return [
      ...(signed || low > 0 ? [`${subject} ${inside ? '>=' : '<'} ${from}`] : []),
      ...(signed || high < 2 ** 32 - 1 ? [`${subject} ${inside ? '<=' : '>'} ${to}`] : []),
    ];
  });
  const [inner, outer] = inside ? [' && ', ' || '] : [' || ', ' && '];
  const grouped = (part: string[]): string =>
    part.length > 1 && parts.length > 1 ? `(${part.join(inner)})` : part.join(inner);
  return parts.map(grouped).join(outer);
}
