// A log goes through these steps, one window at a time, so that memory does not grow with it:
//   bytes ─ encoding ─ CleanText ─ Scanner ─ Tokens ─ Sorter ─ decideColumns ─ Batch
// The first window that holds values chooses the scanner. A column's first values choose its base.

import { Sorter } from '../sources/sorter.js';
import { Survey } from '../sources/survey.js';
import { Batch } from './batch.js';
import { NEWLINE, textAt } from './bytes.js';
import { chooseScanner } from './chooseScanner.js';
import { CleanText, MOST_LINE_BYTES } from './cleanText.js';
import { Columns } from './columns.js';
import { HEAD_BYTES, transcoderFor, type Transcoder } from './encoding.js';
import { Opening } from './opening.js';
import { PairScanner } from './pairScanner.js';
import { nothingFound, refuseUnreadable } from './refusals.js';
import { lineTooLong, type LogLayout, type Scanner } from './scanner.js';
import { decideColumns } from './decideColumns.js';
import type { ReadOptions, Vocabulary } from './inputs.js';
import { Tokens } from './tokens.js';

const LEAST_BEFORE_CUT = 8;

export interface Read {
  readonly layout: LogLayout;
  readonly columns: Columns;
  readonly lines: number;
  /** Lines that held no value. */
  readonly skipped: number;
  /** The last line has no line end. */
  readonly unfinished: boolean;
  /** It also lacks values, and was left out. */
  readonly isCut: boolean;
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
  readonly sorter: Sorter;
  /** Passes over the windows before the first value, and notes the names in them. */
  private readonly preamble: PairScanner;
  private scanner: Scanner | undefined;
  private transcode: Transcoder | undefined;
  private readonly head = new Uint8Array(HEAD_BYTES);
  private headLength = 0;
  private unfinished = false;
  private isCut = false;
  private firstLines: string | undefined;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly options: ReadOptions,
    survey = new Survey(),
    private readonly lateHex: ReadonlySet<string> = new Set(),
  ) {
    this.columns = new Columns(vocabulary, options);
    this.sorter = new Sorter(this.tokens, this.columns, survey);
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

  /** Absent until a value has been found. */
  get layout(): LogLayout | undefined {
    return this.scanner?.layout;
  }

  /** After `end`. */
  read(): Read {
    const { batch, columns, unfinished } = this;
    if (!this.scanner || batch.linesUsed === 0) {
      throw nothingFound(columns, this.firstLines ?? '', this.sorter.unwanted > 0);
    }
    refuseUnreadable(columns.all);
    const lines = this.scanner.line - 1;
    return {
      layout: this.scanner.layout,
      columns,
      lines,
      skipped: lines - batch.linesUsed,
      unfinished,
      isCut: this.isCut,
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
    tokens.clear();
    const rest = scanner.scan(tokens, end, last);
    if (end - rest > MOST_LINE_BYTES) throw lineTooLong(scanner.line);
    if (this.unfinished) this.dropUnfinished(end - 1);
    this.sorter.add(scanner.layout, rest);
    if (tokens.count > 0) {
      decideColumns(tokens, columns, { all: this.sorter.strands, lateHex: this.lateHex });
      batch.fill(tokens, columns.all);
      this.sorter.sample(batch);
      yield scanner.layout;
    }
    text.keep(rest);
  }

  /** Leaves out a last record that ends with the text, within a name or short of the values that the others have. */
  private dropUnfinished(end: number): void {
    const { tokens } = this;
    const last = tokens.records - 1;
    const [from, to] = [tokens.from[tokens.count - 1], tokens.to[tokens.count - 1]];
    if (last < 1 || to < end) return;
    const sizeOf = (record: number): number => tokens.endOf(record) - tokens.recordFirst[record];
    const leadOf = (record: number): number => tokens.column[tokens.recordFirst[record]];
    const alike = Array.from({ length: last }, (_, i) => i).filter(
      (i) => leadOf(i) === leadOf(last),
    );
    this.isCut = alike.length >= LEAST_BEFORE_CUT && alike.every((i) => sizeOf(i) > sizeOf(last));
    this.isCut ||= from === to || this.columns.members.isBegun(tokens.bytes, from, to);
    if (this.isCut) tokens.count = tokens.recordFirst[--tokens.records];
  }
}
