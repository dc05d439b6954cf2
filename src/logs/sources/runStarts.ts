import type { Template } from './template.js';
import type { Words } from './words.js';

/** A run has at least this many rows. What comes more often is part of the draws' own text. */
const LEAST_ROWS = 16;
/** The most sources that are told apart, where each run of a source counts as one. */
export const MOST_SOURCES = 2000;
const MOST_CLOCKS = 3;
/** Messages that are looked at: so many, and one for every so many records. */
const FIRST_MESSAGES = 2000;
const RECORDS_FOR_ONE = 50;
/** What a message between records may say when another run begins. Only the first is sure. The last matches any gap. */
const SIGNS = [
  /\bseed\b|\brunning test\b|\$finish\b/i,
  /\b(?:run|running|test|testcase|simulation|finish|summary)\b/i,
  /^/,
];

/** A number on the lines of one template, which may be their time. */
interface Clock {
  readonly slot: number;
  latest: number;
  /** How often it has risen since it last went back, and in which run it was last seen. */
  rises: number;
  run: number;
  /** How often it went back too soon for a new run. */
  wrong: number;
}

/**
 * Finds where another **block** of the log begins: at a rare message or blank line, or where a number
 * starts again. After a seed's banner, or where that number is the time, it is surely another run.
 */
export class RunStarts {
  /** The first line of each block after the first, and of those that surely begin a run. */
  readonly blocks: number[] = [];
  readonly sure: number[] = [];
  private readonly clocks = new Map<Template, Clock[]>();
  /** The latest record's template, and its clocks. */
  private template: Template | undefined;
  private own: readonly Clock[] = [];
  /** Where each variable has a line of its own, a row is that many records. */
  private readonly leads = new Set<number>();
  private records = 0;
  private messages = 0;
  private lastLine = 0;
  private lastTimedLine = 0;
  /** The records before each sign was last seen, and before the latest block and the latest sure run. */
  private readonly seen = SIGNS.map(() => 0);
  private readonly begun = [0, 0];

  /** Takes text that stands between records. */
  addMessages(read: () => string): void {
    const text = this.messages++ > FIRST_MESSAGES + this.records / RECORDS_FOR_ONE ? '' : read();
    SIGNS.forEach((sign, i) => {
      if (!sign.test(text)) return;
      if (this.isLongAgo(this.seen[i])) this.begin(this.lastLine + 1, i === 0);
      this.seen[i] = this.records;
    });
  }

  /** `line` is that of the last of them. */
  addRecords(template: Template, words: Words, line: number, records: number): void {
    if (template !== this.template)
      [this.template, this.own] = [template, this.clocks.get(template) ?? this.clocksOf(template)];
    for (const clock of this.own) {
      if (clock.wrong > 1) continue;
      const time = words.time(clock.slot);
      // Agents need not print in the order of time, so only a long way back counts.
      if (!(time * 2 >= clock.latest)) {
        const isTime = template.slots[clock.slot].role === 'time' && clock.latest > clock.rises + 1;
        if (clock.rises < LEAST_ROWS / 2) clock.wrong++;
        else if (clock.run === this.sure.length) this.begin(this.lastTimedLine + 1, isTime);
        [clock.latest, clock.rises] = [time, 0];
      } else if (time > clock.latest) {
        clock.latest = time;
        clock.rises++;
      }
      clock.run = this.sure.length;
    }
    if (template.count > 1) this.lastTimedLine = line;
    this.lastLine = line;
    this.records += records;
  }

  private clocksOf(template: Template): Clock[] {
    const clocks = template.slots
      .flatMap(({ role, text }, slot) =>
        (role === 'time' || role === 'datum') && /^\d/.test(text) ? slot : [],
      )
      .slice(0, MOST_CLOCKS)
      .map((slot) => ({ slot, latest: 0, rises: 0, run: 0, wrong: 0 }));
    this.clocks.set(template, clocks);
    this.leads.add(template.columns[0]?.id);
    return clocks;
  }

  private isLongAgo(records: number): boolean {
    return this.records - records >= LEAST_ROWS * Math.max(1, this.leads.size);
  }

  private begin(line: number, isSure: boolean): void {
    [this.blocks, this.sure].slice(0, isSure ? 2 : 1).forEach((starts, i) => {
      if (!this.isLongAgo(this.begun[i]) || starts.length > MOST_SOURCES) return;
      this.begun[i] = this.records;
      starts.push(line);
    });
  }
}
