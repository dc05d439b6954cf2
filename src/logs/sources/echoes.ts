// An echo prints what another source has drawn: at once, later, in part, or held for several lines.
// Two tests find it, each on one variable, and each only where chance would not do as well:
// - its values are those that the others printed last;
// - its stretches of values are stretches of the others'.

import type { Loggable } from '../read/inputs.js';
import { withoutRepeats } from '../withoutRepeats.js';
import { wordsOf } from './names.js';
import { WATCHER } from './roles.js';
import type { SampledLine, Source } from './survey.js';

/** The chance, at most, that two unrelated sources pass a test. */
const LEAST_CHANCE = 1e-5;
const MOST_ROWS_APART = 256;
const MOST_STRETCH = 48;
/** With a greater chance that two draws are equal, only how long a value stays tells anything. */
const FEW_VALUES = 0.44;
/** How many of the others' values an echo may be behind. Below 0 it is ahead. The last lag varies. */
const LAGS = [[0], [1], [2], [3], [-1], [-2], [0, 1, 2, 3]];

/** A source's values of one variable, and the place in the sample of each. */
interface Track {
  readonly values: number[];
  readonly places: number[];
}

/** Sets the `original` of each of these sources that repeats others among them. */
export function findEchoes(sources: readonly Source[], loggables: readonly Loggable[]): void {
  const all = sources.map((source) => {
    const watches = wordsOf(source.rows[0]).filter(({ text }) => WATCHER.test(text)).length;
    const tracks = tracksOf(source.rows, loggables);
    // A monitor that samples every cycle prints each value for several lines.
    const isHeld = [...tracks].some(([loggable, { values }]) => {
      const due = (1 - loggable.coincidence()) * values.length;
      return withoutRepeats(values).length < 0.6 * due;
    });
    return { source, watches, tracks, isHeld };
  });
  // Of two that repeat each other, the first in this order is the original. The second sweep finds
  // a source that comes first but has only a part of a later one's draws.
  all.sort(
    (a, b) => +a.isHeld - +b.isHeld || a.watches - b.watches || b.tracks.size - a.tracks.size,
  );
  for (const order of [all, all.toReversed()]) {
    const known = new Map<Loggable, Originals>();
    for (const { source, tracks, isHeld } of order.filter(({ source }) => !source.original)) {
      const isCovered = [...tracks.keys()].every((loggable) => known.has(loggable));
      for (const [loggable, track] of isCovered || isHeld ? tracks : [])
        source.original ??= known.get(loggable)?.repeatedBy(track);
      for (const [loggable, track] of source.original || (isHeld && order !== all) ? [] : tracks) {
        const size = (): number =>
          all.reduce((sum, other) => sum + (other.tracks.get(loggable)?.values.length ?? 0), 0);
        const originals = known.get(loggable) ?? new Originals(loggable, size());
        known.set(loggable, originals.add(source, track));
      }
    }
  }
}

export function tracksOf(
  rows: readonly SampledLine[],
  loggables: readonly Loggable[],
): Map<Loggable, Track> {
  const tracks = new Map<Loggable, Track>();
  for (const { values, at } of rows) {
    for (let i = 0; i < values.length; i += 3) {
      if (values[i] < 0) continue;
      let track = tracks.get(loggables[values[i]]);
      if (!track) tracks.set(loggables[values[i]], (track = { values: [], places: [] }));
      track.values.push(values[i + 1]);
      track.places.push(at);
    }
  }
  return tracks;
}

/** The values of one variable in the sources that repeat no other. */
class Originals {
  private readonly byPlace = new Map<number, { value: number; source: Source }>();
  private readonly byStretch = new Map<number, Source>();
  private readonly chance: number;
  /** The chance that a further value of two stretches is the same. */
  private readonly inStretch: number;
  /** The length of the stretches that are compared: so long that few stretches are among the originals' by chance. */
  private readonly stretch: number;

  constructor(
    private readonly loggable: Loggable,
    private readonly size: number,
  ) {
    const chance = (this.chance = loggable.coincidence());
    this.inStretch = chance < FEW_VALUES ? chance / (1 - chance) : chance;
    this.stretch =
      chance < 1 ? Math.ceil(Math.log(0.05 / size) / Math.log(this.inStretch)) : Infinity;
  }

  add(source: Source, { values, places }: Track): this {
    places.forEach((at, i) => this.byPlace.set(at, { value: values[i], source }));
    for (const hash of this.stretchesOf(values)) this.byStretch.set(hash, source);
    return this;
  }

  /** The source that `track` repeats, if either test finds one. */
  repeatedBy(track: Track): Source | undefined {
    const own = this.stretchesOf(track.values);
    const found = own.filter((hash) => this.byStretch.has(hash));
    const chance = this.size * this.inStretch ** (new Set(found).size + this.stretch - 1);
    if (found.length > 0.75 * own.length && chance < LEAST_CHANCE)
      return this.byStretch.get(found[0]);
    return LAGS.reduce<Source | undefined>(
      (one, lag) => one ?? this.followedBy(track, lag),
      undefined,
    );
  }

  /** A monitor may print 0 while nothing happens, so those values count neither way. */
  private followedBy({ values, places }: Track, lags: readonly number[]): Source | undefined {
    const found: Source[] = [];
    let count = 0;
    for (let i = 0, last; i < values.length; i++) {
      if (values[i] === 0) continue;
      const others = lags.map((lag) => this.near(places[i], lag));
      if (last && others[0] === last && values[i] === values[i - 1]) continue;
      [last] = others;
      const same = others.find((other) => other?.value === values[i]);
      if (same) found.push(same.source);
      if (++count > 8 && found.length * 2 < count) return undefined;
    }
    const chance = 1 - (1 - this.loggable.coincidence(true)) ** lags.length;
    const misses = count - found.length;
    // The logarithm of a bound on the ways to place the misses.
    const ways = misses * Math.log((Math.E * count) / (misses || 1));
    const isSure = ways + found.length * Math.log(chance) < Math.log(LEAST_CHANCE);
    return isSure && misses <= (count * (1 - chance)) / 4 ? found[0] : undefined;
  }

  private near(place: number, lag: number): { value: number; source: Source } | undefined {
    for (let step = 1, left = lag < 0 ? ~lag : lag; step <= MOST_ROWS_APART; step++) {
      const other = this.byPlace.get(lag < 0 ? place + step : place - step);
      if (other && left-- === 0) return other;
    }
    return undefined;
  }

  /** As hashes. A held value counts once, unless the variable has so few values that this loses all. */
  private stretchesOf(all: readonly number[]): number[] {
    const { stretch, chance } = this;
    const values = chance < FEW_VALUES ? withoutRepeats(all) : all;
    const hashes: number[] = [];
    for (let end = stretch; stretch <= MOST_STRETCH && end <= values.length; end++) {
      let hash = 0;
      for (let i = end - stretch; i < end; i++)
        hash = (Math.imul(hash, 0x01000193) + values[i]) | 0;
      hashes.push(hash);
    }
    return hashes;
  }
}
