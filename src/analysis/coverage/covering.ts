import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import { declinedFor } from '../exact/declined.js';
import { coveredBy } from '../exact/order/testShares.js';
import { during, STARTED, type Steps } from '../work.js';
import { collector, leastSuch, type Waiting } from './collector.js';
import { trials, type Targets } from './trials.js';

/** From the shares of independent rows, from a pool's tickets, from the chain, from the one way it can go, or from a sample. */
export type Method = 'shares' | 'pool' | 'chain' | 'counted' | 'estimated';

export interface Covering extends Waiting {
  readonly method: Method;
  /** The size of the sample. */
  readonly seeds?: number | undefined;
  /** The rows after which a trial was cut off. */
  readonly patience?: number;
  /** The rows after which all targets are proved to have come. */
  readonly certain?: number | undefined;
}

/**
 * The rows until every target has come up. `shares` are the targets' own, where rows are independent.
 * It is what `distinct(…) in N rows` asks, so it uses that chain where the targets are all the values.
 */
export function* covering(
  build: Build,
  row: readonly VariableState[],
  targets: Targets,
  shares: readonly number[] | undefined,
): Steps<Covering> {
  const { axes, cells } = targets;
  if (shares && shares.length > 1) return { ...collector(shares), method: 'shares' };
  const random = row.some(({ stream }) => stream.traits.random || stream.traits.reads !== 0);
  const plain = axes.every(({ intervals }) => intervals.every(({ low, high }) => low === high));
  // The targets are those of this seed's `Once`, and a test's would differ.
  if (random && plain && !row.some(({ stream }) => stream.traits.frozen)) {
    try {
      const variables = axes.map(({ variable }) => variable);
      const work = coveredBy(build, row, variables, cells.length);
      const { chances, certain } = yield* during(work, STARTED);
      const mean = chances.reduce((sum, chance) => sum + 1 - chance, 0);
      return { mean, chance: (rows) => chances[rows] ?? 1, method: 'chain', certain };
    } catch (cause) {
      declinedFor(cause);
    }
  }
  const tried = yield* trials(build, row, targets);
  return { ...tried, method: tried.seeds === undefined ? 'counted' : 'estimated' };
}

/** The least rows that are enough with this chance, unless the trials were cut off before. */
export function rowsFor({ chance }: Waiting, level: number): number | undefined {
  // A chance that is just the level, as for two coins, may come out a hair below it.
  const rows = leastSuch((n) => (chance(n) ?? 1) >= level - 1e-9);
  return chance(rows) === undefined ? undefined : rows;
}
