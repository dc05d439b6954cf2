import { Unsupported } from '../unsupported.js';
import type { Condition, Conditions, Outcome } from './conditions.js';
import type { Rule } from './variable.js';

/** One way in which a variable's conditions may fall. */
export interface Branch {
  /** Those that tell it from the others, with none that the rest imply. */
  readonly outcomes: readonly Outcome[];
  /** The rules that hold then. */
  readonly rules: readonly Rule[];
}

const MOST_BRANCHES = 48;

/** Branches of which exactly one holds, whatever is drawn and however the settings stand. */
export function findBranches(
  guarded: ReadonlyMap<Rule, readonly Outcome[]>,
  conditions: Conditions,
): Branch[] {
  const branches: Branch[] = [];
  const opposite = ({ condition, holds }: Outcome): Outcome => ({ condition, holds: !holds });
  const implies = (given: readonly Outcome[], outcome: Outcome): boolean =>
    !conditions.arePossible([...given, opposite(outcome)]);

  function split(path: readonly Outcome[]): void {
    const rules: Rule[] = [];
    const asked = new Map(path.map((outcome) => [outcome.condition, outcome]));
    for (const [rule, guards] of guarded) {
      if (!conditions.arePossible([...path, ...guards])) continue;
      const open = guards.find((guard) => !implies(path, guard));
      if (open) {
        for (const holds of [true, false]) split([...path, { condition: open.condition, holds }]);
        return;
      }
      rules.push(rule);
      for (const guard of guards) asked.set(guard.condition, guard);
    }
    // What holds says more than what does not, so it is kept first.
    let outcomes = [...asked.values()];
    for (const outcome of outcomes.toSorted((a, b) => Number(a.holds) - Number(b.holds))) {
      const others = outcomes.filter((one) => one !== outcome);
      if (implies(others, outcome)) outcomes = others;
    }
    if (branches.push({ outcomes, rules }) > MOST_BRANCHES) {
      throw new Unsupported('its variable has too many branches');
    }
  }

  split([]);
  return branches;
}

/** Adds a branch to those that share its values. Two that differ in one outcome alone need not ask it. */
export function withBranch(branches: readonly Branch[], added: Branch): Branch[] {
  const has = ({ outcomes }: Branch, condition: Condition, holds: boolean): boolean =>
    outcomes.some((one) => one.condition === condition && one.holds === holds);
  for (const other of branches) {
    const [odd, ...more] = added.outcomes.filter((one) => !has(other, one.condition, one.holds));
    const isTwin = odd && more.length === 0 && other.outcomes.length === added.outcomes.length;
    if (!isTwin || !has(other, odd.condition, !odd.holds)) continue;
    const outcomes = added.outcomes.filter((one) => one !== odd);
    const rest = branches.filter((one) => one !== other);
    return withBranch(rest, { outcomes, rules: other.rules });
  }
  return [...branches, added];
}
