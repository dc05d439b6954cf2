import { binomialTail, surprise } from '../../../analysis/onDemand.js';

/** Below the first of these log-likelihood ratios a count passes any level in use, and above the second none. */
const SURELY_PASSES = 4;
const SURELY_FAILS = 50;

/**
 * The exact binomial test of `count` hits in `draws`, each with the chance `share`. If the count fails, this
 * gives its log-likelihood ratio, by which findings are ranked.
 */
export function binomialTest(
  count: number,
  draws: number,
  share: number,
  level: number,
): number | undefined {
  const strength = surprise(count, draws, draws * share);
  if (strength < SURELY_PASSES) return undefined;
  return strength > SURELY_FAILS || binomialTail(count, draws, share) < level
    ? strength
    : undefined;
}
