import { shorten } from '../../syntax/source.js';
import type { Batch } from '../read/batch.js';
import { textAt } from '../read/bytes.js';
import type { Columns } from '../read/columns.js';
import { Form } from '../read/literal.js';
import type { LogLayout } from '../read/scanner.js';
import type { Tokens } from '../read/tokens.js';
import { Headings, type Heading } from './headings.js';
import { MOST_SOURCES, RunStarts } from './runStarts.js';
import { Template } from './template.js';
import { asideOf, commonest } from './strays.js';
import type { SampledLine, Source, Strand, Survey } from './survey.js';
import { Words } from './words.js';

/** A source may have a line for each of its variables, so it may have many of both. */
const MOST_TEMPLATES = 4 * MOST_SOURCES;
const MOST_STRANDS = 16 * MOST_SOURCES;
const MOST_SAMPLE_CHARS = 200;

/** How much of the log a strand has, and its first record. */
export interface LineCount {
  lines: number;
  readonly line: number;
  readonly sample: string;
}

/** Gives each record of one reading its strand, and takes out the values that are not to be read. */
export class Sorter {
  readonly runs = new RunStarts();
  /** By a strand's id. */
  readonly strands: Strand[] = [];
  private readonly tallies: LineCount[] = [];
  /** The records that `only` left out. */
  unwanted = 0;
  private readonly words: Words;
  private readonly headings: Headings;
  private records = 0;
  private latest: Strand | undefined;
  /** The row of each token that is in the sample. */
  private rows: (SampledLine | undefined)[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly columns: Columns,
    private readonly survey: Survey,
  ) {
    this.words = new Words(tokens);
    this.headings = new Headings(tokens.bytes);
  }

  /** Takes the records of a window, whose text was read up to `end`. */
  add(layout: LogLayout, end: number): void {
    const { tokens, words, runs, headings, survey } = this;
    const { recordFirst, recordFrom, recordTo, records } = tokens;
    const { only } = this.columns.options;
    const [hasHeadings, leastGap] = [layout === 'pairs', layout === 'json' ? 5 : 2];
    const isBare = layout === 'bare' && !only && survey.sources !== undefined && !survey.hasNews;
    let template: Template | undefined;
    let at = 0;
    this.rows = [];
    for (let record = 0; record < records; at = recordTo[record++]) {
      const from = recordFrom[record];
      const first = recordFirst[record];
      if (from - at >= leastGap) this.addMessages(at, from);
      const heading = hasHeadings
        ? headings.of(at, from, tokens.from[first], recordTo[record])
        : undefined;
      if (
        only &&
        ![heading?.title, heading?.remark, this.textOf(record)].join('\n').includes(only)
      ) {
        this.unwanted++;
        tokens.column.fill(-1, first, tokens.endOf(record));
        continue;
      }
      words.read(record, heading);
      if (template?.key !== words.key) template = survey.templates.get(words.key);
      template ??= this.newTemplate(record, layout);
      // Bare values have no words, so all that follow without a gap are taken at once.
      let last = record;
      while (isBare && last + 1 < records && recordFrom[last + 1] - recordTo[last] < 2) last++;
      const lines = last - record + 1;
      runs.addRecords(template, words, tokens.line[recordFirst[last]], lines);
      this.records += lines;
      const isNew = this.records > survey.records;
      if (isNew) this.count(template, record, lines);
      this.sort(template, record, last, heading, isNew && !survey.isFull);
      if (isNew) survey.records = this.records;
      record = last;
    }
    if (end - at > 4) this.addMessages(at, end);
    if (hasHeadings) headings.endWindow(at, end);
  }

  /** Gives the window's rows in the sample their values, once those are read. */
  sample({ variable, value, line }: Batch): void {
    const { tokens, rows } = this;
    for (let i = 0, at = 0; i < rows.length; i++) {
      if (tokens.column[i] < 0 || this.columns.all[tokens.column[i]].ignored) continue;
      rows[i]?.values.push(variable[at], value[at], line[at]);
      at++;
    }
  }

