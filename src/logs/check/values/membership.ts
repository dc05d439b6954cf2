import { lastOf, type Shares } from '../../../analysis/onDemand.js';

/** Looking inside an outline is slow, so after this many values the outline itself has to do. */
const MOST_LOOKS = 4096;

/** Whether a value is among these shares, quickly. It errs only towards yes. */
export function membership(shares: Shares): (value: number) => boolean {
  const { runs, only } = shares;
  if (only !== undefined) return (value) => value === only;
  const starts = Uint32Array.from(runs, ({ start }) => start);
  const steps = Uint32Array.from(runs, ({ step }) => step);
  const lasts = Uint32Array.from(runs, lastOf);
  /** The greatest value of this run and of all before it, since runs may overlap. */
  const reach = lasts.slice();
  for (let i = 1; i < reach.length; i++) reach[i] = Math.max(reach[i], reach[i - 1]);
  let looks = shares.outline ? MOST_LOOKS : 0;
  return (value) => {
    for (
      let i = lastAtMost(starts, value, 0, starts.length - 1);
      i >= 0 && reach[i] >= value;
      i--
    ) {
      if (value < starts[i] || value > lasts[i]) continue;
      if (steps[i] !== 1 && ((value - starts[i]) >>> 0) % steps[i] !== 0) continue;
      return looks === 0 || (looks--, shares.between(value, value) > 0);
    }
    return false;
  };
}

/** The last index from `low` to `high` whose value is at most `value`, or else `low`. */
export function lastAtMost(sorted: Uint32Array, value: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
