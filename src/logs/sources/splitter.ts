import { textAt } from '../read/bytes.js';
import type { Tokens } from '../read/tokens.js';
import { mix, type Words } from './words.js';

const MOST_PHRASE = 60;
/** Words that are good names for a source. They do not decide what the sources are. */
const COMPONENT = /drv|driver|mon|agt|agent|scoreboard/i;

/** One way to tell a log's sources apart. */
export interface Split {
  /** For each shape's key, the places of the words that name the source. */
  readonly places: ReadonlyMap<number, readonly number[]>;
  /** How many sources that gives, at most. */
  readonly sources: number;
  /** Whether those words stand before the values, as the name of a component does. */
  readonly byHead: boolean;
  /** For each column of a variable that one line gives twice, its owner, such as `req.`. */
  readonly owners: ReadonlyMap<number, string>;
  /** The first line of each run after the first. */
  readonly runs: readonly number[];
}

/** Whatever printed some of a log's lines. */
export interface LogSource {
  /** Words that its lines have. Empty where it is the only one, or they have none. */
  readonly name: string;
  /** A value for `only` that reads its lines and no others. */
  readonly only?: string;
}

/** A source's first record, and the words in it that may name the source, the best first. */
interface Sample {
  readonly index: number;
  readonly text: string;
  readonly phrases: readonly string[];
}

/** Numbers each value by its source and its run, in one way of telling them apart. */
export class Splitter {
  /** By number. A run is counted from 0. */
  readonly numbered: { readonly source: number; readonly run: number }[] = [];
  /** The run that the log has got to. */
  run = 0;
  private readonly samples = new Map<number, Sample>();
  private readonly numbers = new Map<Sample, number>();
  private readonly ownerKeys: readonly string[];

  constructor(readonly split: Split) {
    this.ownerKeys = [...new Set(split.owners.values())];
  }

  add(tokens: Tokens, record: number, words: Words, heading: Uint8Array | undefined): void {
    const { split, samples, numbers } = this;
    const first = tokens.recordFirst[record];
    for (; tokens.line[first] >= split.runs[this.run]; this.run++) numbers.clear();
    const places = split.places.get(words.key) ?? [];
    let ofWords = 0;
    for (const k of places) ofWords = (ofWords + mix(mix(k, words.hash[k]), 0)) | 0;
    for (let i = first; i < tokens.endOf(record); i++) {
      const owner = split.owners.get(tokens.column[i]);
      const key = owner ? mix(ofWords, this.ownerKeys.indexOf(owner) + 1) : ofWords;
      let sample = samples.get(key);
      if (!sample) {
        const line = textAt(tokens.bytes, tokens.recordFrom[record], tokens.recordTo[record]);
        const text = heading ? textAt(heading, 0, heading.length) + line : line;
        const phrases = owner ? [owner] : phrasesOf(words, places, text);
        samples.set(key, (sample = { index: samples.size, text: text + (owner ?? ''), phrases }));
      }
      let number = numbers.get(sample);
      if (number === undefined) {
        numbers.set(sample, (number = this.numbered.length));
        this.numbered.push({ source: sample.index, run: this.run });
      }
      tokens.source[i] = number;
    }
  }

  /** Once the whole log is in. */
  sources(): LogSource[] {
    const samples = [...this.samples.values()];
    return samples.map((sample) => {
      const others = samples.filter((other) => other !== sample);
      if (others.length === 0) return { name: '' };
      const only = sample.phrases.find(
        (phrase) => /^[a-z]/i.test(phrase) && !others.some(({ text }) => text.includes(phrase)),
      );
      if (only && this.ownerKeys.length === 0) return { name: only, only };
      const own = sample.phrases.find((phrase) => !others.some((o) => o.phrases.includes(phrase)));
      return { name: own ?? sample.phrases.slice(0, 3).join(' ') };
    });
  }
}

/** A tag in brackets, a component, the other words from the last on, and then paths. A number comes with its name. */
function phrasesOf(words: Words, places: readonly number[], text: string): string[] {
  const isTag = (k: number): boolean => /^\[[a-z]\w*\]$/i.test(words.text(k, k, 1));
  const isPart = (k: number): boolean => COMPONENT.test(words.text(k));
  const isHead = (k: number): boolean => k < words.inHead;
  const single = places
    .toSorted(
      (a, b) =>
        +isTag(b) - +isTag(a) || +isPart(b) - +isPart(a) || +isHead(b) - +isHead(a) || b - a,
    )
    .map((k) => {
      const named =
        k > 0 && k !== words.inHeading && words.fixed[k - 1] ? words.text(k - 1, k) : '';
      return !/^[a-z]\w/i.test(words.text(k)) && /^\w+\W{1,4}\w+$/.test(named)
        ? named
        : words.text(k);
    });
  const paths = (text.slice(0, 1000).match(/\b[a-z]\w*(?:\.\w+(?:\[\d+\])?)+/gi) ?? []).reverse();
  const known = paths.filter((path) => single.some((word) => path.split('.').includes(word)));
  return [...single, ...known].filter(
    (phrase) => phrase.length <= MOST_PHRASE && !phrase.includes('`'),
  );
}
