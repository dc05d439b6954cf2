// What plain comments say to a reader: a file's title, a definition's description, a question's name.

import { QUESTION_MARK } from './questionLines.js';
import { shorten, textOf, type Source, type Span } from './source.js';

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g;
const LONGEST_NAME = 160;
const LONGEST_LINE = 400;
/** A title is sought in so many characters at the start of the file. */
const HEAD = 4000;
/** Text that was commented out, and so says nothing of what follows it. */
const CODE = /^(?:\/\/\?|[\w:]+\s*=[^=].*;$)/;
const LICENCE = /^(?:copyright|\(c\)|©|spdx-)/i;

interface Comment {
  readonly from: number;
  readonly text: string;
}

/** A comment's lines, without its marks and any rulers. A line that says nothing is empty. */
function linesOf(comment: string): string[] {
  return comment
    .slice(2, HEAD)
    .replace(/\*\/$/, '')
    .split(/\r\n?|\n/)
    .map((line) => shorten(line.trim(), LONGEST_LINE))
    .map((line) =>
      CODE.test(line) ? '' : line.replace(/^[-=*#/]+(?: |$)|^[-=*#/]{3,}| ?[-=*#/]{3,}$/g, ''),
    );
}

/** Joins each line to the one before, unless a capital or an empty line shows that it starts anew. */
function statementsOf(lines: readonly string[]): string[] {
  const text = lines.join('\n').replace(/(?<=.)\n(?!\p{Lu}|\n)/gu, ' ');
  return text.split('\n').flatMap((statement) => statement.trim() || []);
}

const known = new WeakMap<Source, ReadonlyMap<number, Comment>>();

/** The plain comments that have their lines to themselves, by where the text of the next line begins. */
function commentsOf(source: Source): ReadonlyMap<number, Comment> {
  const found = known.get(source);
  if (found) return found;
  const comments = new Map<number, Comment>();
  const toNextLine = /[ \t]*(?:\r\n?|\n)[ \t]*/y;
  for (const { index: from, 0: text } of source.text.matchAll(COMMENT)) {
    toNextLine.lastIndex = from + text.length;
    if (text.startsWith(QUESTION_MARK) || !toNextLine.test(source.text)) continue;
    const before = source.text.slice(from - source.locate(from).column + 1, from);
    if (before.trim() === '') comments.set(toNextLine.lastIndex, { from, text });
  }
  known.set(source, comments);
  return comments;
}

/** What the comments directly above a definition say, statement by statement. */
export function commentAbove({ source, from }: Span): string[] {
  const comments = commentsOf(source);
  const lines: string[][] = [];
  for (let each = comments.get(from); each; each = comments.get(each.from)) {
    lines.push(linesOf(each.text));
  }
  return statementsOf(lines.reverse().flat());
}

/** The plain comment at the end of a question's line, or else the one on the line just above. */
export function nameOfQuestion(line: Span): string | undefined {
  const wording = textOf(line).slice(QUESTION_MARK.length).trimEnd();
  const last = wording.match(COMMENT)?.at(-1);
  const beside = last && wording.endsWith(last) && !last.startsWith(QUESTION_MARK) ? last : '';
  const [name] = [beside, commentsOf(line.source).get(line.from)?.text ?? ''].flatMap(
    (comment) => statementsOf(linesOf(comment)).join(' ') || [],
  );
  return name && shorten(name, LONGEST_NAME);
}

/** The first statement of the comment at the top of a file. A licence's header is passed over. */
export function titleIn(text: string): string | undefined {
  const head = text.slice(0, HEAD);
  const blocks: string[][] = [];
  let end = 0;
  for (const { index, 0: comment } of head.matchAll(COMMENT)) {
    const between = head.slice(end, index);
    if (between.trim() !== '' || comment.startsWith(QUESTION_MARK)) break;
    if (end === 0 || between.split(/\r\n?|\n/).length > 2) blocks.push([]);
    blocks[blocks.length - 1].push(...linesOf(comment));
    end = index + comment.length;
  }
  const [title] = blocks.map(statementsOf).flatMap((all) => (LICENCE.test(all[0]) ? [] : all));
  return title && shorten(title, LONGEST_NAME);
}
