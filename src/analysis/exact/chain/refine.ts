import type { Stream } from '../../../model/streams/stream.js';
import { gcd, lcm } from '../../shares/integers.js';
import { rollsIn } from '../formulas/formula.js';
import type { Chain, Transition } from './explore.js';
import { loopSums, type RecurrentClass } from './graph.js';
import type { Machine } from './machine.js';
import type { Plan, StreamForm } from './plan.js';

/** A counter that would need more states than this is worked out from the number of the row. */
const MOST_PLACES = 4096;

/**
 * Checks that the surrogates gave the same outcomes as their streams would have. Returns the machine's
 * own plan if they did, and otherwise a larger one.
 */
export function refine(machine: Machine, chain: Chain, classes: readonly RecurrentClass[]): Plan {
  const { plan, periods, knownCounters, task } = machine;
  if (periods.size === 0) return plan;
  // The streams that one outcome draws twice, and for each stream those that it meets in an outcome.
  const twice = new Set<Stream>();
  const together = new Map<Stream, Set<Stream>>();
  for (const formulas of [...chain.values, ...chain.divisors]) {
    const sources: Stream[] = [];
    task.budget.spend(5);
    for (const { source, cycle } of rollsIn(formulas)) {
      if (!source) continue;
      if (sources.includes(source) && !cycle) twice.add(source);
      together.set(source, new Set([...(together.get(source) ?? []), ...sources]));
      sources.push(source);
    }
  }

  const asCounter = (stream: Stream, places: number): StreamForm | undefined => {
    const counter = plan.allowsCounters && places > MOST_PLACES && knownCounters.get(stream);
    return counter ? { kind: 'counter', counter } : undefined;
  };
  const finer = (stream: Stream, factor: number): StreamForm => {
    return { kind: 'surrogate', modulus: plan.modulusOf(stream) * factor };
  };
  const hidden = (stream: Stream): number => machine.hiddenPeriod(stream);
  let larger = plan;

  // 1. Two draws of one stream depend on each other. For a pool of constants, how is known.
  for (const stream of twice) {
    const kind = stream.kind === 'pool' && stream.shape.constants ? 'cycle' : 'full';
    larger = larger.withStream(stream, asCounter(stream, periods.get(stream) ?? 0) ?? { kind });
  }
  if (larger !== plan) return larger;

  // 2. A stream is in step with the chain where the draws round every loop share a factor with its period.
  for (const stream of together.keys()) {
    if (hidden(stream) === 1) continue;
    const drawsIn = ({ uses }: Transition): number => {
      task.budget.spend(1);
      return uses.filter((use) => use.stream === stream).length;
    };
    const factor = classes
      .map((states) => loopSums(chain.transitions, states, drawsIn).reduce(gcd))
      .map((draws) => (draws === 0 ? 1 : gcd(draws / plan.modulusOf(stream), hidden(stream))))
      .reduce(lcm);
    if (factor > 1) larger = larger.withStream(stream, finer(stream, factor));
  }
  if (larger !== plan) return larger;

  // 3. Two streams are in step where their periods share a factor. It is 0 where neither is known.
  for (const [stream, others] of together) {
    for (const other of others) {
      const factor = other === stream ? 1 : gcd(hidden(stream), hidden(other));
      if (factor === 1) continue;
      if (factor === 0) return plan.withStream(stream, { kind: 'full' });
      for (const each of [stream, other]) {
        const counter = asCounter(each, factor);
        if (counter) return plan.withStream(each, counter);
      }
      const shorter = (hidden(other) || Infinity) < (hidden(stream) || Infinity) ? other : stream;
      return plan.withStream(shorter, finer(shorter, factor));
    }
  }
  return plan;
}
