import { conditionOf, type Problem } from '../translate/problem.js';
import { attempt, Unsupported } from '../unsupported.js';
import { Assumptions, type Claim } from '../values/assumptions.js';
import { openSnippets, standInsIn } from '../values/parts.js';
import { countOf, isSingle, preferApart, type ValueRange } from '../values/ranges.js';
import { literal } from '../values/snippet.js';
import { isLimit } from './definitions.js';
import { isPlain, narrow } from './narrow.js';

/** A pool whose size is to be filled in starts no larger. */
const SMALL_POOL = literal(4096n);

/** What the stand-ins should meet before solutions are counted: each test can hold, and members differ. */
export function preferencesOf({ variables, clauses }: Problem): Claim[] {
  const preferences = new Assumptions();
  const singles = new Map<string, Map<string, ValueRange>>();
  for (const clause of clauses) {
    preferences.adopt(clause.assumptions);
    for (const test of openSnippets([conditionOf(clause)])) {
      if (test.kind !== 'among' || standInsIn([test]).length === 0) continue;
      const own = singles.get(test.tested.text) ?? new Map<string, ValueRange>();
      singles.set(test.tested.text, own);
      for (const range of test.ranges.filter(isSingle)) own.set(range.low.text, range);
      const variable = isPlain(test) && variables.find(({ name }) => name === test.tested.text);
      if (!variable) continue;
      if (!variable.type)
        for (const { low } of test.ranges) preferences.prefer(low, variable.largest());
      const limits = clauses
        .filter((one) => one !== clause && isLimit(one) && one.draws[0] === variable.name)
        .slice(0, 8);
      const narrowed = attempt(() =>
        narrow(variable, [
          ...limits.map((one) => ({ clause: one, body: one.body })),
          { clause, body: test },
        ]),
      );
      if (!(narrowed instanceof Unsupported))
        for (const claim of narrowed.assumptions.asPreferences()) preferences.claim(claim);
    }
  }
  for (const { source, type, largest } of variables) {
    if (source.declared?.kind === 'randc')
      preferences.prefer(type ? countOf(type.values) : largest(), SMALL_POOL);
  }
  for (const own of singles.values()) preferApart([...own.values()], preferences);
  return preferences.asPreferences();
}
