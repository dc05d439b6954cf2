import type { Source, Span } from '../../syntax/source.js';
import { COMMENT } from './preprocess.js';

interface Comment {
  readonly from: number;
  readonly text: string;
}

/** A comment that is copied must not be taken for one of the converter's marks. */
const OUR_MARK = /(?<=^|\/\/\s*)(?:Incomplete|Fill this in)\b/g;

/** Finds the comments that belong to a statement, and gives each out once. */
export class CommentFinder {
  /** For each file, its text as written, and its comments by where they start and where they end. */
  private readonly files = new Map<
    Source,
    { written: string; starts: Map<number, Comment>; ends: Map<number, Comment> }
  >();
  private readonly given = new Set<Comment>();

  /** `source` is `written` with its comments blanked. */
  add(source: Source, written: string): void {
    const file = { written, starts: new Map<number, Comment>(), ends: new Map<number, Comment>() };
    this.files.set(source, file);
    for (const { 0: text, index: from } of written.matchAll(COMMENT)) {
      if (text.startsWith('"')) continue;
      const comment = { from, text };
      file.starts.set(from, comment);
      file.ends.set(from + text.length, comment);
    }
  }

  /** The lines of those that stand by themselves just above `span`. */
  above({ source, from }: Span): string[] {
    const file = this.files.get(source);
    const before = (at: number): string => file?.written.slice(Math.max(0, at - 200), at) ?? '';
    const found: Comment[] = [];
    for (let at = from; file;) {
      const [gap] = /[ \t]*\n?[ \t]*$/.exec(before(at)) ?? [''];
      const end = at - gap.length;
      const comment = file.ends.get(end) ?? file.ends.get(end + gap.indexOf('\n'));
      if (!comment || !/(?:^|\n)[ \t]*$/.test(before(comment.from))) break;
      found.push(comment);
      at = comment.from;
    }
    return found.reverse().flatMap((comment) => this.take(comment));
  }

  /** The lines of the one that follows `span` on its line. */
  beside({ source, to }: Span): string[] {
    const file = this.files.get(source);
    const [gap] = /^[ \t,;}]*/.exec(file?.written.slice(to, to + 200) ?? '') ?? [''];
    const comment = file?.starts.get(to + gap.length);
    return comment ? this.take(comment) : [];
  }

  private take(comment: Comment): string[] {
    if (this.given.has(comment)) return [];
    this.given.add(comment);
    return comment.text
      .replace(/^\/\/+|^\/\*|\*\/$/g, '')
      .split('\n')
      .map((line) => line.replace(/^\s*\*+/, '').trim())
      .filter((line) => /[\p{L}\p{N}]/u.test(line))
      .map((line) => line.replace(OUR_MARK, '“$&”'));
  }
}
