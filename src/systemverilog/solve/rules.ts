// A rule is a clause that is left to `where`: a try is drawn again until it holds.

import type { Bdd } from '../../analysis/exact/bdd/bdds.js';
import { conditionOf, type Clause } from '../translate/problem.js';
import { all } from '../values/conditions.js';
import type { Goal } from './progress.js';
import type { Space } from './space.js';

/** Rvs warns of a rule that fewer than 1 try in 10,000 passes. */
export const RARE = 1 / 8192;

export const TOO_RARE = 'too few tries would pass it';

/**
 * Those of `candidates` that turn `tries` into `allowed`, or undefined where all of them do not. With
 * stand-ins none is left out, since other values may need it.
 */
export function rulesFor(
  { solutions: { space }, isGuess }: Goal,
  tries: Bdd,
  allowed: Bdd,
  candidates: readonly Clause[],
): Clause[] | undefined {
  const truths = candidates.map((clause) => space.truth(conditionOf(clause)));
  const later = [tries];
  for (const truth of truths.toReversed()) later.unshift(space.and(truth, later[0]));
  if (later[0] !== allowed) return undefined;
  let kept = space.and();
  return candidates.filter((_, i) => {
    const isNeeded = isGuess || space.and(kept, later[i + 1]) !== allowed;
    if (isNeeded) kept = space.and(kept, truths[i]);
    return isNeeded;
  });
}

/**
 * The share of tries of `names` that pass, in the worst of some rows: those in which all earlier variables
 * are least or greatest, or all but one. Rvs itself warns where another row is worse.
 */
export function passRate(
  space: Space,
  names: readonly string[],
  rows: Bdd,
  tries: Bdd,
  allowed: Bdd,
): number {
  const earlier = new Set(Array.from(space.support(allowed), ({ draws }) => draws.at(0)));
  const odd = ['', ...earlier].filter((name) => !names.includes(name ?? '')).slice(0, 12);
  const rates = odd.flatMap((name) =>
    [false, true].map((isTop) => {
      const witness = space.witness(rows, ({ draws }) => (draws.at(0) === name) !== isTop);
      return space.shareWhere(allowed, names, witness) / space.shareWhere(tries, names, witness);
    }),
  );
  return Math.min(...rates);
}

/** Without the guards that its other guards imply, as those of an `else if` often do. */
export function shortened(rule: Clause, space: Space): Clause {
  let { guards } = rule;
  for (const guard of rule.guards) {
    const others = guards.filter((one) => one !== guard);
    const [given, implied] = [all(others), guard].map((one) => space.truth(one));
    if (space.implies(space.and(given, space.consistent), implied)) guards = others;
  }
  return { ...rule, guards };
}
