import type { Shape } from './shape.js';
import type { Words } from './words.js';

const LEAST_RECORDS = 16;
const MOST_RUNS = 1000;
/** Messages that are looked at: so many, and one for every so many records. */
const FIRST_MESSAGES = 2000;
const RECORDS_FOR_ONE = 50;
const BANNER = /\b(?:seed|run|running|test|testcase|simulation|finish|summary)\b/i;

/** What one shape's time has done in the latest run. */
interface Clock {
  latest: number;
  since: number;
  run: number;
  /** How often it went back too soon for a new run. */
  wrong: number;
}

/** Finds where another run may begin: after a banner or a rare blank line, or where the time starts again. */
export class Runs {
  /** Each with its first line, and the clock that went back there, if it was not a banner. */
  private readonly found: { line: number; clock?: Clock }[] = [];
  private readonly clocks = new Map<Shape, Clock>();
  private clock: Clock | undefined;
  records = 0;
  private recordsBefore = 0;
  private lastLine = 0;
  private lastBlank = 0;
  private lastTimedLine = 0;
  private messages = 0;
  private banners = 0;
  private title: string | undefined;

  /** The first line of each run after the first. */
  get starts(): number[] {
    const bannersAreRare = this.banners * LEAST_RECORDS < this.records;
    const sure = this.found.filter(({ clock }) => (clock ? clock.wrong < 2 : bannersAreRare));
    return this.found.length < MOST_RUNS ? sure.map(({ line }) => line) : [];
  }

  /** Takes text that stands between records. The log's own first line is a banner when it comes again. */
  addMessages(read: () => string): void {
    if (this.messages++ > FIRST_MESSAGES + this.records / RECORDS_FOR_ONE) return;
    const text = read().replace(/\d+/g, '');
    if (this.records === 0) {
      this.title ??= /^.*[a-z]{2}.*$/im.exec(text.slice(0, 1000))?.[0];
    } else if (!/\w/.test(text)) {
      this.addBlank();
    } else if (BANNER.test(text) || (this.title !== undefined && text.includes(this.title))) {
      this.banners++;
      this.begin(this.lastLine + 1);
    }
  }

  /** Takes a line with no words, such as a rule. */
  addBlank(): void {
    if (this.records - this.lastBlank >= LEAST_RECORDS) this.begin(this.lastLine + 1);
    this.lastBlank = this.records;
  }

  /** Takes a further record of the latest one's shape, unless its time has not simply gone on. */
  goesOn(time: number, line: number): boolean {
    const { clock } = this;
    if (clock) {
      if (!(time * 2 >= clock.latest) && clock.wrong < 2) return false;
      if (time > clock.latest) clock.latest = time;
      clock.since++;
      this.lastTimedLine = line;
    }
    this.lastLine = line;
    this.records++;
    return true;
  }

  addRecord(shape: Shape, words: Words, line: number): void {
    this.clock = undefined;
    if (shape.clock >= 0) {
      let clock = this.clocks.get(shape);
      if (!clock) this.clocks.set(shape, (clock = { latest: 0, since: 0, run: 0, wrong: 0 }));
      const time = words.time(shape.clock);
      if (Number.isNaN(time)) clock.wrong++;
      this.clock = clock;
      // Agents need not print in the order of time, so only a long way back counts.
      const back = time * 2 < clock.latest;
      if (back && clock.since < LEAST_RECORDS) clock.wrong++;
      else if (back && clock.run === this.found.length && clock.wrong < 2)
        this.begin(this.lastTimedLine + 1, clock);
      if (back || time > clock.latest) clock.latest = time;
      clock.since = back ? 0 : clock.since + 1;
      clock.run = this.found.length;
      this.lastTimedLine = line;
    }
    this.lastLine = line;
    this.records++;
  }

  private begin(line: number, clock?: Clock): void {
    if (this.records - this.recordsBefore < LEAST_RECORDS || this.found.length === MOST_RUNS)
      return;
    this.recordsBefore = this.records;
    this.found.push({ line, clock });
  }
}
