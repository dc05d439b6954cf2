import type { Column } from '../read/column.js';
import type { Words } from './words.js';

/** A word with more values than this is a time or some datum, and names no source. */
export const MOST_SOURCES = 32;
const LEAST_LINES_EACH = 4;
const SUMMARY =
  /^(?:(?:sub)?totals?|sum|mean|average|avg|median|m(?:in|ax)(?:imum)?|summary|stats|statistics|errors|warnings|config)$/;

/** The records that have the same variables and the same fixed words in the same places. */
export class Shape {
  count = 0;
  /** Those of them that were set aside, and that came before the latest window. */
  aside = 0;
  earlier = 0;
  readonly key: number;
  readonly inHead: number;
  /** The place of its time, which is the first word with very many values. */
  clock = -1;
  /** Its words such as "total" and "mean". */
  readonly summaryWords: readonly string[];
  /** The first variable, with the word before its name. */
  readonly lead: string;
  readonly leadsWithSummary: boolean;
  /** The first record's words, and for each that is not fixed the values that it has had. */
  private readonly first: Int32Array;
  private readonly values: (Set<number> | undefined)[];
  /** The places of those whose values are still few. */
  private open: number[] = [];

  constructor(
    readonly index: number,
    words: Words,
    readonly columns: readonly Column[],
  ) {
    ({ key: this.key, inHead: this.inHead } = words);
    this.first = words.hash.slice(0, words.count);
    this.values = Array.from(this.first, (hash, k) => {
      if (words.fixed[k]) return undefined;
      this.open.push(k);
      return new Set([hash]);
    });
    const own = (k: number): string =>
      k < words.inHeading || !words.fixed[k] ? '' : words.text(k).toLowerCase();
    this.summaryWords = Array.from(this.first, (_, k) => own(k)).filter((w) => SUMMARY.test(w));
    const lead = [own(this.inHead - 2), own(this.inHead - 1)];
    this.lead = `${lead.join()},${columns[0]?.id}`;
    this.leadsWithSummary = lead.some((word) => SUMMARY.test(word));
  }

  get length(): number {
    return this.first.length;
  }

  add({ hash }: Words): void {
    this.count++;
    for (const k of this.open) {
      if (hash[k] === this.first[k] || this.values[k]?.add(hash[k]).size !== MOST_SOURCES + 1)
        continue;
      this.open = this.open.filter((other) => other !== k);
      if (this.clock < 0 || k < this.clock) this.clock = k;
    }
  }

  /** The values of the word in this place, where they are few enough to name sources. */
  valuesAt(k: number): readonly number[] | undefined {
    if (k >= this.length) return undefined;
    const values = this.values[k];
    if (!values) return [this.first[k]];
    const most = Math.min(MOST_SOURCES, this.count / LEAST_LINES_EACH);
    return values.size <= most ? [...values] : undefined;
  }

  gives({ candidates }: Column): boolean {
    return this.columns.some((own) => own.candidates.some((one) => candidates.includes(one)));
  }
}
