import { textAt } from './bytes.js';
import type { Columns } from './columns.js';
import { Form } from './literal.js';
import type { Scanner } from './scanner.js';
import type { Tokens } from './tokens.js';

const FIRST_LINES_BYTES = 8192;
/** What a value counts for that has a variable's name but cannot be read. */
const UNREADABLE = 0.001;

export type MakeScanner = (columns: Columns) => Scanner;

/** A window of a log in which no values have been found yet. */
export class Opening {
  /** Its first lines that are not empty. */
  readonly lines: readonly string[];
  /** Some simulators put `# ` before every line of their output. */
  readonly hashed: boolean;

  constructor(
    readonly tokens: Tokens,
    readonly end: number,
    private readonly last: boolean,
    /** The number of its first line. */
    readonly line: number,
  ) {
    const start = textAt(tokens.bytes, 0, Math.min(end, FIRST_LINES_BYTES));
    this.lines = start.split('\n').filter((text) => text.trim() !== '');
    this.hashed = this.shareOf(/^#/) > 0.6;
  }

  /** The share of the first lines that match. */
  shareOf(pattern: RegExp): number {
    return this.lines.filter((text) => pattern.test(text)).length / (this.lines.length || 1);
  }

  /** Whether the window holds this anywhere. */
  holds(pattern: RegExp): boolean {
    return pattern.test(textAt(this.tokens.bytes, 0, this.end));
  }

  /** Scans the window, and leaves the values in `tokens`. `each` is told the column of every one. */
  valuesFound(scanner: Scanner, { members }: Columns, each?: (id: number) => void): number {
    const { tokens } = this;
    tokens.clear();
    scanner.scan(tokens, this.end, this.last);
    let found = 0;
    for (let i = 0; i < tokens.count; i++) {
      if (tokens.column[i] < 0) continue;
      const isValue =
        tokens.form[i] !== Form.Other || members.has(tokens.bytes, tokens.from[i], tokens.to[i]);
      found += isValue ? 1 : UNREADABLE;
      each?.(tokens.column[i]);
    }
    return found;
  }
}
