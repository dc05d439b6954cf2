import { quote } from '../../syntax/source.js';
import { LogError } from './logError.js';
import { NO_VARIABLE, type ReadOptions, type Loggable } from './inputs.js';

/** A name as the log writes it. */
export class Label {
  private asProse: Label | undefined;
  private asElement: Label | undefined;
  /** Where it is a value of 64 bits: it stands for the high half, and this for the low one. */
  low: Label | undefined;

  constructor(
    readonly text: string,
    /** The variables that it may stand for, the likeliest first. */
    readonly loggables: readonly Loggable[],
    /** It is a variable's whole name, or the user said what it is. */
    readonly whole: boolean,
    /** It stands in a sentence, as in "size: 4096 bytes in all". */
    readonly prose = false,
    /** It has several values, as an array does. */
    readonly isArray = false,
  ) {}

  get inProse(): Label {
    return (this.asProse ??= new Label(this.text, this.loggables, this.whole, true));
  }

  get inArray(): Label {
    return (this.asElement ??= new Label(this.text, this.loggables, this.whole, false, true));
  }
}

/** What stands before a label's last part, such as `tr.` in `tr.addr`. */
export function ownerOf(label = ''): string {
  return label.slice(0, Math.max(label.lastIndexOf('.'), label.lastIndexOf(':')) + 1).toLowerCase();
}

const HALVES = [
  ['_hi', '_high'],
  ['_lo', '_low'],
];
const MOST_LABELS = 4096;
const MOST_STRANGERS = 500;

/** Matches the names in a log to variables. */
export class LabelMatcher {
  /** The first few names that matched nothing. */
  readonly strangers = new Set<string>();
  private readonly byName: Map<string, Loggable>;
  private readonly byLastPart = new Map<string, Loggable[]>();
  private readonly chosen: Map<string, string>;
  private readonly known = new Map<string, Label>();
  private firstWords: Set<string> | undefined;
  private readonly structs: RegExp | undefined;

  constructor(
    readonly loggables: readonly Loggable[],
    { names = {} }: ReadOptions,
  ) {
    this.byName = new Map(loggables.map((loggable) => [loggable.name, loggable]));
    const fieldsLast = loggables.toSorted((a, b) => Number(!!a.struct) - Number(!!b.struct));
    for (const loggable of fieldsLast) {
      const parts = plainName(loggable.name).split('::');
      for (const key of new Set([parts[parts.length - 1], parts.join('')])) {
        this.byLastPart.set(key, [...(this.byLastPart.get(key) ?? []), loggable]);
      }
    }
    this.chosen = new Map(Object.entries(names).map(([key, name]) => [key.toLowerCase(), name]));
    for (const name of this.chosen.values())
      if (name !== NO_VARIABLE && !this.inHalves(name, name)) this.named(name);
    const structs = [...new Set(loggables.flatMap(({ struct }) => struct ?? []))].join('|');
    this.structs = structs
      ? new RegExp(`(?<![a-z0-9])(?:${structs})(?![a-z0-9])`, 'gi')
      : undefined;
  }

  /** For a name that the user gave. */
  named(name: string): Loggable {
    const loggable = this.byName.get(name);
    if (!loggable) throw new LogError(`The program has no variable named ${quote(name)}.`);
    return loggable;
  }

  find(text: string): Label | undefined {
    let label = this.known.get(text);
    if (label) return label;
    label = this.match(text);
    if (!label) {
      if (this.strangers.size < MOST_STRANGERS && /^[a-z_]/i.test(text)) this.strangers.add(text);
      return undefined;
    }
    // Past that many, as with `tr1234.addr`, a label goes by its variable's name.
    if (this.known.size >= MOST_LABELS && !label.whole) return this.find(label.loggables[0].name);
    this.known.set(text, label);
    return label;
  }

  /** The last struct that some text names, as in "AW sent". */
  structIn(text: string): string | undefined {
    return this.structs && text.match(this.structs)?.at(-1);
  }

  /** The label as a field of that struct, if it can be one. */
  within(struct: string | undefined, label: Label): Label {
    if (struct === undefined || label.loggables.length === 1) return label;
    const isField = label.loggables.some((loggable) => sameName(loggable.struct, struct));
    return (isField && this.find(`${struct}.${label.text}`)) || label;
  }

  /** Whether a word is, or begins, a name that may head a column, such as "crc err". */
  mayHead(word: string): boolean {
    this.firstWords ??= new Set(
      [...this.byName.keys(), ...this.chosen.keys()]
        .flatMap((name) => name.toLowerCase().split('::'))
        .map((name) => name.split(/[\W_]/, 1)[0]),
    );
    return this.firstWords.has(word.toLowerCase()) || this.match(word) !== undefined;
  }

  /** As `find`, but it remembers nothing. */
  match(text: string): Label | undefined {
    const chosen = this.chosen.get(text.toLowerCase());
    if (chosen === NO_VARIABLE) return undefined;
    if (chosen === undefined) return this.natural(text) ?? this.inHalves(text, text);
    return this.inHalves(text, chosen) ?? new Label(text, [this.named(chosen)], true);
  }

  /** A `word` of 64 bits, where the program has `word_hi` and `word_lo`. */
  private inHalves(text: string, name: string): Label | undefined {
    const [high, low] = HALVES.map(([a, b]) => this.natural(name + a) ?? this.natural(name + b));
    if (!high || !low || this.byName.has(name)) return undefined;
    const label = new Label(text, high.loggables, true);
    label.low = new Label(text, low.loggables, true);
    return label;
  }

  /** What a name would stand for if the user had not said. */
  natural(text: string): Label | undefined {
    const bare = text.replace(/^[\s#/'"]+|\s*[[(][^[(]*[\])]$|[\s:'"]+$/g, '');
    const [last, owner] = bare
      .replace(/[ -]/g, '_')
      .split(/::|[./]/)
      .reverse();
    const all = this.byLastPart.get(plainName(last)) ?? [];
    const owned = all.filter(({ name }) => sameName(name.split('::').at(-2), owner));
    let loggables = owned.length > 0 ? owned : all;
    // The nearest spelling wins: with its underscores, and then with its capitals too.
    for (const spell of [(name: string) => name.toLowerCase(), String]) {
      const alike = loggables.filter(({ name }) => spell(`::${name}`).endsWith(spell(`::${last}`)));
      if (alike.length > 0) loggables = alike;
    }
    const whole = loggables.find(({ name }) => name === bare);
    if (whole && owner !== undefined) loggables = [whole];
    return loggables.length > 0 ? new Label(text, loggables, whole !== undefined) : undefined;
  }
}

function plainName(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

function sameName(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && a.toLowerCase() === b?.toLowerCase();
}
