import { quote, textOf, type Span } from '../syntax/source.js';
import type { Kept } from './scope.js';

/** A note before it is given its line and column. */
export interface Remark {
  readonly span: Span;
  readonly message: string;
}

/** Something that the user must be told. The text says the same in a comment. */
export interface Note {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export class Notes {
  /** By place and message, since a class repeats those of the one that it extends. */
  private readonly all = new Map<string, Note>();
  private readonly refusals: Note[] = [];

  add(span: Span, message: string): void {
    const note = noteAt(span, message);
    this.all.set(JSON.stringify(note), note);
  }

  keep({ span, reason }: Kept): void {
    const text = textOf(span).trim();
    const shown = quote(text.replaceAll('`', ''));
    this.add(span, `${shown} stays as a comment, since ${reason}; the shares may differ`);
    if (!/\b(?:dist|inside|randc?)\b/.test(text)) return;
    this.refusals.push(noteAt(span, `${shown} cannot be converted, since ${reason}`));
  }

  /** In the order of the text. Where nothing was converted, only why what came near was not. */
  list(files: readonly string[], converted: boolean): Note[] {
    return (converted ? [...this.all.values()] : this.refusals).sort(
      (a, b) =>
        files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }
}

function noteAt({ source, from }: Span, message: string): Note {
  return { file: source.file, ...source.locate(from), message };
}
