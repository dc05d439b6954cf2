// Rolls are independent until a condition on several of them is known to hold, as `lo < hi` is after a
// rule. That condition is a **tie**. A value that hangs on one is written `value given tie`, so it takes
// the tie wherever it goes, and shares a roll with all that it depends on. Formulas with ties stand for
// the cases in which all of those hold.

import { both } from './conditions.js';
import { operate, rollsIn, usesIn, type Formula } from './formula.js';

/** The value with those of the ties that bear on it, however indirectly. */
export function tie(value: Formula, ties: readonly Formula[]): Formula {
  if (ties.length === 0 || typeof value === 'number') return value;
  const rolls = new Set(rollsIn([value]));
  const left = new Map(ties.map((each) => [each, rollsIn([each])]));
  let given: Formula = 1;
  for (const roll of rolls) {
    for (const [each, own] of left) {
      if (!own.includes(roll)) continue;
      left.delete(each);
      given = both(given, each);
      for (const other of own) rolls.add(other);
    }
  }
  return operate('given', value, given);
}

/** The same values over independent rolls, and the condition on those. */
export function untie(formulas: readonly Formula[]): { values: Formula[]; given: Formula } {
  const parts = [...usesIn(formulas).keys()];
  if (!parts.some((part) => part.kind === 'operation' && part.operator === 'given')) {
    return { values: [...formulas], given: 1 };
  }
  const ties = new Set<Formula>();
  const results = new Map<Formula, Formula>();
  function visit(formula: Formula): Formula {
    if (typeof formula === 'number' || formula.kind === 'roll') return formula;
    let result = results.get(formula);
    if (result !== undefined) return result;
    const [left, right] = [visit(formula.left), visit(formula.right)];
    if (formula.operator === 'given') ties.add(right);
    results.set(
      formula,
      (result = formula.operator === 'given' ? left : operate(formula.operator, left, right)),
    );
    return result;
  }
  const values = formulas.map(visit);
  return { values, given: [...ties].reduce(both, 1) };
}
