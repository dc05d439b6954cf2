import type { Column } from '../read/column.js';
import type { Columns } from '../read/columns.js';
import { ownerOf } from '../read/labels.js';
import type { Loggable } from '../read/inputs.js';
import { roleOf, type Role } from './roles.js';
import { mix, type Words } from './words.js';

/** A word with more values than this is a time or a datum, unless it is an agent's. */
const MOST_VALUES = 2 ** 14;

/** One position among a template's words. */
export interface Slot {
  readonly role: Role;
  readonly isFixed: boolean;
  /** The same for this slot in other templates, as far as that can be told. */
  readonly label: string;
  /** The first line's word, and what to put before it so that it reads as a name: `agent=` for `3`. */
  readonly text: string;
  readonly prefix: string;
  /** It stands in brackets, as `DRV` does in `[DRV]`. */
  readonly isTag: boolean;
  /** The words that it has had in the sample, by their hashes, while those are few. */
  texts: Map<number, string> | undefined;
}

/** A log template: the records that have the same variables, and the same fixed words in the same slots. */
export class Template {
  count = 0;
  /** It stands for all further templates of these variables, since there are too many. */
  isCatchAll = false;
  /** Whether some record had nothing but numbers and members for its values. */
  isReadable = false;
  /** Its first and last line in each block of the log. */
  readonly spans: { readonly block: number; readonly first: number; last: number }[] = [];
  readonly slots: readonly Slot[];
  /** How many of its slots come from its heading, and how many stand before its first value. */
  readonly inHeading: number;
  readonly inHead: number;
  readonly loggables: readonly Loggable[];
  /** Where a line gives a variable twice, as `req.len` and `rsp.len` do, the owner of each column. */
  readonly sides: ReadonlyMap<number, string> | undefined;
  /** The slots whose values tell its sources apart. */
  naming: readonly number[] = [];
  /** Where it is a summary or the like: the variables that are not read from it. */
  aside: ReadonlySet<Loggable> | undefined;

  constructor(
    readonly key: number,
    words: Words,
    readonly columns: readonly Column[],
    { members, labels }: Columns,
    isTable: boolean,
  ) {
    ({ inHeading: this.inHeading, inHead: this.inHead } = words);
    const heads = isTable ? [...labels.strangers] : [];
    this.slots = Array.from({ length: words.count }, (_, k): Slot => {
      const [text, [before, after]] = [words.text(k), words.around(k)];
      const isFixed = words.fixed[k] === 1;
      const [, word = '', sign = ''] = /([a-z]\w*)(\W{0,4})$/i.exec(before) ?? [];
      const label = heads[k] ?? word;
      const isValue = isTable || members.valueOf(text, undefined) !== undefined;
      const role =
        k === words.remark ? 'datum' : roleOf({ text, isFixed, before, after, label, isValue });
      const prefix =
        !/^\d/.test(text) || !label ? '' : label + (isTable ? ' ' : sign.replace(/["']/g, ''));
      const isTag = before.endsWith('[') && after.startsWith(']');
      return { role, isFixed, label: label || `#${k}`, text, prefix, isTag, texts: new Map() };
    });
    this.loggables = columns.flatMap(({ candidates }) => candidates);
    this.sides = sidesOf(columns);
  }

  add(block: number, line: number, records: number): void {
    const span = this.spans[this.spans.length - 1];
    if (this.count > 0 && span.block === block) span.last = line;
    else this.spans.push({ block, first: line, last: line });
    this.count += records;
  }

  /** Notes the words of a record in the sample. */
  remember(words: Words): void {
    this.slots.forEach((slot, k) => {
      const { texts, isFixed, role } = slot;
      if (isFixed || !texts || texts.has(words.hash[k])) return;
      if (texts.size < MOST_VALUES || role === 'agent') texts.set(words.hash[k], words.text(k));
      else slot.texts = undefined;
    });
  }

  /** The same for all records that have the same words in the slots that name a source. */
  keyOf(hashes: ArrayLike<number>, side: number, naming = this.naming): number {
    let key = mix(this.key, side);
    for (let i = 0; i < naming.length; i++) key = mix(mix(key, hashes[naming[i]]), naming[i]);
    return key;
  }
}

function sidesOf(columns: readonly Column[]): Map<number, string> | undefined {
  if (!columns.some(({ isSecond }) => isSecond)) return undefined;
  const owners = columns.map(({ label = '' }) => label.slice(0, ownerOf(label).length));
  const second = new Set(owners.filter((_, i) => columns[i].isSecond));
  const first = owners.find((owner) => owner && !second.has(owner));
  return new Map(
    columns.map(({ id, isSecond }, i) => [
      id,
      first ? (isSecond ? owners[i] : first) : isSecond ? 'second' : 'first',
    ]),
  );
}
