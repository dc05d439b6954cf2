import type { RandomGenerator } from './generator.js';

/** The tickets that a pool has left in this cycle. */
export interface Bag {
  readonly left: number;
  /** Removes a ticket and returns its entry. There must be one left. */
  take(generator: RandomGenerator): number;
  refill(generator: RandomGenerator): void;
  copy(): Bag;
  /** Draws anew the order of the tickets that are left, in a bag that has an order. */
  reorder?(generator: RandomGenerator): void;
}
