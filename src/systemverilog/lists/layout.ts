import type { Span } from '../../syntax/source.js';
import type { CommentFinder } from '../read/commentFinder.js';

/** An entry of a list in Rvs, with the text that it came from. */
export interface EntryText {
  readonly text: string;
  readonly span?: Span;
}

/** A list, or one expression where it has no brackets. */
export interface ListText {
  readonly open?: 'r{' | '{';
  readonly entries: readonly EntryText[];
  /** Sentences that help a reader to follow the weights. */
  readonly explanations?: readonly string[];
  /** What `:=` does to a range here. One such lesson is enough for a text. */
  readonly lesson?: readonly string[];
  /** Its weights are numbers of solutions. */
  readonly isCounted?: boolean;
}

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

export function onOneLine({ open, entries }: ListText): string {
  const text = entries.map((entry) => entry.text).join(', ');
  return open ? `${open}${text}}` : text;
}

/** A definition on one line if it fits, and otherwise with a line for each choice and each condition. */
export function choiceLines(
  name: string,
  sides: readonly string[],
  rule: readonly string[],
): string[] {
  const where = rule.length > 0 ? ` where ${rule.join(' && ')}` : '';
  const whole = `${name} = ${sides.join(' : ')}${where};`;
  if (whole.length <= LINE_WIDTH) return [whole];
  const start = `${name} = ${sides.join(' : ')}`;
  const lines =
    start.length <= LINE_WIDTH
      ? [start]
      : sides.map((side, i) => (i === 0 ? `${name} = ${side}` : `    : ${side}`));
  if (where.length + 3 <= LINE_WIDTH) lines.push(...(where ? [`   ${where}`] : []));
  else lines.push(...rule.map((condition, i) => `    ${i === 0 ? 'where' : '   &&'} ${condition}`));
  return [...lines.slice(0, -1), `${lines[lines.length - 1]};`];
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
