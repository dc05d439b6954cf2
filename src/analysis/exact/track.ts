import { Decline, type Budget } from '../shares/budget.js';
import { lcm } from '../shares/integers.js';
import type { Shares } from '../shares/shares.js';

export interface Beat {
  readonly shares: Shares;
  /** Undefined where chance decides. */
  readonly done: boolean | undefined;
}

/** A stream draw by draw from now on: some beats, of which those from `loop` on repeat for ever. */
export interface Track {
  readonly beats: readonly Beat[];
  readonly loop: number;
}

export function outOfStep(): Decline {
  return new Decline('it combines streams that repeat in step, in an order that chance decides');
}

export function beatAt({ beats, loop }: Track, draw: number): Beat {
  return beats[draw < loop ? draw : loop + ((draw - loop) % (beats.length - loop))];
}

/** When tracks that run side by side start to repeat as one, and after how many draws. */
export function jointLoop(
  tracks: readonly Track[],
  budget: Budget,
): { loop: number; length: number } {
  const loop = Math.max(...tracks.map((track) => track.loop));
  const length = tracks.reduce((all, track) => lcm(all, track.beats.length - track.loop), 1);
  budget.spend(length === 0 ? Infinity : 4 * (loop + length));
  return { loop, length };
}

/** The track of a Pattern of these entries that is now on `current`. Each gets done in time. */
export function patternTrack(entries: readonly Track[], current: number, budget: Budget): Track {
  const beats: Beat[] = [];
  const places = entries.map(() => 0);
  const cycleStarts = new Map<string, number>();
  for (let first = current; ; first = 0) {
    const state = `${first}:${places.join()}`;
    const loop = cycleStarts.get(state);
    if (loop !== undefined) return { beats, loop };
    cycleStarts.set(state, beats.length);
    for (let i = first; i < entries.length;) {
      budget.spend(4);
      const { shares, done } = entries[i].beats[places[i]];
      if (done === undefined) throw outOfStep();
      if (++places[i] === entries[i].beats.length) places[i] = entries[i].loop;
      beats.push({ shares, done: done && ++i === entries.length });
    }
  }
}
