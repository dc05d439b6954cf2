import { Classes } from '../values/classes.js';

/** A stretch of draws that is the same as an earlier one. The two may overlap. */
export interface Rerun {
  readonly first: number;
  readonly again: number;
  readonly length: number;
}

const MULTIPLIER = 0x01000193;
const WINDOW_BITS = 32;
const MOST_WINDOW = 4096;
const SAMPLE = 4096;

/**
 * Finds where a generator has started again or gone round. There are n²/2 pairs of places, and a
 * stretch comes again at one of them with the product of its values' chances. Each value is given
 * the share of its whole class, which can only overstate that.
 */
export function findRerun(values: Uint32Array, level: number): Rerun | undefined {
  const { length } = values;
  const classes = Classes.ofValues(values.subarray(0, SAMPLE), 64);
  const kinds = new Uint16Array(length);
  const counts = new Float64Array(classes.count);
  for (let i = 0; i < length; i++) counts[(kinds[i] = classes.indexOf(values[i]))]++;
  const bits = counts.map((count) => (count > 0 ? Math.log2(length / count) : 0));
  const entropy = counts.reduce((sum, count, i) => sum + (count / length) * bits[i], 0);
  const window = Math.ceil(WINDOW_BITS / entropy);
  if (window > Math.min(MOST_WINDOW, length / 2)) return undefined;
  // The shares come from the log itself, which the further bits allow for.
  const needed = Math.log2(length ** 2 / 2 / level) + 4;

  const tableBits = 33 - Math.clz32(length);
  /** Where a window with this hash last ended. */
  const ends = new Int32Array(2 ** tableBits);
  let leaving = 1;
  for (let i = 0; i < window; i++) leaving = Math.imul(leaving, MULTIPLIER);
  for (let i = 0, hash = 0, tried = 0; i < length; i++) {
    hash =
      (Math.imul(hash, MULTIPLIER) +
        values[i] -
        (i < window ? 0 : Math.imul(values[i - window], leaving))) |
      0;
    if (i + 1 < window) continue;
    const slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> (32 - tableBits);
    const earlier = ends[slot] - window;
    ends[slot] = i + 1;
    const again = i + 1 - window;
    if (earlier < 0 || again < tried) continue;
    let [same, information] = [0, 0];
    for (; again + same < length && values[earlier + same] === values[again + same]; same++) {
      information += bits[kinds[again + same]];
    }
    if (information > needed) return { first: earlier, again, length: same };
    if (same >= window) tried = again + same - window;
  }
  return undefined;
}
