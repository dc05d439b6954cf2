import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { below } from './below.js';
import type { RandomGenerator } from './generator.js';

/** A uniform ticket from 0 to `total` − 1, as `standard` draws it. A total may reach 2⁵³. */
export function ticketBelow(generator: RandomGenerator, total: number): number {
  return total <= 2 ** 32 ? below(generator, total) : uniformInt(generator, 0, total - 1);
}
