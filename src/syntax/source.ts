/** One file's text, and the way from an offset to a line and a column. */
export class Source {
  private lineStarts: number[] | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  /** Both count from 1. CR, LF and CRLF each end a line. */
  locate(offset: number): { line: number; column: number } {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    if (char === '\n' || (char === '\r' && text[i + 1] !== '\n')) starts.push(i + 1);
  }
  return starts;
}

/** UTF-16 offsets from 0, the end excluded. */
export interface Span {
  readonly source: Source;
  readonly from: number;
  readonly to: number;
}

export function textOf({ source, from, to }: Span): string {
  return source.text.slice(from, to);
}

/** The text on one line, cut to about `length` characters. */
export function shorten(text: string, length = 60): string {
  const line = text.slice(0, length * 8).replace(/\s+/g, ' ');
  return line.length > length || text.length > length * 8 ? `${line.slice(0, length - 1)}…` : line;
}

/** Users' text as it stands in a message. */
export function quote(text: string): string {
  return `\`${shorten(text)}\``;
}

/** A span as plain data, which can cross to another thread. */
export interface Place {
  readonly file: string;
  readonly from: number;
  readonly to: number;
}

export function placeOf({ source, from, to }: Span): Place {
  return { file: source.file, from, to };
}

/** The text with spaces in place of its comments, so that offsets stay as they are. */
export function withoutComments(text: string): string {
  return text.replace(/\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/g, (comment) => ' '.repeat(comment.length));
}

/** An expression as a label: on one line, without its comments, and cut at `length`. */
export function labelOf(expression: string, length?: number): string {
  const code = withoutComments(expression.slice(0, 4000)).replace(/\s+/g, ' ');
  return shorten(code.trim(), length);
}

/** A count as it stands in a message: `10,000`, whatever the user's locale. */
export function formatCount(count: number): string {
  // A chart prints hundreds of small counts, and the locale is slow.
  return count >>> 0 === count && count < 1000 ? String(count) : count.toLocaleString('en-US');
}
