import { listInWords } from '../formats/words.js';
import type { Span } from '../syntax/source.js';

/** Something that the user must be told. The text says the same in a comment. */
export interface Note {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** A sentence about one place. Those with the same predicate become one note. */
export interface Remark {
  readonly span: Span;
  readonly subject: string;
  /** With `{is|are}` wherever the number of subjects matters. */
  readonly predicate: string;
}

export function sentenceOf(subjects: readonly string[], predicate: string): string {
  const form = subjects.length > 1 ? '$2' : '$1';
  return `${listInWords(subjects)} ${predicate.replace(/\{([\w ]*)\|([\w ]*)\}/g, form)}`;
}

export class Notes {
  private readonly kinds = new Map<string, { span: Span; subjects: Set<string> }>();
  /** The predicates that have a comment at each place that they speak of. */
  private readonly commented = new Set<string>();

  add(span: Span, subject: string, predicate: string): void {
    const kind = this.kinds.get(predicate) ?? { span, subjects: new Set<string>() };
    this.kinds.set(predicate, kind);
    kind.subjects.add(subject);
  }

  addCommented({ span, subject, predicate }: Remark): void {
    this.add(span, subject, predicate);
    this.commented.add(predicate);
  }

  /** The messages that no comment gives yet. */
  uncommented(): string[] {
    return [...this.kinds]
      .filter(([predicate]) => !this.commented.has(predicate))
      .map(([predicate, { subjects }]) => sentenceOf([...subjects], predicate));
  }

  /** Each at its first place, in the order of the text. */
  list(files: readonly string[]): Note[] {
    return Array.from(this.kinds, ([predicate, { span, subjects }]) => ({
      file: span.source.file,
      ...span.source.locate(span.from),
      message: sentenceOf([...subjects], predicate),
    })).sort(
      (a, b) =>
        files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }
}
