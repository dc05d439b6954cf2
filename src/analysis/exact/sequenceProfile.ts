import type { CrateSequence } from '../../model/streams/crateSequence.js';
import type { Sequence } from '../../model/streams/sequence.js';
import { eachValue } from '../shares/arithmetic.js';
import { Decline, type Budget } from '../shares/budget.js';
import { combine } from '../shares/combine.js';
import { lcm, mod, WORD } from '../shares/integers.js';
import { Mixture } from '../shares/mixture.js';
import type { Shares } from '../shares/shares.js';
import { FOR_EVER, type Profile } from './profile.js';
import { either, periodOf, UNKNOWN_RHYTHM } from './rhythm.js';

/** Equally frequent cases, in each of which the three arguments are independent. */
type Moments = readonly (readonly Shares[])[];

export function sequenceProfile(
  sequence: Sequence | CrateSequence,
  args: readonly Profile[],
  moments: Moments,
  budget: Budget,
): Profile {
  const mixture = new Mixture(budget);
  const lengths = new Set<number>();
  let draws = 0;
  const addCycle = (
    to: Mixture,
    start: number,
    step: number,
    length: number,
    share: number,
  ): void => {
    to.wrapped(start, step, length, share * length);
    lengths.add(length);
    draws += share * length;
  };

  if (sequence.kind === 'sequence') {
    for (const [offsets, increments, counts] of moments) {
      if (counts.min === 0) throw stops('count');
      const fromZero = new Mixture(budget);
      const before = draws;
      each(increments, 1, (step, part) => {
        each(counts, part, (count, share) => addCycle(fromZero, 0, step, count, share));
      });
      mixture.add(combine('+', offsets, fromZero.toShares(), budget), draws - before);
    }
  } else {
    // The cycle under way has its arguments already, and it too has to end.
    crateCycleLength(sequence.value >>> 0, sequence.last >>> 0, sequence.increment, budget);
    for (const [firsts, lasts, increments] of moments) {
      if (increments.min === 0) throw stops('increment');
      each(firsts, 1, (first, ofFirst) => {
        each(lasts, ofFirst, (last, ofLast) => {
          each(increments, ofLast, (step, share) => {
            addCycle(mixture, first, step, crateCycleLength(first, last, step | 0, budget), share);
          });
        });
      });
    }
  }

  // Any length can follow any other where the arguments that decide it have no memory.
  const deciding = sequence.kind === 'sequence' ? [args[2]] : args;
  const free = lengths.size === 1 || deciding.every(({ independent }) => independent);
  const cycles = args.reduce((all, { rhythm }) => lcm(all, periodOf(rhythm)), 1);
  const rhythm = [...(free ? lengths : [])]
    .filter((length) => Number.isSafeInteger(length * cycles))
    .map((length) => ({ draws: length * cycles, dones: cycles, slack: 0 }))
    .reduce(either, UNKNOWN_RHYTHM);
  const single = !sequence.traits.burst;
  return {
    shares: mixture.toShares(),
    burst: draws / moments.length,
    done: single ? 'always' : 'sometimes',
    independent: single && args.every(({ independent }) => independent),
    period: periodOf(rhythm),
    rhythm,
  };
}

function each(shares: Shares, weight: number, use: (value: number, weight: number) => void): void {
  for (const run of shares.runs) eachValue(run, weight * run.share, use);
}

function stops(argument: string): Decline {
  return new Decline(`a \`Sequence\`'s ${argument} can be 0, so drawing will stop with an error`);
}

const MOST_WRAPS = 64;

/** The draws in one cycle of an `rvs-0.5` sequence, jumping from one edge to the next. */
function crateCycleLength(first: number, last: number, step: number, budget: Budget): number {
  if (first === last) return 1;
  const below = first < last;
  const [low, high] = below ? [0, last - 1] : [last + 1, WORD - 1];
  let length = 0;
  for (let value = first, wraps = 0; wraps < MOST_WRAPS; wraps++) {
    budget.spend(1);
    const steps = Math.floor((step > 0 ? high - value : value - low) / Math.abs(step)) + 1;
    length += steps;
    const next = value + steps * step;
    value = mod(next, WORD);
    if (value !== next && length > FOR_EVER) break;
    if (value === last) return length + 1;
    if (value < last !== below) return length;
  }
  throw new Decline('a `Sequence` runs away from its last value and wraps around');
}
