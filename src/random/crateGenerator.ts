import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { pcg32 } from './pcg32.js';

/** The generator that every variable starts with in `rvs-0.5`. */
export function crateGenerator(seed: number): RandomGenerator {
  const seeder = pcg32([0xa5a5a5a5, 0x5a5a5a5a, 0x55555555, 0xaaaaaaaa].map((mask) => seed ^ mask));
  return pcg32([seeder.next(), seeder.next(), seeder.next(), seeder.next()]);
}
