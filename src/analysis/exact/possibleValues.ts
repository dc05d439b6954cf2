import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { Shares } from '../shares/shares.js';
import { analyse } from './analyse.js';
import { orDeclined } from './declined.js';
import { sharesOf } from './formulas/sharesOf.js';
import { keyOfRow, remember } from './remember.js';
import { Solver } from './solver.js';

/**
 * Gives a share to every value that `target` can have in any row, the first included, so a share of
 * 0 proves a value impossible. The sizes of the shares mean nothing. Undefined where it is not known.
 */
export function possibleValues(
  build: Build,
  target: VariableState,
  row: readonly VariableState[],
): Shares | undefined {
  const result = remember(build, `possible ${keyOfRow(target, row)}`, () =>
    orDeclined(() => {
      const solver = new Solver(build, row, [target], 'every-row');
      const { parts, census } = solver.profiler;
      const analysis = parts.isSteady(census) && analyse(build, target, row);
      if (analysis && analysis.exact) return analysis;
      return { exact: true, shares: sharesOf(solver.everyOutcome(), solver.budget) } as const;
    }),
  );
  return result.exact ? result.shares : undefined;
}
