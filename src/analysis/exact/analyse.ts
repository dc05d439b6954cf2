// README.md in this folder tells which method is tried when, and why each is right.
import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import { Decline, orDecline, TooMuchWork } from '../shares/budget.js';
import type { Shares } from '../shares/shares.js';
import { orDeclined, type Declined } from './declined.js';
import { sharesOf } from './formulas/sharesOf.js';
import { Dependent } from './parts/profile.js';
import { keyOfRow, remember } from './remember.js';
import { Solver } from './solver.js';

export type Analysis =
  | {
      readonly exact: true;
      readonly shares: Shares;
      /** Each draw is independent of all others, so tests of sampling noise hold for its values. */
      readonly independent: boolean;
      /** The mean number of draws in a cycle, or 1 where the shares were found without it. */
      readonly burst: number;
      readonly note: string | undefined;
    }
  | Declined;

/** The long-run shares of `target`, where each of `row` is drawn in turn; by default, it alone. */
export function analyse(
  build: Build,
  target: VariableState,
  row: readonly VariableState[] = [target],
): Analysis {
  return remember(build, `shares ${keyOfRow(target, row)}`, () =>
    orDeclined(() => solve(new Solver(build, row, [target]))),
  );
}

function solve(solver: Solver): Analysis {
  const { profiler, budget, wanted, lockstep, sharesSeed } = solver;
  const profile =
    lockstep.size > 0 ? new Dependent() : orDecline(() => profiler.variable(wanted[0]));
  if (!(profile instanceof Decline)) {
    const { shares, independent, burst } = profile;
    return {
      exact: true,
      shares,
      independent: independent && !sharesSeed,
      burst,
      note: solver.note(),
    };
  }

  budget.renew();
  const result = orDecline(() => {
    const { outcomes, independent } = solver.longRun();
    return { shares: sharesOf(outcomes, budget), independent };
  });
  if (!(result instanceof Decline))
    return { exact: true, ...result, burst: 1, note: solver.note() };
  // A reason that names a part of the program says more than the chain's.
  throw profile instanceof Dependent || profile instanceof TooMuchWork ? result : profile;
}
