import { textOf, type Span } from '../syntax/source.js';
import type { CommentFinder } from './commentFinder.js';
import type { EntryText } from './writeValues.js';

const LINE_WIDTH = 80;

/** Narrower than code, so that the page's editor does not break a sentence's lines again. */
const SENTENCE_WIDTH = 55;

/** A line comment. The space after its slashes keeps a `?` from making it a question. */
export function commentLine(text: string): string {
  return `// ${text.replace(/(?!\t)\p{Cc}/gu, ' ')}`.trimEnd();
}

/** Sentences as line comments. Where they need several lines, each starts one. */
export function sentenceLines(text: string): string[] {
  const whole = text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1));
  const sentences = whole.length > SENTENCE_WIDTH ? whole.split(/(?<=\.) (?=[A-Z])/) : [whole];
  return sentences
    .flatMap((sentence) => filled(sentence.split(' '), SENTENCE_WIDTH))
    .map(commentLine);
}

/** SystemVerilog as line comments, without the indent that its lines share. */
export function sourceLines(span: Span): string[] {
  const { column } = span.source.locate(span.from);
  const lines = (' '.repeat(Math.min(column - 1, LINE_WIDTH)) + textOf(span))
    .split('\n')
    .filter((line) => line.trim() !== '');
  const indent = lines.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return lines.map((line, i) => commentLine(`  ${i === 0 ? line.trim() : line.slice(indent)}`));
}

/** Entries between `open` and `close`: on one line if they fit and none has a comment of its own. */
export function listLines(
  [open, close]: readonly [string, string],
  entries: readonly EntryText[],
  comments: CommentFinder,
): string[] {
  const lines = entries.map(({ text, span }) => {
    if (!span) return [`${text},`];
    return commented([`${text},`], comments.above(span), comments.beside(span));
  });
  const plain = lines.every((own, i) => own[0] === `${entries[i].text},`);
  const whole = open + entries.map(({ text }) => text).join(', ') + close;
  if (plain && whole.length <= LINE_WIDTH) return [whole];
  const many = plain && entries.length > 12;
  const body = many ? filled(lines.flat(), LINE_WIDTH - 2) : lines.flat();
  return [open.trimEnd(), ...body.map((line) => `  ${line}`), close.trimStart()];
}

/** One comment from beside the source stays beside, where there is room for just that. */
export function commented(
  lines: readonly string[],
  above: readonly string[],
  beside: readonly string[],
): string[] {
  if (beside.length !== 1 || lines.length > 1)
    return [...[...above, ...beside].map(commentLine), ...lines];
  return [...above.map(commentLine), `${lines[0]} ${commentLine(beside[0])}`];
}

function filled(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
