import { formatCount } from '../../../syntax/source.js';
import { twoShares } from '../wording.js';
import type { RunTest } from './runShares.js';

/** A step counts if it is this many times the greatest in any run, and this share of steps must. */
const BEYOND_RUNS = 2;
const LEAST_SHARE = 0.25;

/**
 * A bench that draws again what should be drawn once gives values that some seed could each give,
 * but that lie farther apart than those of any one seed.
 */
export function testWideSteps({ values, runs, wording }: RunTest): string | undefined {
  const most = Math.max(...runs.map((run) => stepsOf(run).reduce((a, b) => Math.max(a, b), 0)));
  const steps = stepsOf(values);
  const share = steps.filter((step) => step > BEYOND_RUNS * most).length / steps.length;
  if (share < LEAST_SHARE) return undefined;
  const [is] = twoShares(share, 0);
  return `${wording.name} moves by more than ${formatCount(BEYOND_RUNS * most)} in ${is} of its steps, which is not seen under ${runs.length} seeds. What should be drawn once may be drawn again.`;
}

function stepsOf(values: Uint32Array): Uint32Array {
  return values.subarray(1).map((value, i) => Math.abs((value - values[i]) | 0));
}
