// `hi = [0, 9999] where hi > lo` draws only `hi` again, so `lo` keeps its shares. The tie `hi > lo` alone would favour
// the low values of `lo`, at which it holds most often. To **tilt** `lo` is to divide each value's share by the chance
// of passing at it, as in importance weighting. The tie then gives just what the rule does.

import { Budget } from '../../shares/budget.js';
import { topBit } from '../../shares/integers.js';
import { Mixture } from '../../shares/mixture.js';
import { gridOf } from '../../shares/run.js';
import { Shares } from '../../shares/shares.js';
import { Circuit } from '../bdd/circuit.js';
import { Bdds, type Flip } from '../bdd/bdds.js';
import {
  keyOf,
  operate,
  rollsIn,
  substitute,
  type Formula,
  type Roll,
} from '../formulas/formula.js';

const MOST_VALUES = 10_000;
/** Past this, going value by value is the better hope. */
const MOST_STEPS = 700_000;
const MOST_KEPT = 200;
const MOST_RUNS_KEPT = 100;

export interface Tilt {
  /** Undefined where no try passes at some value. */
  readonly shares: Shares | undefined;
  /** The value at which the fewest tries pass, and their share. */
  readonly worst: number;
  readonly chance: number;
}

/**
 * The warning, each card and each question need the same tilts, and so does the next edit. One that is
 * kept costs the budget what it cost at first, so that no answer depends on what was asked before.
 */
const kept = new Map<string, { tilt: Tilt | undefined; steps: number }>();

/** Undefined where the values are too many. */
export function tiltOf(passes: Formula, look: Roll, budget: Budget): Tilt | undefined {
  const rolls = rollsIn([look, passes]);
  const runs = rolls.map(({ shares }) => shares.runs);
  const unlabelled = new Map(rolls.map((roll) => [roll, { ...roll, label: '' }]));
  const key =
    runs.flat().length <= MOST_RUNS_KEPT
      ? keyOf(substitute([look, passes], unlabelled)) + JSON.stringify(runs)
      : undefined;
  let found = key === undefined ? undefined : kept.get(key);
  if (!found) {
    const own = new Budget(MOST_STEPS);
    found = {
      tilt: own.attempt(Infinity, () => findTilt(passes, look, own)),
      steps: MOST_STEPS - own.left,
    };
    if (kept.size === MOST_KEPT) kept.clear();
    if (key !== undefined) kept.set(key, found);
  }
  budget.spend(found.steps);
  return found.tilt;
}

function findTilt(passes: Formula, look: Roll, budget: Budget): Tilt | undefined {
  const before = look.shares.list(MOST_VALUES);
  if (!before) return undefined;
  // The chance of passing at a value does not depend on that value's share, so fair flips can stand for it.
  const { start, step, count } = gridOf(look.shares.runs);
  const index: Roll = { ...look, shares: Shares.uniform(0, 2 ** (topBit(count - 1) + 1)) };
  const spelt = operate('+', operate('*', index, step | 0), start | 0);
  const d = new Bdds(budget);
  const { words, given } = new Circuit(d, [
    ...substitute([passes], new Map([[look, spelt]])),
    index,
  ]);
  const [passing, all] = [d.and(words[0][0], given), d.chance(given)];
  const places = new Map(words[1].map((one, bit) => [d.flipOf(one), bit]));
  const mixture = new Mixture(budget);
  let least = { worst: 0, chance: Infinity };
  for (const [value, share] of before) {
    const says = (flip: Flip): number | undefined => {
      const bit = places.get(flip);
      return bit === undefined ? undefined : (((value - start) / step) >>> bit) & 1;
    };
    const chance = d.chanceWhere(passing, says) / all;
    if (chance < least.chance) least = { worst: value | 0, chance };
    mixture.point(value, share / chance);
  }
  return { ...least, shares: least.chance > 0 ? mixture.toShares() : undefined };
}
