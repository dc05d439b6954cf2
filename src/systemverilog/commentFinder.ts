import { textOf, type Source, type Span } from '../syntax/source.js';

/** Finds the comments that belong to a statement, and gives each out once. */
export class CommentFinder {
  /** For each file, its comments by where they start, and by where they end. */
  private readonly files = new Map<
    Source,
    { starts: Map<number, Span>; ends: Map<number, Span> }
  >();
  private readonly given = new Set<Span>();

  constructor(all: readonly Span[]) {
    for (const comment of all) {
      const file = this.files.get(comment.source) ?? { starts: new Map(), ends: new Map() };
      this.files.set(comment.source, file);
      file.starts.set(comment.from, comment);
      file.ends.set(comment.to, comment);
    }
  }

  /** The lines of those that stand by themselves just above `span`. */
  above({ source, from }: Span): string[] {
    const found: Span[] = [];
    for (let at = from; ;) {
      const [gap] = /[ \t]*\n?[ \t]*$/.exec(source.text.slice(Math.max(0, at - 200), at)) ?? [''];
      const ends = this.files.get(source)?.ends;
      const comment = ends?.get(at - gap.length) ?? ends?.get(at - gap.length + gap.indexOf('\n'));
      const before = comment && source.text.slice(Math.max(0, comment.from - 200), comment.from);
      if (!comment || !/(?:^|\n)[ \t]*$/.test(before ?? '')) break;
      found.push(comment);
      at = comment.from;
    }
    return found.reverse().flatMap((comment) => this.take(comment));
  }

  /** The lines of the one that follows `span` on its line. */
  beside({ source, to }: Span): string[] {
    const [gap] = /^[ \t,;}]*/.exec(source.text.slice(to, to + 200)) ?? [''];
    const comment = this.files.get(source)?.starts.get(to + gap.length);
    return comment ? this.take(comment) : [];
  }

  private take(comment: Span): string[] {
    if (this.given.has(comment)) return [];
    this.given.add(comment);
    return textOf(comment)
      .replace(/^\/\/+|^\/\*|\*\/$/g, '')
      .split('\n')
      .map((line) => line.replace(/^\s*\*+/, '').trim())
      .filter((line) => /[\p{L}\p{N}]/u.test(line));
  }
}
