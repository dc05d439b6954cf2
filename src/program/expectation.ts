import type { SyntaxNode } from '@lezer/common';
import { fail, replaceWith } from '../syntax/diagnostic.js';
import { quote, type Source } from '../syntax/source.js';

/** One end of the shares that are expected. */
export interface ExpectedEnd {
  readonly share: number;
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
export function readExpectation(source: Source, node: SyntaxNode): Expectation {
  const has = (token: string): boolean => node.getChild(token) !== null;
  if (has('never')) return { kind: 'never', text: 'never' };
  if (has('always')) return { kind: 'always', text: 'always' };

  const percentages = node.getChildren('Percentage');
  const written = percentages.map((percentage) => {
    const { from, to } = percentage.getChild('Decimal') ?? percentage;
    const digits = source.text.slice(from, to);
    if (Number(digits) <= 100) return digits;
    return fail('syntax', { source, from, to }, `a share is at most 100%, not ${quote(digits)}`);
  });
  const [first, second] = written.map((digits) => Number(digits) / 100);
  const kind = 'between';

  if (has('to')) {
    const text = `${written[0]}% to ${written[1]}%`;
    if (first > second) {
      const span = { source, from: percentages[0].from, to: percentages[1].to };
      const fix = replaceWith(span, `${written[1]}% to ${written[0]}%`);
      fail('syntax', span, 'the smaller share comes first', fix);
    }
    const [low, high] = [first, second].map((share) => ({ share, included: true }));
    return { kind, text, low, high };
  }
  const comparator = ['<', '<=', '>', '>='].find(has);
  if (comparator) {
    const edge = { share: first, included: comparator.endsWith('=') };
    const text = `${comparator} ${written[0]}%`;
    return comparator.startsWith('<') ? { kind, text, high: edge } : { kind, text, low: edge };
  }
  // A bare percentage stands for all that rounds to it, with a half rounded up.
  const [, decimals = '', exponent = '0'] = /^\d*(?:\.(\d+))?(?:e(.+))?/i.exec(written[0]) ?? [];
  const half = 10 ** (Number(exponent) - decimals.length) / 200;
  const low = { share: first - half, included: true };
  return { kind, text: `${written[0]}%`, low, high: { share: first + half, included: false } };
}
