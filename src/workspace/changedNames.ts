import type { Meanings } from '../analysis/results.js';

/** An `affected` variable has the same text as before, and changed through what it uses. */
export type VariableChange = 'edited' | 'affected' | 'new' | 'removed';

/** The variables that draw otherwise, and any enum or struct's rule that was edited. */
export function changedNames(then: Meanings, now: Meanings): Map<string, VariableChange> {
  const changes = new Map<string, VariableChange>();
  for (const name of new Set([...now.texts.keys(), ...then.texts.keys()])) {
    const [was, is] = [then, now].map(({ texts }) => texts.get(name));
    const [drew, draws] = [then, now].map((each) => each.draws.get(name));
    if (drew === draws) {
      const edited = draws === undefined && was !== undefined && is !== undefined && was !== is;
      if (edited) changes.set(name, 'edited');
    } else if (drew === undefined) changes.set(name, 'new');
    else changes.set(name, draws === undefined ? 'removed' : was === is ? 'affected' : 'edited');
  }
  return changes;
}