  /** Of each source that has lines, in the order of the log. */
  talliesBySource(): Map<Source, LineCount> {
    const all = new Map<Source, LineCount>();
    this.tallies.forEach((tally, id) => {
      const { source } = this.strands[id];
      const known = source && all.get(source);
      if (known) known.lines += tally.lines;
      else if (source) all.set(source, { ...tally });
    });
    return all;
  }

  private count(template: Template, record: number, lines: number): void {
    const { tokens, survey } = this;
    template.add(this.runs.blocks.length, tokens.line[tokens.recordFirst[record]], lines);
    template.isReadable ||= this.isReadable(record);
    // So a footer does not call for another reading of a long log.
    if (template.count === 1 && survey.sources)
      template.aside = asideOf(template, commonest(survey.templates.values()));
  }

  private isReadable(record: number): boolean {
    const { form, bytes, from, to, recordFirst } = this.tokens;
    for (let i = recordFirst[record]; i < this.tokens.endOf(record); i++)
      if (form[i] === Form.Other && !this.columns.members.has(bytes, from[i], to[i])) return false;
    return true;
  }

  private sort(
    template: Template,
    record: number,
    last: number,
    heading: Heading | undefined,
    isSampled: boolean,
  ): void {
    const { tokens, words, survey, columns } = this;
    const { column, strand: strands } = tokens;
    const { aside, sides } = template;
    const first = tokens.recordFirst[record];
    if (aside) columns.setAside(tokens.line[first], () => this.textOf(record));
    let row: SampledLine | undefined;
    let { latest } = this;
    for (let i = first, end = tokens.endOf(last), side = -1; i < end; i++) {
      const id = column[i];
      if (id < 0 || aside?.has(columns.all[id].candidates[0])) {
        column[i] = -1;
        continue;
      }
      const own = sides ? [...sides.values()].indexOf(sides.get(id) ?? '') : 0;
      if (own !== side || !latest) {
        side = own;
        const key = survey.isCrowded ? 0 : template.keyOf(words.hash, side);
        const known = latest?.key === key ? latest : survey.strands.get(key);
        this.latest = latest = known ?? this.newStrand(key);
        (this.tallies[latest.id] ?? this.newTally(latest, record, heading)).lines +=
          last - record + 1;
        row =
          isSampled || (!known && survey.sources)
            ? survey.addRow(template, side, words)
            : undefined;
      }
      strands[i] = latest.id;
      if (row) this.rows[i] = row;
      if (latest.source?.isRead === false) column[i] = -1;
    }
  }

  private newTally(strand: Strand, record: number, heading: Heading | undefined): LineCount {
    const parts = [heading?.title || heading?.remark || '', this.textOf(record)];
    const sample = parts
      .map((part) => shorten(part.trim(), MOST_SAMPLE_CHARS))
      .join('\n')
      .trim();
    const line = this.tokens.line[this.tokens.recordFirst[record]];
    this.strands[strand.id] = strand;
    return (this.tallies[strand.id] = { lines: 0, line, sample });
  }

  private newStrand(key: number): Strand {
    const { survey } = this;
    const strand = { id: survey.strands.size, key };
    survey.strands.set(key, strand);
    survey.isCrowded ||= strand.id >= MOST_STRANDS;
    if (survey.sources) survey.noteNews();
    return strand;
  }

  /** Where words differ from line to line without end, the further lines go by their variables alone. */
  private newTemplate(record: number, layout: LogLayout): Template {
    const { tokens, words, columns } = this;
    const { templates } = this.survey;
    if (templates.size >= MOST_TEMPLATES) words.forget(record);
    const ids = new Set(tokens.column.subarray(tokens.recordFirst[record], tokens.endOf(record)));
    const own = [...ids].flatMap((id) => columns.all[id] ?? []);
    const template =
      templates.get(words.key) ?? new Template(words.key, words, own, columns, layout === 'table');
    template.isCatchAll = templates.size >= MOST_TEMPLATES;
    templates.set(template.key, template);
    return template;
  }

  private addMessages(from: number, to: number): void {
    this.runs.addMessages(() => textAt(this.tokens.bytes, from, to));
  }

  private textOf(record: number): string {
    const { bytes, recordFrom, recordTo } = this.tokens;
    return textAt(bytes, recordFrom[record], recordTo[record]);
  }
}
