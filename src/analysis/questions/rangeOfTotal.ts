import { WORD, type Bounds } from '../../model/bounds.js';
import type { Build } from '../../model/build.js';
import { isCondition } from '../../program/condition.js';
import type { TestQuestion } from '../../program/question.js';
import { Supports } from '../exact/supports.js';
import { orDeclined } from '../exact/declined.js';
import { casesOf } from '../exact/formulas/casesOf.js';
import { measure } from '../exact/formulas/verdictOf.js';
import { startsAlike } from '../exact/order/rowMoves.js';
import { questionRow } from '../exact/questionRow.js';
import { solverFor } from '../exact/solver.js';
import { clip, gridOf, lastOf } from '../shares/run.js';
import type { Shares } from '../shares/shares.js';

/** Limits that a total alone does not pass in any test. It need not reach them. */
export function rangeOfTotal(build: Build, question: TestQuestion): Bounds {
  const { subject, passedOver } = question;
  const [{ kind, measures, signed }] = subject.totals;
  const rows = Math.max(0, subject.rows - passedOver[0]) * (subject.tests ?? 1);
  const supports = new Supports(build);
  const values = measures.flatMap((each) => (isCondition(each) ? [] : supports.ofTerm(each)));
  switch (kind) {
    case 'count':
    case 'streak':
    case 'cover':
      return { low: 0, high: rows };
    case 'sum': {
      const { low, high } = signed ? signedBounds(values[0]) : { low: 0, high: values[0].max };
      return { low: low * rows, high: high * rows };
    }
    case 'distinct': {
      const product = values.reduce((all, support) => all * mostValues(support), 1);
      return { low: 0, high: Math.min(rows, product, combinations(build, question) ?? Infinity) };
    }
  }
}

/** They hold 0, which is what a row adds that does not count. */
function signedBounds({ runs }: Shares): Bounds {
  return {
    low: clip(runs, WORD / 2, WORD - 1).reduce((low, run) => Math.min(low, run.start - WORD), 0),
    high: clip(runs, 0, WORD / 2 - 1).reduce((high, run) => Math.max(high, lastOf(run)), 0),
  };
}

/** Runs may overlap, so their values are counted one by one where they are few. */
function mostValues(support: Shares): number {
  const count = support.runs.reduce((sum, run) => sum + run.count, 0);
  return (
    (count < 2 ** 16 && support.list(count)?.size) || Math.min(count, gridOf(support.runs).count)
  );
}

/** How many combinations of the measures any row can have, where all seeds have the same. */
function combinations(build: Build, question: TestQuestion): number | undefined {
  if (!startsAlike(build, questionRow(build, question))) return undefined;
  const found = orDeclined(() => {
    const solver = solverFor(build, question, 'every-row');
    const all = new Set<string>();
    for (const { values } of solver.everyOutcome()) {
      if (values.length < question.readings.length) continue;
      const { counts, measures } = measure(question, values);
      for (const each of casesOf([counts, ...measures], solver.budget)) {
        if (each.values[0] !== 0) all.add(each.values.join());
      }
    }
    return all.size;
  });
  return typeof found === 'number' ? found : undefined;
}
