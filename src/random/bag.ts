import type { RandomBits } from './randomBits.js';

/** The tickets that a pool has left in this cycle. */
export interface Bag {
  readonly left: number;
  /** Removes a ticket and returns its entry. There must be one left. */
  take(generator: RandomBits): number;
  refill(generator: RandomBits): void;
  copy(): Bag;
  /** A faster way to take `count` tickets, refilling as soon as none is left, and look each up in `values`. */
  takeMany?(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void;
  /** Draws anew the order of the tickets that are left, in a bag that has an order. */
  reorder?(generator: RandomBits): void;
}
