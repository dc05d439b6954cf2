import type { Stream } from '../../../model/streams/stream.js';
import { gcd, lcm } from '../../shares/integers.js';
import { rollsIn } from '../formulas/formula.js';
import type { Chain, Transition } from './explore.js';
import { loopSums, type Trap } from './graph.js';
import type { Machine } from './machine.js';

/** A counter that would need more states than this is worked out from the number of the row. */
const MOST_PLACES = 4096;

/**
 * Checks that the stand-ins gave the same outcomes as their streams would have. Where one may not
 * have, it adds to the plan what is missing, and returns true.
 */
export function refine(
  { plan, periods, knownCounters, task }: Machine,
  chain: Chain,
  traps: readonly Trap[],
): boolean {
  if (periods.size === 0) return false;
  const together = new Map<Stream, Set<Stream>>();
  const twice = new Set<Stream>();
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

  const asCounter = (stream: Stream, places: number): boolean => {
    const counter = plan.mayAddCounters && places > MOST_PLACES && knownCounters.get(stream);
    if (counter) plan.counters.set(stream, counter);
    return !!counter;
  };

  // Two draws of one stream depend on each other. For a pool of constants, how is known.
  for (const stream of twice) {
    if (asCounter(stream, periods.get(stream) ?? 0)) continue;
    (stream.kind === 'pool' && stream.shape.constants ? plan.counted : plan.spelt).add(stream);
  }
  if (twice.size > 0) return true;

  // The part of a stand-in's period that the state does not tell must be free to fall anywhere.
  const modulus = (stream: Stream): number => plan.moduli.get(stream) ?? 1;
  const hidden = (stream: Stream): number => (periods.get(stream) ?? 1) / modulus(stream);
  const count = (stream: Stream, factor: number): boolean => {
    if (factor > 1) plan.moduli.set(stream, modulus(stream) * factor);
    return factor > 1;
  };
  let changed = false;
  for (const stream of together.keys()) {
    if (hidden(stream) === 1) continue;
    const drawsIn = ({ uses }: Transition): number => {
      task.budget.spend(1);
      return uses.filter((use) => use.stream === stream).length;
    };
    const factors = traps.map((trap) => {
      const draws = loopSums(chain.transitions, trap, drawsIn).reduce(gcd);
      return draws === 0 ? 1 : gcd(draws / modulus(stream), hidden(stream));
    });
    if (count(stream, factors.reduce(lcm))) changed = true;
  }
  if (changed) return true;
  for (const [stream, others] of together) {
    for (const other of others) {
      const factor = other === stream ? 1 : gcd(hidden(stream), hidden(other));
      if (asCounter(stream, factor) || asCounter(other, factor)) return true;
      const [shorter] = [stream, other].sort(
        (a, b) => (hidden(a) || Infinity) - (hidden(b) || Infinity),
      );
      if (factor === 0) plan.spelt.add(stream);
      if (factor === 0 || count(shorter, factor)) return true;
    }
  }
  return false;
}
