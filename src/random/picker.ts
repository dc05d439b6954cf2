import type { RandomBits } from './randomBits.js';
import type { Uniform } from './uniform.js';

/** Picks entries with replacement. It has no state, so the copies of a list share it. */
export interface Picker {
  pick(generator: RandomBits): number;
  /** The same as `count` calls of `pick`, each looked up in `values`. Only for under 2³¹ tickets. */
  pickMany(generator: RandomBits, values: Int32Array, out: Int32Array, count: number): void;
  /** A draw from an entry that was picked. */
  draw(generator: RandomBits, uniform: Uniform): number;
  /**
   * Picks and draws into `out` from `from` up to `end`, and returns where it got to. It stops early
   * at a pick of an entry that has no uniform, and leaves that entry's index in its place in `out`.
   */
  drawMany(
    generator: RandomBits,
    uniforms: readonly (Uniform | undefined)[],
    out: Int32Array,
    from: number,
    end: number,
  ): number;
}
