import type { QuestionAnswer } from '../analysis/results.js';
import { formatCount } from '../syntax/source.js';

const MOST_LISTED = 6;

/** `a, b and c`. A long list ends in how many more there are. */
export function listInWords(
  all: readonly string[],
  type: Intl.ListFormatType = 'conjunction',
): string {
  const rest = all.length - MOST_LISTED;
  const shown = rest > 1 ? [...all.slice(0, MOST_LISTED), `${formatCount(rest)} more`] : all;
  return new Intl.ListFormat('en-GB', { type }).format(shown);
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `1 row`, `2,000 rows` */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** `expected >= 1%`. An expectation that is the very answer is not said again. */
export function expectedText(answer: string, expected: string): string {
  return answer === expected ? 'as expected' : `expected ${expected}`;
}

/** What an answer is a share of, or a mean over. */
export function unitOf({ kind, regression }: QuestionAnswer): 'row' | 'test' | 'regression' {
  return regression ? 'regression' : kind === 'tests' || kind === 'total' ? 'test' : 'row';
}
