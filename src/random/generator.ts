export type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
