import type { Source, Span } from '../../syntax/source.js';
import type { Comments } from './comments.js';

/** The comments around a definition or an enum. Each but `beside` is whole lines. */
export interface Margin {
  /** Above it, and parted from it by a blank line: a heading, which stays if the definition moves. */
  readonly heading: string;
  readonly above: string;
  /** After it, on its last line. */
  readonly beside: string;
  /** What ends the file, where it is the last in one. */
  readonly below: string;
}

const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/;

/** Shares out one file's comments among `spans`, its definitions and enums in the text's order. */
export function margins(source: Source, spans: readonly Span[], comments: Comments): Margin[] {
  const blankBetween = (from: number, to: number): string =>
    from === 0 || BLANK_LINE.test(source.text.slice(from, to)) ? '\n' : '';
  let at = 0;

  function linesUpTo(to: number): string {
    let lines = '';
    for (const comment of comments.within({ source, from: at, to })) {
      lines += `${blankBetween(at, comment.from)}${comments.take(comment)}\n`;
      at = comment.to;
    }
    return lines + blankBetween(at, to);
  }

  return spans.map((span, i) => {
    const lines = linesUpTo(span.from);
    const split = `\n${lines}`.lastIndexOf('\n\n') + 1;
    const next = spans.at(i + 1)?.from ?? source.text.length;
    const [first] = comments.within({ source, from: span.to, to: next }) as [Span?];
    const isBeside = first && !/[\r\n]/.test(source.text.slice(span.to, first.from));
    const beside = isBeside ? ` ${comments.take(first)}` : '';
    at = isBeside ? first.to : span.to;
    const below = i + 1 < spans.length ? '' : linesUpTo(next);
    return { heading: lines.slice(0, split), above: lines.slice(split), beside, below };
  });
}
