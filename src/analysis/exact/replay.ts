import { Fork } from '../../model/fork.js';
import type { Stream } from '../../model/streams/stream.js';
import { VariableState } from '../../model/variableState.js';
import type { Budget } from '../shares/budget.js';
import { Mixture } from '../shares/mixture.js';
import { Shares } from '../shares/shares.js';
import { Census } from './census.js';
import type { Profile } from './profile.js';
import type { Track } from './track.js';

/**
 * The track of a stream that chance has no say in, found by running a copy until its whole state
 * repeats (Brent's method). This holds however the variables under it are shared, as long as
 * nothing outside it advances them. Where that is not so, it returns undefined.
 */
export function replay(
  stream: Stream,
  owner: VariableState,
  whole: Census,
  budget: Budget,
): Track | undefined {
  const part = new VariableState(owner.symbol, stream, owner.generator);
  const own = new Census([part], budget);
  const closed = [...own.advanced.keys(), ...own.read.keys()].every(
    (variable) => variable === part || own.advanced.get(variable) === whole.advanced.get(variable),
  );
  if (own.random.size > 0 || !closed) return undefined;

  const copy = new Fork().variable(part);
  const { streams, read } = new Census([copy], budget);
  const stateful = streams.filter((each) => each.position().length > 0);
  const state = (): string => {
    budget.spend(12 * (1 + stateful.length + read.size) + stream.traits.cost / 4);
    const reads = Array.from(read.keys(), ({ prev, done }) => [prev, done]);
    return `${stateful.map((each) => each.position()).join()};${reads.join()}`;
  };

  const beats = [];
  for (let stretch = 1; ; stretch *= 2) {
    const loop = beats.length;
    const mark = state();
    while (beats.length < loop + stretch) {
      beats.push({ shares: Shares.of(copy.next()), done: copy.done });
      if (state() === mark) return { beats, loop };
    }
  }
}

export function profileOfReplay({ beats, loop }: Track, budget: Budget): Profile {
  const lap = beats.slice(loop);
  const mixture = new Mixture(budget);
  for (const { shares } of lap) mixture.add(shares, 1);
  const dones = lap.filter(({ done }) => done).length;
  return {
    shares: mixture.toShares(),
    burst: lap.length / dones,
    done: beats.every(({ done }) => done) ? 'always' : 'sometimes',
    independent: false,
    period: lap.length,
    rhythm:
      dones > 0 ? { draws: lap.length, dones, slack: 0 } : { draws: 0, dones, slack: lap.length },
  };
}
