import type { Stream } from '../../../model/streams/stream.js';
import { gcd } from '../../shares/integers.js';
import { rollsIn } from '../formulas/formula.js';
import type { Chain } from './explore.js';
import { loopSums, type Trap } from './graph.js';
import type { Machine } from './machine.js';

/**
 * Checks that the stand-ins gave the same outcomes as their streams would have. Where one may not
 * have, it adds to the plan what is missing, and returns true.
 */
export function refine({ plan, periods, task }: Machine, chain: Chain, trap: Trap): boolean {
  if (periods.size === 0) return false;
  const seen = new Set<Stream>();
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
      seen.add(source);
    }
  }

  // Two draws of one stream depend on each other. For a pool of constants, how is known.
  for (const stream of twice) {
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
  for (const stream of seen) {
    if (hidden(stream) === 1) continue;
    const draws = loopSums(chain.transitions, trap, ({ uses }) => {
      task.budget.spend(1);
      return uses.filter((use) => use.stream === stream).length;
    }).reduce(gcd);
    if (draws !== 0 && count(stream, gcd(draws / modulus(stream), hidden(stream)))) changed = true;
  }
  if (changed) return true;
  for (const [stream, others] of together) {
    for (const other of others) {
      const shorter = hidden(stream) < hidden(other) ? stream : other;
      if (other !== stream && count(shorter, gcd(hidden(stream), hidden(other)))) return true;
    }
  }
  return false;
}
