import type { Budget } from '../../shares/budget.js';
import { eachValue } from '../../shares/arithmetic.js';
import { Mixture } from '../../shares/mixture.js';
import { shareIn } from '../../shares/run.js';
import { Shares } from '../../shares/shares.js';
import { Circuit } from '../bdd/circuit.js';
import { Bdds, YES } from '../bdd/bdds.js';
import { BddShares } from '../bdd/bddShares.js';
import type { WordShare } from '../bdd/suffixes.js';
import { untangle } from '../bdd/untangle.js';
import { eachValueOf } from '../bdd/words.js';
import { byRuns } from './byRuns.js';
import {
  casesIn,
  rollsIn,
  substitute,
  usesIn,
  type Formula,
  type Outcome,
  type Roll,
} from './formula.js';
import { partition } from './partition.js';
import { untie } from './ties.js';

/** An answer with up to this many values is given as plain runs. */
const FEW_VALUES = 256;
/** Words with no more bits that can vary, such as verdicts, need no automaton. */
const FEW_BITS = 3;
/** So many cases are quicker one by one than as a BDD. */
const FEW_CASES = 64;
const FEW_DIVISORS = 2048;

/** The shares of the first value of these outcomes: by runs where it can, and else by BDDs. */
export function sharesOf(outcomes: readonly Outcome[], budget: Budget): Shares {
  const [first] = outcomes[0].values;
  if (outcomes.length === 1 && typeof first === 'number') return Shares.of(first);
  if (outcomes.length === 1 && typeof first === 'object' && first.kind === 'roll')
    return first.shares;
  budget.spend(20);
  const mixture = new Mixture(budget);
  const hard: { share: number; formula: Formula }[] = [];
  let easyShare = 0;

  function add(share: number, formula: Formula): void {
    const runsOf =
      typeof formula === 'number' ? () => Shares.of(formula) : byRuns([formula], budget);
    const shares = runsOf(formula);
    if (shares) {
      mixture.add(shares, share);
      easyShare += share;
      return;
    }
    const [only, another] = rollsIn([formula]);
    const long = !another && only.shares.runs.length > FEW_CASES && untie([formula]).given === 1;
    const parts = long ? partition(formula, only, budget) : undefined;
    if (parts) {
      for (const [value, runs] of parts) add(share * shareIn(runs), value | 0);
      return;
    }
    const roll = rollToSplit(formula, runsOf);
    if (!roll) return void hard.push({ share, formula });
    eachCase(roll, [formula], budget, ([value], chance) => add(share * chance, value));
  }

  for (const { share, values } of outcomes) add(share, values[0]);
  if (hard.length === 0) return mixture.toShares();
  const bdds = new Bdds(budget);
  const partOf = ({ share, formula }: (typeof hard)[number]): WordShare => {
    const { words, given } = new Circuit(bdds, [formula]);
    const [word] = words;
    const isXor =
      typeof formula !== 'number' && formula.kind !== 'roll' && formula.operator === '^';
    return { share, word: isXor && given === YES ? untangle(bdds, word) : word, given };
  };
  const parts = hard.map(partOf);
  if (parts.every(({ word }) => word.filter((one) => one > YES).length <= FEW_BITS)) {
    for (const { share, word, given } of parts) {
      const scale = share / bdds.chance(given);
      eachValueOf(bdds, word, given, (value, chance) => mixture.point(value, scale * chance));
    }
    return mixture.toShares();
  }
  if (easyShare > 0) {
    const formula: Roll = { kind: 'roll', label: '', shares: mixture.toShares() };
    parts.push(partOf({ share: easyShare, formula }));
  }
  const shares = new BddShares(bdds, parts);
  const few = shares.list(FEW_VALUES);
  if (!few) return shares;
  const points = new Mixture(budget);
  for (const [value, share] of few) points.point(value, share);
  return points.toShares();
}

export function sharesOfValue(value: Formula, budget: Budget): Shares {
  return sharesOf([{ share: 1, values: [value] }], budget);
}

/** The share of cases in which a condition holds. */
export function chanceOf(condition: Formula, budget: Budget): number {
  return sharesOfValue(condition, budget).between(1, 1);
}

/** Shows the formulas with each value that the roll can have, and the chance of that. */
export function eachCase(
  roll: Roll,
  formulas: readonly Formula[],
  budget: Budget,
  see: (values: Formula[], chance: number) => void,
): void {
  const { given } = untie(formulas);
  const whole = chanceOf(given, budget);
  for (const run of roll.shares.runs) {
    eachValue(run, run.share, (value, share) => {
      const [left, ...values] = substitute([given, ...formulas], new Map([[roll, value | 0]]));
      const chance = given === 1 ? 1 : chanceOf(left, budget);
      if (chance > 0) see(values, (share * chance) / whole);
    });
  }
}

/**
 * A roll that is best taken value by value: any, where all cases are few, or one that decides how
 * far a wide value is shifted or by what it is divided or whether it counts, since no one order of flips suits them all.
 */
function rollToSplit(formula: Formula, runsOf: (part: Formula) => unknown): Roll | undefined {
  if (casesIn(formula) <= FEW_CASES) return rollsIn([formula])[0];
  for (const part of usesIn([formula]).keys()) {
    if (part.kind === 'roll') continue;
    const steers = part.operator === '<<' || part.operator === '>>' || part.operator === 'if';
    if (!steers && (!'/%'.includes(part.operator) || runsOf(part))) continue;
    const few = steers ? FEW_CASES : FEW_DIVISORS;
    const [roll] = rollsIn([part.right]);
    if (roll && casesIn(part.right) <= few && casesIn(part.left) > few) return roll;
  }
  return undefined;
}
