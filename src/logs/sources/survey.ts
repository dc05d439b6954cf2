import type { Template } from './template.js';
import { asideOf, commonest } from './strays.js';
import type { Words } from './words.js';

/** The sample is the log's first records, up to so many or so many values. */
const SAMPLE = { records: 2 ** 16, values: 2 ** 19 };
/** Where a new strand begins after that, so many more are taken. */
const LATE_RECORDS = 1024;

/** A record of the sample. One that gives a variable twice, as `req.len` and `rsp.len`, is one for each `side`. */
export interface SampledLine {
  readonly template: Template;
  readonly side: number;
  /** Of the word in each slot. */
  readonly hashes: readonly number[];
  /** Its place in the sample, and how many gaps the sample has before it. */
  readonly at: number;
  readonly gaps: number;
  /** For each value, its variable, itself and its line, as a `Batch` has them. */
  readonly values: number[];
}

/** The lines of one template that have the same words wherever a source is named. A source has one or more. */
export interface Strand {
  readonly id: number;
  readonly key: number;
  /** Absent until the log is arranged. */
  readonly source?: Source;
}

/** Whatever printed some of a log's lines. */
export interface Source {
  name: string;
  readonly rows: readonly SampledLine[];
  /** The one whose values it repeats. */
  original?: Source;
  isRead: boolean;
}

/** What has been learnt of a log. It is kept from one reading to the next. */
export class Survey {
  readonly templates = new Map<number, Template>();
  readonly rows: SampledLine[] = [];
  strands = new Map<number, Strand>();
  /** Absent until the log is arranged. */
  sources: readonly Source[] | undefined;
  /** Whether each block is a run, and not only those that surely are. */
  blocksAreRuns = false;
  /** A second run has turned up. */
  hasRuns = false;
  /** It has too many sources to tell apart, so all lines are read as one. */
  isCrowded = false;
  /** A strand has turned up since the sources were arranged, so they must be arranged again. */
  hasNews = false;
  /** The records that some reading has got to. */
  records = 0;
  private values = 0;
  private gaps = 0;
  private sampledTo = SAMPLE.records;

  get isFull(): boolean {
    return this.records >= this.sampledTo || (!this.sources && this.values >= SAMPLE.values);
  }

  /** Makes room in the sample for the latest record, which begins a strand, and for some after it. */
  noteNews(): void {
    this.hasNews = true;
    if (this.isFull) this.gaps++;
    const more = this.rows.length < 2 * SAMPLE.records ? LATE_RECORDS : 1;
    this.sampledTo = Math.max(this.sampledTo, this.records + more);
  }

  addRow(template: Template, side: number, words: Words): SampledLine {
    template.remember(words);
    const hashes = Array.from(words.hash.subarray(0, words.count));
    const row = { template, side, hashes, at: this.rows.length, gaps: this.gaps, values: [] };
    this.rows.push(row);
    this.values += template.columns.length;
    return row;
  }

  /** Ends the sample, and decides which templates are strays. Returns whether that changes any. */
  settle(): boolean {
    this.sampledTo = 0;
    const common = commonest(this.templates.values());
    let changed = false;
    for (const template of this.templates.values()) {
      const aside = asideOf(template, common);
      changed ||= !aside !== !template.aside;
      template.aside = aside;
    }
    return changed;
  }
}
