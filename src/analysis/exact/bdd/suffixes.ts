import { gcd } from '../../shares/integers.js';
import { NO, YES, type Bdd, type Bdds } from './bdds.js';
import type { Word } from './words.js';

/** The values that the bits from some place down can have. */
export interface Extent {
  readonly share: number;
  readonly least: number;
  readonly greatest: number;
  /** Divides the difference of any two of them; 0 where there is only one. */
  readonly step: number;
}

/** A state of an automaton that reads a value from its highest bit: what the rest can be. */
export interface Suffix extends Extent {
  /** After a 0 and after a 1. */
  readonly next: readonly [Blend, Blend];
  /** After a 0 and after a 1, it has this many values at least. */
  readonly fewest: readonly number[];
}

/** Suffixes of one length, each with a weight. */
export type Blend = ReadonlyMap<Suffix, number>;

const NOTHING: Blend = new Map();
const END: Suffix = {
  share: 1,
  least: 0,
  greatest: 0,
  step: 0,
  next: [NOTHING, NOTHING],
  fewest: [1, 0],
};

export function addBlend(to: Map<Suffix, number>, blend: Blend, factor: number): void {
  for (const [suffix, weight] of blend) to.set(suffix, (to.get(suffix) ?? 0) + weight * factor);
}

/** What can follow this bit. */
export function after(blend: Blend, bit: number): Blend {
  const result = new Map<Suffix, number>();
  for (const [{ next }, weight] of blend) addBlend(result, next[bit], weight);
  return result;
}

export function shareOf(blend: Blend): number {
  let sum = 0;
  for (const [{ share }, weight] of blend) sum += share * weight;
  return sum;
}

export function fewestIn(blend: Blend): number {
  let [zero, one] = [0, 0];
  for (const { fewest } of blend.keys()) {
    zero = Math.max(zero, fewest[0]);
    one = Math.max(one, fewest[1]);
  }
  return zero + one;
}

/** Of all these blends together, where the values of each have its offset added. */
export function extentOf(blends: readonly Blend[], offsets: readonly number[]): Extent {
  let [share, least, greatest, step] = [0, Infinity, 0, 0];
  blends.forEach((blend, i) => {
    share += shareOf(blend);
    for (const suffix of blend.keys()) {
      const first = offsets[i] + suffix.least;
      step = gcd(gcd(step, suffix.step), least < Infinity ? first - least : 0);
      least = Math.min(least, first);
      greatest = Math.max(greatest, offsets[i] + suffix.greatest);
    }
  });
  return { share, least, greatest, step };
}

/** A word in the cases where `given` holds, and its share of a mixture. */
export interface WordShare {
  readonly share: number;
  readonly word: Word;
  readonly given: Bdd;
}

/**
 * The automaton for a mixture of words. It adds a marker for each bit of the value, just below the
 * flips of that place, and builds the condition that the markers spell the word. Summing out the
 * flips leaves the markers' nodes as states, which no longer need the BDDs.
 */
export function automatonOf(d: Bdds, parts: readonly WordShare[]): Blend {
  const markers = parts[0].word.map((_, bit) => d.flip(bit - 0.5, 1, 1));
  const bits = new Map(markers.map((marker, bit) => [d.flipOf(marker), bit]));
  const blends = new Map<Bdd, Blend>([
    [NO, NOTHING],
    [YES, new Map([[END, 1]])],
  ]);

  function blendOf(bdd: Bdd): Blend {
    const known = blends.get(bdd);
    if (known) return known;
    const flip = d.flipOf(bdd);
    const bit = bits.get(flip);
    const next = [blendOf(d.branch(bdd, false)), blendOf(d.branch(bdd, true))] as const;
    d.budget.spend(8 + 2 * (next[0].size + next[1].size));
    const blend = new Map<Suffix, number>();
    if (bit === undefined) {
      addBlend(blend, next[0], flip.no);
      addBlend(blend, next[1], flip.yes);
    } else {
      const { share, least, greatest, step } = extentOf(next, [0, 2 ** bit]);
      const fewest = next.map(fewestIn);
      blend.set({ share, least, greatest, step, next, fewest }, 1);
    }
    blends.set(bdd, blend);
    return blend;
  }

  const total = parts.reduce((sum, { share }) => sum + share, 0);
  const start = new Map<Suffix, number>();
  for (const { share, word, given } of parts) {
    const spelt = word.reduce(
      (lower, one, bit) => d.and(d.choose(one, markers[bit], d.not(markers[bit])), lower),
      YES,
    );
    addBlend(start, blendOf(d.and(given, spelt)), share / total / d.chance(given));
  }
  return start;
}
