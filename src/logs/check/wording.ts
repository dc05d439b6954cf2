import { formatShare, toDigits } from '../../formats/rounding.js';
import type { VariableState } from '../../model/variableState.js';
import { quote } from '../../syntax/source.js';

/** How a finding writes a variable and its values. */
export interface FindingWords {
  /** In backticks. */
  readonly name: string;
  value(value: number): string;
  /** The log's name for a value of 64 bits, of which it is the high half. In backticks. */
  readonly highOf?: string;
}

export type WordingOf = (variable: VariableState) => FindingWords;

/** Two shares, with as many digits as it takes to tell them apart. */
export function twoShares(a: number, b: number): [string, string] {
  let texts: [string, string] = [formatShare(a), formatShare(b)];
  for (
    let digits = 4;
    digits < 10 && (texts[0] === texts[1] || /[<>]/.test(texts.join()));
    digits++
  ) {
    const write = (share: number): string => `${toDigits(share * 100, digits)}%`;
    texts = [write(a), write(b)];
  }
  return texts;
}

/** "is 5", or "is from 0 to 9". */
export function isIn({ value }: FindingWords, low: number, high: number): string {
  return low === high ? `is ${value(low)}` : `is from ${value(low)} to ${value(high)}`;
}

/** Each in backticks, and then `rest` as it is. */
export function listed(names: readonly string[], ...rest: string[]): string {
  const all = [...names.map(quote), ...rest];
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} and ${all[all.length - 1]}` : all[0];
}
