// A log goes through these steps, one window at a time, so that memory does not grow with it:
//   bytes ─ encoding ─ CleanText ─ Scanner ─ Tokens ─ settle ─ Batch
// The first window that holds values chooses the scanner. A column's first values choose its base.

import { formatCount, quote } from '../../syntax/source.js';
import { Batch } from './batch.js';
import { NEWLINE, textAt } from './bytes.js';
import { chooseScanner } from './chooseScanner.js';
import { CleanText, MOST_LINE_BYTES } from './cleanText.js';
import type { Column } from './column.js';
import { Columns } from './columns.js';
import { HEAD_BYTES, transcoderFor, type Transcoder } from './encoding.js';
import { LogError } from './logError.js';
import { Opening } from './opening.js';
import { PairScanner } from './pairScanner.js';
import { lineTooLong, type LogLayout, type Scanner } from './scanner.js';
import { settle } from './settle.js';
import type { ReadOptions, Vocabulary } from './subject.js';
import { Tokens } from './tokens.js';

export interface Read {
  readonly layout: LogLayout;
  readonly columns: Columns;
  readonly lines: number;
  /** Lines that held no value. */
  readonly skipped: number;
  /** The last line has no line end. */
  readonly unfinished: boolean;
}

/**
 * Takes a log in chunks of any size. It pauses, with the log's layout, whenever `batch` holds the
 * values of another window. Throws LogError.
 */
export class LogReader {
  private readonly text = new CleanText();
  private readonly tokens = new Tokens(this.text.bytes);
  readonly batch = new Batch();
  readonly columns: Columns;
  /** Passes over the windows before the first value, and notes the names in them. */
  private readonly preamble: PairScanner;
  private scanner: Scanner | undefined;
  private transcode: Transcoder | undefined;
  private readonly head = new Uint8Array(HEAD_BYTES);
  private headLength = 0;
  private unfinished = false;
  private firstLines: string | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly options: ReadOptions,
  ) {
    this.columns = new Columns(vocabulary, options);
    this.preamble = new PairScanner(this.columns, 1);
  }

  *write(chunk: Uint8Array): Generator<LogLayout, void> {
    if (this.transcode) return yield* this.take(this.transcode(chunk));
    const part = chunk.subarray(0, HEAD_BYTES - this.headLength);
    this.head.set(part, this.headLength);
    this.headLength += part.length;
    if (this.headLength < HEAD_BYTES) return;
    yield* this.takeHead();
    yield* this.write(chunk.subarray(part.length));
  }

  *end(): Generator<LogLayout, void> {
    if (!this.transcode) yield* this.takeHead();
    const { text } = this;
    this.unfinished = text.length > 0 && text.bytes[text.length - 1] !== NEWLINE;
    if (this.unfinished) text.bytes[text.length++] = NEWLINE;
    yield* this.readWindow(true);
  }

  /** After `end`. */
  read(): Read {
    const { batch, columns, unfinished } = this;
    if (!this.scanner || batch.linesUsed === 0) throw this.nothingFound();
    refuseUnreadable(columns.all);
    const lines = this.scanner.line - 1;
    return {
      layout: this.scanner.layout,
      columns,
      lines,
      skipped: lines - batch.linesUsed,
      unfinished,
    };
  }

  private *takeHead(): Generator<LogLayout, void> {
    const head = this.head.subarray(0, this.headLength);
    this.transcode = transcoderFor(head);
    yield* this.take(this.transcode(head));
  }

  private *take(bytes: Uint8Array): Generator<LogLayout, void> {
    for (let at = 0; at < bytes.length;) {
      if (this.text.full) yield* this.readWindow(false);
      at = this.text.take(bytes, at);
    }
  }

  private *readWindow(last: boolean): Generator<LogLayout, void> {
    const { text, tokens, columns, batch } = this;
    const end = text.length;
    text.refuseBinary();
    this.firstLines ??= textAt(text.bytes, 0, Math.min(end, HEAD_BYTES));
    if (!this.scanner) {
      const opening = new Opening(tokens, end, last, this.preamble.line);
      this.scanner = chooseScanner(opening, this.vocabulary, this.options)?.(columns);
    }
    const scanner: Scanner = this.scanner ?? this.preamble;
    tokens.count = 0;
    const rest = scanner.scan(tokens, end, last);
    if (end - rest > MOST_LINE_BYTES) throw lineTooLong(scanner.line);
    if (tokens.count > 0) {
      settle(tokens, columns);
      batch.fill(tokens, columns.all);
      yield scanner.layout;
    }
    text.keep(rest);
  }

  private nothingFound(): LogError {
    const { firstLines = '', vocabulary, columns } = this;
    if (firstLines.trim() === '') return new LogError('The log is empty.');
    const list = (names: readonly string[]): string =>
      names.slice(0, 12).map(quote).join(', ') + (names.length > 12 ? ', …' : '');
    const words = new Set(
      firstLines.match(/(?<![\w'])(?![a-f\d]+\b.*\d)[a-z_][\w:.]*\w|\b[a-z]\b/gi),
    );
    const { strangers } = columns.labels;
    const has = [...(strangers.size > 0 ? strangers : words)];
    const known = has.filter((name) => columns.labels.match(name));
    if (known.length > 0)
      return new LogError(
        `The log names ${list(known)}, but has no values that can be read there.`,
      );
    const wanted = vocabulary.subjects.map(({ name }) => name);
    return new LogError(
      `The log has values for none of the program's variables (${list(wanted) || 'it has none'}). ${has.length > 0 ? `The names in it are ${list(has)}.` : 'It has no names.'}`,
    );
  }
}

/** A log in which nothing could be read is no short log. One that has only `x` and `z` is. */
function refuseUnreadable(all: readonly Column[]): void {
  const count = (why: keyof Column['leftOut']): number =>
    all.reduce((sum, { leftOut }) => sum + (leftOut[why]?.count ?? 0), 0);
  if (all.some(({ values }) => values > 0)) return;
  if (count('unreadable') <= count('unknown') + count('wide')) return;
  for (const { subject, leftOut } of all) {
    if (!leftOut.unreadable) continue;
    const { text, line } = leftOut.unreadable;
    throw new LogError(
      `The log has no values that can be read: ${quote(subject.name)} is ${quote(text)} on line ${formatCount(line)}, which is neither a whole number nor a member.`,
    );
  }
}
