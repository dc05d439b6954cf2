import { TooMuchWork, type Budget } from '../../shares/budget.js';
import { casesIn, operate, rollsIn, type Formula } from './formula.js';
import { eachCase, sharesOfValue } from './sharesOf.js';

/** Values that some formulas have together. */
export interface Case {
  readonly chance: number;
  readonly values: readonly number[];
}

const MOST_CASES = 70_000;

/** Every way in which these formulas can come out. The same values may come in several cases. */
export function casesOf(formulas: readonly Formula[], budget: Budget): Case[] {
  const first = formulas.find((formula) => typeof formula !== 'number');
  if (first === undefined) return [{ chance: 1, values: formulas as number[] }];

  const linked = linkedTo(first, formulas);
  const group = [...linked];
  const ofGroup = casesTogether(group, budget);
  const ofRest = casesOf(
    formulas.map((formula) => (linked.has(formula) ? 0 : formula)),
    budget,
  );
  budget.spend(4 * ofGroup.length * ofRest.length);
  return ofGroup.flatMap((a) =>
    ofRest.map((b) => ({
      chance: a.chance * b.chance,
      values: formulas.map((formula, i) => a.values[group.indexOf(formula)] ?? b.values[i]),
    })),
  );
}

/** `first`, and those that share a roll with it, however indirectly. The others are independent of it. */
export function linkedTo(first: Formula, formulas: readonly Formula[]): Set<Formula> {
  const linked = new Set<Formula>([first]);
  for (const formula of linked) {
    const rolls = rollsIn([formula]);
    for (const other of rolls.length > 0 ? formulas : []) {
      if (rollsIn([other]).some((roll) => rolls.includes(roll))) linked.add(other);
    }
  }
  return linked;
}

/** Side by side in one word, where they fit, and otherwise for each value of a roll in turn. */
function casesTogether(group: readonly Formula[], budget: Budget): Case[] {
  const widthOf = (formula: Formula): number => 32 - Math.clz32(sharesOfValue(formula, budget).max);
  const widths = group.length === 1 ? [32] : group.map(widthOf);
  const shifts = widths.map((_, i) => widths.slice(0, i).reduce((a, b) => a + b, 0));
  if (widths.reduce((a, b) => a + b) <= 32) {
    const word = group.reduce((all, formula, i) =>
      operate('|', all, operate('<<', formula, shifts[i])),
    );
    const list = sharesOfValue(word, budget).list(MOST_CASES);
    if (!list) throw new TooMuchWork();
    return Array.from(list, ([value, chance]) => ({
      chance,
      values: widths.map((width, i) => ((value >>> shifts[i]) % 2 ** width) | 0),
    }));
  }
  const [roll] = rollsIn(group).sort((a, b) => casesIn(a) - casesIn(b));
  budget.spend(20 * casesIn(roll));
  const cases: Case[] = [];
  eachCase(roll, group, budget, (rest, share) => {
    for (const { chance, values } of casesOf(rest, budget))
      cases.push({ chance: share * chance, values });
  });
  return cases;
}
