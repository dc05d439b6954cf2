import type { RandomBits } from './randomBits.js';

/** Picks entries with replacement. It has no state. */
export interface Picker {
  pick(generator: RandomBits): number;
  /** The same as `count` calls of `pick`, each looked up in `values`. Only for under 2³¹ tickets. */
  pickMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void;
}
