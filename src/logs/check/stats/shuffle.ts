import { sum, surprise } from '../../../analysis/onDemand.js';
import { formatCount } from '../../../syntax/source.js';
import { twoShares, type FindingWords } from '../wording.js';
import { binomialTest } from './binomialTest.js';

const MOST_TICKETS = 256;

/**
 * Whether a pool's shuffle favours some place for some value. Draws that are a whole cycle apart
 * have the same place in different cycles, wherever those begin, so they are independent.
 */
export function testShuffle(
  values: Uint32Array,
  poolTickets: ReadonlyMap<number, number>,
  level: number,
  wording: FindingWords,
): string | undefined {
  const length = sum([...poolTickets.values()]);
  if (length > MOST_TICKETS || poolTickets.size < 2) return undefined;
  const cycles = Math.floor(values.length / length);
  let worst = { strength: 0, place: 0, value: 0, count: 0, share: 1 };
  for (let place = 0; place < length; place++) {
    const counts = new Map<number, number>();
    for (let at = place; at < cycles * length; at += length) {
      counts.set(values[at], (counts.get(values[at]) ?? 0) + 1);
    }
    for (const [value, tickets] of poolTickets) {
      const [count, share] = [counts.get(value) ?? 0, tickets / length];
      const strength = surprise(count, cycles, cycles * share);
      if (strength > worst.strength) worst = { strength, place, value, count, share };
    }
  }
  const { place, value, count, share } = worst;
  if (!binomialTest(count, cycles, share, level / (length * poolTickets.size))) return undefined;
  const [is, should] = twoShares(count / cycles, share);
  const draws = [0, 1, 2].map((cycle) => formatCount(1 + place + cycle * length)).join(', ');
  return `The pool of ${wording.name} is not shuffled evenly: ${wording.value(value)} is ${is} of draws ${draws}, …, and should be ${should}.`;
}
