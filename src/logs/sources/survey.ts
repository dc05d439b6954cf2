import { textAt } from '../read/bytes.js';
import type { Columns } from '../read/columns.js';
import type { LogLayout } from '../read/scanner.js';
import type { Tokens } from '../read/tokens.js';
import { Headings } from './headings.js';
import { Runs } from './runs.js';
import { Shape } from './shape.js';
import type { Splitter } from './splitter.js';
import { findStrays } from './strays.js';
import { Words } from './words.js';

const MOST_SHAPES = 1024;
const LEAST_MESSAGE_BYTES = 5;
const LEAST_BEFORE_CUT = 8;
/**
 * After this many records, one with the outline of the one before is taken to have its shape, for up
 * to so many in a row. That is a prime, so that sources which take turns are all still seen.
 */
const ALL_READ = 20_000;
const MOST_UNREAD = 37;

/** Gives each record its shape as the log goes by, and takes out those that are not to be read. */
export class Survey {
  readonly shapes = new Map<number, Shape>();
  readonly runs = new Runs();
  /** The records that `only` left out. */
  unwanted = 0;
  /** The last line was left out, since it breaks off. */
  isCut = false;
  private readonly words: Words;
  private readonly headings: Headings;

  constructor(
    private readonly tokens: Tokens,
    private readonly columns: Columns,
    /** Where the log is read again, source by source. */
    private readonly splitter: Splitter | undefined,
  ) {
    this.words = new Words(tokens);
    this.headings = new Headings(tokens.bytes);
  }

  /** Takes the records of a window, whose text was read up to `end`. */
  add(layout: LogLayout, end: number, isLast: boolean): void {
    const { tokens, words, runs, splitter } = this;
    const { recordFirst, recordFrom, recordTo, line } = tokens;
    const wanted = this.wantedRecords();
    const shapes = new Int16Array(tokens.records).fill(-1);
    const glances = !splitter && !wanted && runs.records > ALL_READ;
    let shape: Shape | undefined;
    let [at, outline, unread] = [0, 0, 0];
    for (let record = 0; record < tokens.records; at = recordTo[record++]) {
      const from = recordFrom[record];
      if (from - at >= LEAST_MESSAGE_BYTES) this.addMessages(at, from);
      else if (from - at > 1 && layout !== 'json') runs.addBlank();
      const heading = layout === 'pairs' ? this.headings.of(from, recordTo[record]) : undefined;
      if (wanted && !wanted(record, heading)) {
        this.unwanted++;
        tokens.column.fill(-1, recordFirst[record], tokens.endOf(record));
        continue;
      }
      const before = outline;
      if (glances) outline = this.outlineOf(record);
      if (glances && shape && outline === before && !heading && ++unread < MOST_UNREAD) {
        const time = shape.clock < 0 ? 0 : words.time(shape.clock, from);
        if (record < tokens.records - 4 && runs.goesOn(time, line[recordFirst[record]])) {
          shape.count++;
          shapes[record] = shape.index;
          continue;
        }
      }
      unread = 0;
      words.read(record, heading);
      if (shape?.key !== words.key) shape = this.shapes.get(words.key) ?? this.newShape(record);
      splitter?.add(tokens, record, words, heading);
      if (!shape) continue;
      shape.add(words);
      runs.addRecord(shape, words, line[recordFirst[record]]);
      shapes[record] = shape.index;
    }
    if (end - at >= LEAST_MESSAGE_BYTES) this.addMessages(at, end);
    if (layout === 'pairs') this.headings.endWindow(end);
    this.setStraysAside(shapes, isLast);
  }

  /** A number for a record's first variable, its count of values, and the length of its other text. */
  private outlineOf(record: number): number {
    const { tokens } = this;
    const { from, to } = tokens;
    const first = tokens.recordFirst[record];
    const end = tokens.endOf(record);
    const head = from[first] - tokens.recordFrom[record];
    let rest = tokens.recordTo[record] - to[end - 1];
    for (let i = first + 1; i < end; i++) rest += from[i] - to[i - 1] + 256;
    return (tokens.column[first] << 24) ^ (head << 14) ^ rest;
  }

  private addMessages(from: number, to: number): void {
    this.runs.addMessages(() => textAt(this.tokens.bytes, from, to));
  }

  private textOf(record: number): string {
    const { bytes, recordFrom, recordTo } = this.tokens;
    return textAt(bytes, recordFrom[record], recordTo[record]);
  }

  private wantedRecords(): ((record: number, heading?: Uint8Array) => boolean) | undefined {
    const { only } = this.columns.options;
    if (!only) return undefined;
    return (record, heading) =>
      this.textOf(record).includes(only) ||
      (heading !== undefined && textAt(heading, 0, heading.length).includes(only));
  }

  private newShape(record: number): Shape | undefined {
    const { tokens, shapes, words } = this;
    if (shapes.size === MOST_SHAPES) return undefined;
    const ids = tokens.column.subarray(tokens.recordFirst[record], tokens.endOf(record));
    const columns = [...new Set(ids)].flatMap((id) => this.columns.all[id] ?? []);
    const shape = new Shape(shapes.size, words, columns);
    shapes.set(shape.key, shape);
    return shape;
  }

  /** Leaves out a last record that ends with the text, within a name or short of the values that the others have. */
  dropUnfinished(end: number): void {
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
    if (this.isCut) tokens.column.fill(-1, tokens.recordFirst[last], tokens.count);
  }

  private setStraysAside(shapes: Int16Array, isLast: boolean): void {
    const { tokens, columns } = this;
    const lineOf = (record: number): number => tokens.line[tokens.recordFirst[record]];
    const all = [...this.shapes.values()];
    const strays = findStrays({ shapes, lineOf, isLast, runs: this.runs.starts }, all);
    for (const [record, usual] of strays) {
      columns.setAside(lineOf(record), () => this.textOf(record));
      all[shapes[record]].aside++;
      // A header may be the only line that gives some variable.
      for (let i = tokens.recordFirst[record]; i < tokens.endOf(record); i++) {
        const column = columns.all[tokens.column[i]];
        if (column && usual.some((shape) => shape.gives(column))) tokens.column[i] = -1;
      }
    }
    for (const shape of all) shape.earlier = shape.count;
  }
}
