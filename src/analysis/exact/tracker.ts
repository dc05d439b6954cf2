import type { Binary } from '../../model/streams/binary.js';
import type { Pool } from '../../model/streams/pool.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { Decline, TooMuchWork, type Budget } from '../shares/budget.js';
import { combine, negate } from '../shares/combine.js';
import { gcd } from '../shares/integers.js';
import type { Shares } from '../shares/shares.js';
import type { Census } from './census.js';
import type { Profile } from './profile.js';
import { replay } from './replay.js';
import { beatAt, jointLoop, outOfStep, patternTrack, type Beat, type Track } from './track.js';

const DONE_MARKS = { always: true, never: false, sometimes: undefined };

/** Follows streams draw by draw, to combine those that may fall into step. */
export class Tracker {
  constructor(
    private readonly profileOf: (stream: Stream, owner: VariableState) => Profile,
    private readonly census: Census,
    private readonly budget: Budget,
  ) {}

  /**
   * For streams that are drawn side by side: equally frequent cases, in each of which their values
   * are independent and have these shares.
   */
  moments(streams: readonly Stream[], owner: VariableState): Shares[][] {
    const profiles = streams.map((stream) => this.profileOf(stream, owner));
    const unrelated = profiles.every((a, i) =>
      profiles.slice(i + 1).every((b) => gcd(a.period, b.period) === 1),
    );
    if (unrelated) return [profiles.map(({ shares }) => shares)];
    const tracks = streams.map((stream, i) =>
      profiles[i].period === 1 ? flat(profiles[i]) : this.track(stream, owner),
    );
    const { loop, length } = jointLoop(tracks, this.budget);
    return Array.from({ length }, (_, i) => tracks.map((track) => beatAt(track, loop + i).shares));
  }

  private track(stream: Stream, owner: VariableState): Track {
    const profile = this.profileOf(stream, owner);
    if (profile.period === 1 && profile.done !== 'sometimes') return flat(profile);
    try {
      return (
        replay(stream, owner, this.census, this.budget) ?? this.compose(stream, owner, profile)
      );
    } catch (cause) {
      const declined = cause instanceof Decline && !(cause instanceof TooMuchWork);
      if (declined && profile.period === 1) return flat(profile);
      throw cause;
    }
  }

  private compose(stream: Stream, owner: VariableState, profile: Profile): Track {
    const over = (operand: Stream, change: (beat: Beat) => Beat): Track => {
      const { beats, loop } = this.track(operand, owner);
      this.budget.spend(beats.length);
      return { beats: beats.map(change), loop };
    };
    switch (stream.kind) {
      case 'reference':
        return this.track(stream.variable.stream, stream.variable);
      case 'done':
        return over(stream.operand, ({ shares }) => ({ shares, done: true }));
      case 'unary':
        return over(stream.operand, ({ shares, done }) => {
          return { shares: negate(stream.operator, shares, this.budget), done };
        });
      case 'binary':
        return this.binary(stream, owner);
      case 'pattern': {
        const entries = stream.entries.map((entry) => this.track(entry, owner));
        return patternTrack(entries, stream.current, this.budget);
      }
      case 'pool':
        return this.pool(stream, owner, profile);
      default:
        throw outOfStep();
    }
  }

  private binary(stream: Binary, owner: VariableState): Track {
    const tracks = [this.track(stream.left, owner), this.track(stream.right, owner)];
    const joint = jointLoop(tracks, this.budget);
    // Whatever is ever done has been by the end of the first lap, so the second repeats.
    const loop = joint.loop + joint.length;
    const seen: (boolean | undefined)[] = [stream.leftDone, stream.rightDone];
    const beats = Array.from({ length: loop + joint.length }, (_, draw): Beat => {
      const sides = tracks.map((track) => beatAt(track, draw));
      sides.forEach(({ done }, i) => (seen[i] = done === false ? seen[i] : seen[i] || done));
      const shares = combine(stream.operator, sides[0].shares, sides[1].shares, this.budget);
      return { shares, done: seen.includes(false) ? false : seen[0] && seen[1] };
    });
    return { beats, loop };
  }

  /** Where each ticket is one draw, a pool's values are flat and its cycle has a fixed length. */
  private pool(pool: Pool, owner: VariableState, { shares, period }: Profile): Track {
    const single = (entry: Stream): boolean => this.profileOf(entry, owner).done === 'always';
    if (period !== 1 || !(pool.shape.constants || pool.liveChildren().every(single))) {
      throw outOfStep();
    }
    const { total } = pool.shape.tickets;
    const last = pool.bag.left - (pool.current < 0 ? 1 : 0);
    this.budget.spend(total);
    return {
      beats: Array.from({ length: total }, (_, i) => ({ shares, done: i === last })),
      loop: 0,
    };
  }
}

function flat({ shares, done }: Profile): Track {
  return { beats: [{ shares, done: DONE_MARKS[done] }], loop: 0 };
}
