import type { CrateSequence } from '../../../model/streams/crateSequence.js';
import type { Sequence } from '../../../model/streams/sequence.js';
import { knownValue } from '../../../model/streams/knownValue.js';
import type { Stream } from '../../../model/streams/stream.js';
import { eachValue } from '../../shares/arithmetic.js';
import { canBeZero, Decline, TooMuchWork, type Budget } from '../../shares/budget.js';
import { combine } from '../../shares/combine.js';
import { lcm, mod } from '../../shares/integers.js';
import { WORD } from '../../../model/bounds.js';
import { Mixture } from '../../shares/mixture.js';
import { Shares } from '../../shares/shares.js';
import type { Counter } from '../chain/counters.js';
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
      if (counts.min === 0) throw canBeZero("a `Sequence`'s count");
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
      if (increments.min === 0) throw canBeZero("a `Sequence`'s increment");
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
  if (shares.outline) throw new TooMuchWork();
  for (const run of shares.runs) eachValue(run, weight * run.share, use);
}

/** Undefined unless its arguments are constants. */
export function counterOf(stream: Stream, length: number, budget: Budget): Counter | undefined {
  if (!('args' in stream)) return undefined;
  const args = stream.args.map(knownValue).filter((value) => value !== undefined);
  if (args.length < 3) return undefined;
  const [step, left] =
    stream.kind === 'sequence'
      ? [args[1], stream.position()[0]]
      : [args[2], crateCycleLength(stream.value >>> 0, args[1] >>> 0, args[2], budget)];
  return { first: args[0], step, length, place: mod(-left, length) };
}

/** The shares at each draw from the next on, modulo a divisor of the length. */
export function counterPhases(counter: Counter, modulus: number, budget: Budget): Shares[] {
  const { step, length, place } = counter;
  budget.spend((modulus === length ? 3 : 30) * modulus);
  return Array.from({ length: modulus }, (_, phase) => {
    const first = counter.first + Math.imul(step, (place + phase) % modulus);
    if (modulus === length) return Shares.of(first);
    const mixture = new Mixture(budget);
    mixture.wrapped(first, Math.imul(step, modulus), length / modulus, 1);
    return mixture.toShares();
  });
}

const MOST_WRAPS = 64;

/** The draws in one cycle of an `rvs-0.5` sequence, jumping from one edge to the next. */
function crateCycleLength(first: number, last: number, step: number, budget: Budget): number {
  if (first === last) return 1;
  const below = first < last;
  let length = 0;
  for (let value = first, wraps = 0; wraps < MOST_WRAPS; wraps++) {
    budget.spend(1);
    const steps = stepsOnOneSide(value, last, step);
    length += steps;
    const next = value + steps * step;
    value = mod(next, WORD);
    if (value !== next && length > FOR_EVER) break;
    if (value === last) return length + 1;
    if (value < last !== below) return length;
  }
  throw new Decline('a `Sequence` runs away from its last value and wraps around');
}

/** The steps that take an unsigned `value` to `last` or past it, or make it wrap. */
export function stepsOnOneSide(value: number, last: number, step: number): number {
  if (value === last) return 0;
  const [low, high] = value < last ? [0, last - 1] : [last + 1, WORD - 1];
  return Math.floor((step > 0 ? high - value : value - low) / Math.abs(step)) + 1;
}
