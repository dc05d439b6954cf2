import { membersOf } from '../../model/memberNames.js';
import type { Binary } from '../../model/streams/binary.js';
import { knownValue } from '../../model/streams/knownValue.js';
import type { Pool } from '../../model/streams/pool.js';
import type { Sample } from '../../model/streams/sample.js';
import type { Stream } from '../../model/streams/stream.js';
import { formatCount } from '../../syntax/source.js';
import { gcd } from '../../systemverilog/values/snippet.js';

/** An item of a `dist`: `size` values from the word `low` upwards, which share `weight` evenly. */
export interface Item {
  readonly low: number;
  readonly size: number;
  readonly weight: bigint;
}

/** A variable cannot be written. The message says what it has, as in "a rule". */
export class LeftOut extends Error {}

const MOST_ITEMS = 65_536;
const MOST_WEIGHT = 0xffff_ffffn;
/** A run of this many values of one weight is written as a range. */
const LEAST_RUN = 8;

/** The stream that is drawn, where a constant chooses among several. */
export function chosenSide(stream: Stream): Stream {
  const sides = stream.kind === 'choice' ? stream.sides : [];
  return sides.length === 1 ? chosenSide(sides[0]) : stream;
}

/** Turns ranges and lists into items with exactly their shares. No two items are alike, but they may overlap. */
export class ItemFinder {
  /** A variable may be named many times over. */
  private readonly known = new Map<Stream, readonly Item[]>();

  /** Throws LeftOut. */
  itemsOf(stream: Stream): readonly Item[] {
    const items = this.known.get(stream) ?? this.find(chosenSide(stream));
    if (stream.kind !== 'constant') this.known.set(stream, items);
    return items;
  }

  private find(stream: Stream): readonly Item[] {
    const value = knownValue(stream);
    if (value !== undefined) return [{ low: value >>> 0, size: 1, weight: 1n }];
    switch (stream.kind) {
      case 'range':
        return [{ low: stream.low, size: stream.size, weight: 1n }];
      case 'sample':
      case 'pool':
        return this.ofList(stream);
      case 'reference':
        return this.ofPart(stream.variable.stream);
      case 'binary':
        return [rangeBelowZero(stream)];
      case 'constant':
      case 'unary':
        throw new LeftOut('arithmetic');
      case 'pattern':
        throw new LeftOut('a `Pattern`');
      case 'sequence':
      case 'crate-sequence':
        throw new LeftOut('a `Sequence`');
      case 'once':
        throw new LeftOut('a `Once`');
      case 'done':
        throw new LeftOut('a `Done`');
      case 'shape':
        throw new LeftOut('a shape');
      case 'prev':
      case 'trial':
        throw new LeftOut('a `.prev`');
      case 'choice':
      case 'compare':
      case 'inside':
        throw new LeftOut('a condition');
      case 'rule':
      case 'field':
        throw new LeftOut('a rule');
    }
  }

  /** An entry that stays for several draws would have more than its weight's share. */
  private ofPart(stream: Stream): readonly Item[] {
    const items = this.itemsOf(stream);
    if (stream.traits.burst) throw new LeftOut('a pool as a part');
    return items;
  }

  private ofList(list: Sample | Pool): Item[] {
    const { entries, shape } = list;
    const parts = entries.flatMap((entry, i) => {
      const weight = BigInt(shape.tickets.weights[i]);
      if (weight === 0n) return [];
      const items = inLowestTerms(this.ofPart(entry));
      return { weight, items, total: items.reduce((sum, item) => sum + item.weight, 0n) };
    });
    const scale = parts.reduce(
      (all, { weight, total }) => lcm(all, total / gcd(weight, total)),
      1n,
    );
    const merged = new Map<string, Item>();
    for (const { weight, items, total } of parts) {
      const factor = (weight * scale) / total;
      for (const item of items) {
        const key = `${item.low} ${item.size}`;
        merged.set(key, {
          ...item,
          weight: (merged.get(key)?.weight ?? 0n) + item.weight * factor,
        });
      }
    }
    // A range of members would hide their names.
    const items = membersOf(list).size > 0 ? [...merged.values()] : joinRuns([...merged.values()]);
    if (items.length > MOST_ITEMS) throw new LeftOut(`over ${formatCount(MOST_ITEMS)} entries`);
    // The author's own weights are kept wherever they fit.
    const fitting = items.every(fits) ? items : inLowestTerms(items);
    if (!fitting.every(fits)) throw new LeftOut('shares that need weights of over 32 bits');
    return fitting;
  }
}

/** `[0, 16] - 8`, which is how Rvs writes a range that starts below zero. */
function rangeBelowZero({ left, operator, right }: Binary): Item {
  const less = (knownValue(right) ?? 0) >>> 0;
  if (operator !== '-' || left.kind !== 'range' || less <= left.low)
    throw new LeftOut('arithmetic');
  return { low: (left.low - less) >>> 0, size: left.size, weight: 1n };
}

function joinRuns(items: readonly Item[]): Item[] {
  const runs: Item[][] = [];
  items.forEach((item, i) => {
    const last = items[i - 1];
    const goesOn =
      last?.size === 1 &&
      item.size === 1 &&
      item.low === last.low + 1 &&
      item.weight === last.weight;
    if (goesOn) runs[runs.length - 1].push(item);
    else runs.push([item]);
  });
  return runs.flatMap((run) => {
    const [{ low, weight }, size] = [run[0], run.length];
    return size < LEAST_RUN ? run : { low, size, weight: weight * BigInt(size) };
  });
}

function fits({ weight }: Item): boolean {
  return weight <= MOST_WEIGHT;
}

function inLowestTerms(items: readonly Item[]): Item[] {
  const factor = items.reduce((common, { weight }) => gcd(common, weight), 0n);
  return items.map((item) => ({ ...item, weight: item.weight / factor }));
}

function lcm(a: bigint, b: bigint): bigint {
  return (a / gcd(a, b)) * b;
}
