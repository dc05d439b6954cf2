import type { Budget } from '../../shares/budget.js';
import { eachValue } from '../../shares/arithmetic.js';
import { Mixture } from '../../shares/mixture.js';
import { Shares } from '../../shares/shares.js';
import { Circuit } from '../diagrams/circuit.js';
import { Diagrams } from '../diagrams/diagrams.js';
import { DiagramShares } from '../diagrams/diagramShares.js';
import { untangle } from '../diagrams/untangle.js';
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

/** An answer with up to this many values is given as plain runs. */
const FEW_VALUES = 256;
/** So many cases are quicker one by one than as a diagram. */
const FEW_CASES = 64;
const FEW_DIVISORS = 2048;

/** The shares of the first value of these outcomes: by runs where it can, and else by diagrams. */
export function sharesOf(outcomes: readonly Outcome[], budget: Budget): Shares {
  const [first] = outcomes[0].values;
  if (outcomes.length === 1 && typeof first === 'number') return Shares.of(first);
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
    const roll = rollToSplit(formula, runsOf);
    if (!roll) return void hard.push({ share, formula });
    for (const run of roll.shares.runs) {
      eachValue(run, share * run.share, (value, part) => {
        add(part, substitute([formula], new Map([[roll, value | 0]]))[0]);
      });
    }
  }

  for (const { share, values } of outcomes) add(share, values[0]);
  if (hard.length === 0) return mixture.toShares();
  if (easyShare > 0) {
    const formula: Roll = { kind: 'roll', label: '', shares: mixture.toShares() };
    hard.push({ share: easyShare, formula });
  }
  const diagrams = new Diagrams(budget);
  const parts = hard.map(({ share, formula }) => {
    const word = new Circuit(diagrams, [formula]).word(formula);
    const isXor =
      typeof formula !== 'number' && formula.kind !== 'roll' && formula.operator === '^';
    return { share, word: isXor ? untangle(diagrams, word) : word };
  });
  const shares = new DiagramShares(diagrams, parts);
  const few = shares.list(FEW_VALUES);
  if (!few) return shares;
  const points = new Mixture(budget);
  for (const [value, share] of few) points.point(value, share);
  return points.toShares();
}

/**
 * A roll that is best taken value by value: any, where all cases are few, or one that decides how
 * far a wide value is shifted or by what it is divided, since no one order of flips suits them all.
 */
function rollToSplit(formula: Formula, runsOf: (part: Formula) => unknown): Roll | undefined {
  if (casesIn(formula) <= FEW_CASES) return rollsIn([formula])[0];
  for (const part of usesIn([formula]).keys()) {
    if (part.kind === 'roll') continue;
    const shifts = part.operator === '<<' || part.operator === '>>';
    if (!shifts && (!'/%'.includes(part.operator) || runsOf(part))) continue;
    const few = shifts ? FEW_CASES : FEW_DIVISORS;
    const [roll] = rollsIn([part.right]);
    if (roll && casesIn(part.right) <= few && casesIn(part.left) > few) return roll;
  }
  return undefined;
}
