import type { Pattern } from '../../../model/streams/pattern.js';
import type { Pool } from '../../../model/streams/pool.js';
import type { Sample } from '../../../model/streams/sample.js';
import type { Stream } from '../../../model/streams/stream.js';
import { Decline, type Budget } from '../../shares/budget.js';
import { Mixture } from '../../shares/mixture.js';
import { constant, memoryless, type Profile } from './profile.js';
import { either, inTurn, periodOf } from './rhythm.js';

/**
 * Each entry's own draws are used whole and in order, so its shares carry over, weighted by its
 * picks times the mean length of its bursts.
 */
export function listProfile(
  list: Pattern | Pool | Sample,
  profileOf: (entry: Stream) => Profile,
  budget: Budget,
): Profile {
  const { constants, tickets } = list.shape;
  const mixture = new Mixture(budget);
  budget.spend(list.entries.length * (constants ? 2 : 40));
  // All constants have the same timing, so a list of them needs just one part for it.
  const parts = constants ? [{ ...constant(0), picks: tickets.total }] : [];
  tickets.weights.forEach((picks, i) => {
    if (picks === 0) return;
    if (constants) return mixture.point(constants[i], picks);

    const entry = profileOf(list.entries[i]);
    if (entry.burst === Infinity) {
      throw new Decline('an entry of a list may never be done, so the list can get stuck on it');
    }
    mixture.add(entry.shares, picks * entry.burst);
    parts.push({ ...entry, picks });
  });

  const shares = mixture.toShares();
  const draws = parts.reduce((sum, { picks, burst }) => sum + picks * burst, 0);
  const donePerPick = list.kind === 'sample' || tickets.total === 1;
  const single = parts.every(({ done }) => done === 'always');
  if (donePerPick && single && parts.every(({ independent }) => independent)) {
    return memoryless(shares);
  }
  const rhythm =
    list.kind === 'sample' ? parts.map((part) => part.rhythm).reduce(either) : inTurn(parts);
  // A pool has no favourite place in its cycle for any ticket.
  const flat = list.kind !== 'pattern' && single && parts.every(({ period }) => period === 1);
  return {
    shares,
    burst: list.kind === 'sample' ? draws / tickets.total : draws,
    done: donePerPick && single ? 'always' : 'sometimes',
    independent: !constants && parts.length === 1 && parts[0].independent,
    period: flat ? 1 : periodOf(rhythm),
    rhythm,
  };
}
