// The mistakes that a comparison can hold, which are the same in a definition and in a question.

import { fail, replaceWith } from './diagnostic.js';
import { quote, textOf, type Span } from './source.js';

/** `first` is `a < b`, and `rest` is ` < c`, with `middle` for `b`. */
export function refuseChain(first: Span, middle: Span, rest: Span): never {
  const whole = { ...first, to: rest.to };
  const meant = `${textOf(first)} && ${textOf(middle)} ${textOf(rest)}`;
  const message = `comparisons do not chain: write ${quote(meant)}`;
  fail('syntax', whole, message, replaceWith(whole, meant));
}

/** `whole` starts with a `!` that binds to its first value, and was meant for all of it. */
export function refuseNegation(whole: Span): never {
  const meant = `!(${textOf(whole).slice(1).trim()})`;
  const message = `\`!\` takes a condition in parentheses: write ${quote(meant)}`;
  fail('syntax', whole, message, replaceWith(whole, meant));
}

/** `side` is held against a `number` that only a signed value can reach. `bare` is without its parentheses. */
export function refuseUnsigned(side: Span, bare: Span, number: Span): never {
  const meant = `signed(${textOf(bare)})`;
  const message = `comparisons are unsigned, so nothing is negative: to compare with ${quote(textOf(number))}, write ${quote(meant)}`;
  fail('syntax', side, message, replaceWith(side, meant));
}
