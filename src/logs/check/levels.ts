// A report makes many tests, and a right log must fail any of them with a chance of at most `LEVEL`. So the
// significance level is divided among them (Bonferroni's correction): here down to one family of tests on
// one variable, and from there on by that family itself.

import { LEVEL } from '../../analysis/onDemand.js';

/** The part that goes to pairs of variables, where there are any. */
const FOR_PAIRS = 0.3;

/** For all lines together. Where there are several source runs, they get the other half. */
export function levelOfMerged(isOnlyRun: boolean): number {
  return isOnlyRun ? LEVEL : LEVEL / 2;
}

/**
 * For one of the `sources` in run number `run`, from 0. A run is judged before the later ones are known,
 * so the runs get 1/2, 1/6, 1/12 and so on, and the last gets the rest.
 */
export function levelOfSourceRun(sources: number, run: number, isLast: boolean): number {
  return LEVEL / 2 / sources / (run + 1) / (isLast ? 1 : run + 2);
}

/** Divides `level` between all pairs, and two families for each variable that varies: shares and order. */
export function divideLevel(level: number, varying: number): { pairs: number; family: number } {
  const variables = level * (varying > 1 ? 1 - FOR_PAIRS : 1);
  return { pairs: level * FOR_PAIRS, family: variables / (2 * Math.max(1, varying)) };
}
