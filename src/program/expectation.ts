import type { SyntaxNode } from '@lezer/common';
import { fail, replaceWith } from '../syntax/diagnostic.js';
import { quote, textOf, type Source, type Span } from '../syntax/source.js';
import { asksForShare, type Subject } from './condition.js';

/** One end of the figures that are expected: shares from 0 to 1, or numbers. */
export interface ExpectedEnd {
  readonly figure: number;
  readonly included: boolean;
}

/** `text` is what follows `expect`. */
export type Expectation =
  | { readonly kind: 'never' | 'always'; readonly text: string }
  | {
      readonly kind: 'between';
      readonly text: string;
      readonly low?: ExpectedEnd;
      readonly high?: ExpectedEnd;
    };

/** Throws RvsError. */
export function readExpectation(source: Source, node: SyntaxNode, subject: Subject): Expectation {
  const spanOf = ({ from, to }: Omit<Span, 'source'>): Span => ({ source, from, to });
  const has = (token: string): boolean => node.getChild(token) !== null;
  const isShare = asksForShare(subject);
  const what = `a ${subject.kind}`;
  const cure =
    subject.kind === 'total'
      ? '; for a share of tests, compare the total with a constant, as in `sum(x) > 100`'
      : '';
  const word = (['never', 'always'] as const).find(has);
  if (word && !isShare) {
    const message = `${what}'s \`expect\` takes numbers, as in \`4.5\`, \`4 to 5\` or \`< 5\`${cure}`;
    fail('syntax', spanOf(node), message);
  }
  if (word) return { kind: word, text: word };

  const [unit, scale] = isShare ? ['%', 100] : ['', 1];
  const nodes = node.getChildren('Figure');
  const whole = spanOf({ from: nodes[0].from, to: nodes[nodes.length - 1].to });
  const digits = nodes.map(
    (figure) =>
      (figure.getChild('-') ? '-' : '') + textOf(spanOf(figure.getChild('Decimal') ?? figure)),
  );
  const written = digits.map((each) => each + unit);
  const numbers = digits.map(
    (each) => (each.startsWith('-') ? -1 : 1) * Number(each.replace(/^-|_/g, '')),
  );
  const percents = nodes.filter((figure) => figure.getChild('%')).length;
  if (!isShare && percents > 0) {
    fail(
      'syntax',
      whole,
      `${what} is a number, not a percentage${cure}`,
      replaceWith(whole, written.join(' to ')),
    );
  }
  if (isShare && percents < nodes.length) {
    const fractions = percents === 0 && numbers.every((number) => number < 1);
    const meant = fractions ? numbers.map((n) => `${Number((100 * n).toPrecision(12))}%`) : written;
    fail(
      'syntax',
      whole,
      'a share is a percentage, such as `4%`',
      replaceWith(whole, meant.join(' to ')),
    );
  }
  const wild = numbers.findIndex((number) => isShare && (number < 0 || number > 100));
  if (wild >= 0) {
    const message = `a share is at least 0% and at most 100%, not ${quote(written[wild])}`;
    fail('syntax', spanOf(nodes[wild]), message);
  }
  const [first, second] = numbers.map((number) => number / scale);
  const kind = 'between';

  if (has('to')) {
    if (first > second) {
      const fix = replaceWith(whole, written.toReversed().join(' to '));
      fail('syntax', whole, `the smaller ${isShare ? 'share' : 'number'} comes first`, fix);
    }
    const [low, high] = [first, second].map((figure) => ({ figure, included: true }));
    return { kind, text: written.join(' to '), low, high };
  }
  const comparator = ['<', '<=', '>', '>='].find(has);
  if (comparator) {
    const edge = { figure: first, included: comparator.endsWith('=') };
    const text = `${comparator} ${written[0]}`;
    return comparator.startsWith('<') ? { kind, text, high: edge } : { kind, text, low: edge };
  }
  // A bare figure stands for all that rounds to it, with a half rounded up.
  const [, decimals = '', exponent = '0'] =
    /^-?[\d_]*(?:\.(\d+))?(?:e(.+))?/i.exec(digits[0]) ?? [];
  const half = 10 ** (Number(exponent) - decimals.length) / (2 * scale);
  const low = { figure: first - half, included: true };
  return { kind, text: written[0], low, high: { figure: first + half, included: false } };
}
