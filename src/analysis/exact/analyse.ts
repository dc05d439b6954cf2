import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import { RvsError } from '../../syntax/diagnostic.js';
import { quote } from '../../syntax/source.js';
import { Budget, Decline } from '../shares/budget.js';
import type { Shares } from '../shares/shares.js';
import { Profiler } from './profiler.js';
import { settle } from './settle.js';

export type Analysis =
  | {
      readonly exact: true;
      readonly shares: Shares;
      /** Each draw is independent of all others, so tests of sampling noise hold for its values. */
      readonly independent: boolean;
      /** The mean number of draws in a cycle. */
      readonly burst: number;
      readonly note: string | undefined;
    }
  | { readonly exact: false; readonly reason: string };

const FROZEN_NOTE =
  'Values drawn once, at build or by `Once`, count as the constants that this seed gives.';

/** The long-run shares of `target`, where each of `row` is drawn in turn; by default, it alone. */
export function analyse(
  build: Build,
  target: VariableState,
  row: readonly VariableState[] = [target],
): Analysis {
  try {
    const budget = new Budget();
    const fork = settle(row, budget);
    const settled = fork.variable(target);
    const profiler = new Profiler(settled, row.map(fork.variable), budget);
    const { shares, independent, burst } = profiler.variable(settled);
    if (build.rules.sharesSeed && profiler.generators.size > 1) {
      const [a, b] = Array.from(profiler.generators, ({ name }) => quote(name));
      throw new Decline(
        `in ${build.dialect} ${a} and ${b} share a seed, so they depend on each other`,
      );
    }
    const note = target.stream.traits.frozen ? FROZEN_NOTE : undefined;
    return { exact: true, shares, independent, burst, note };
  } catch (cause) {
    if (cause instanceof Decline) return { exact: false, reason: cause.message };
    if (!(cause instanceof RvsError)) throw cause;
    return { exact: false, reason: `drawing stops with an error: ${cause.diagnostics[0].message}` };
  }
}
