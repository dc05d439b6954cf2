import { variableNamed, type Build } from '../../model/build.js';
import { rowOf } from '../../model/rows.js';
import { analyse } from '../exact/analyse.js';
import type { Interval } from '../summary/bins.js';
import type { Work } from '../work.js';
import { covering, rowsFor, type Covering, type Method } from './covering.js';
import { ticketsOfOnePool } from './onePool.js';

/** With more values than this, the targets are the chart's bins. */
const MOST_VALUES = 4096;

export interface CoverageRequest {
  readonly name: string;
  /** The parts of the chart that can come up. No two overlap. */
  readonly bins: readonly Interval[];
  /** The number of draws that the user asks about. */
  readonly within: number;
}

/** How many draws it takes until every target has come up. A figure is absent past `patience`. */
export interface Coverage {
  readonly targets: number;
  readonly unit: 'values' | 'bins';
  /** Whether the targets are all that comes in the long run, or only what was seen. */
  readonly complete: boolean;
  readonly method: Method;
  /** The size of an estimate's sample. */
  readonly seeds: number | undefined;
  /** The draws after which a trial was cut off. */
  readonly patience: number | undefined;
  /** What the figures assume. */
  readonly note: string | undefined;
  readonly mean: number | undefined;
  /** The 50%, 90% and 99% points. */
  readonly points: readonly (number | undefined)[];
  /** The wait, where it is proved to be the same every time. */
  readonly always: number | undefined;
  /** The wait, where it was the same in every trial. That is no proof. */
  readonly inEveryTrial: number | undefined;
  /** The chance of being through within the draws that were asked about. */
  readonly chance: number | undefined;
  /** Whether a `chance` of 0 or 1 is proved, and does not only come from rounding or a sample. */
  readonly certain: boolean;
}

export function* coverage(build: Build, request: CoverageRequest): Work<Coverage> {
  const target = variableNamed(build, request.name);
  const row = rowOf(build, [target]);
  const analysis = analyse(build, target, row);
  const shares = analysis.exact ? analysis.shares : undefined;
  const values = shares?.list(MOST_VALUES);
  const targets = values
    ? Array.from(values.keys(), (low) => ({ low, high: low }))
    : request.bins
        .filter(({ low, high }) => shares?.between(low, high) !== 0)
        .sort((a, b) => a.low - b.low);

  const independent = analysis.exact && analysis.independent;
  // Where there are as many values as tickets, each ticket brings a new one.
  const waiting: Covering =
    values && ticketsOfOnePool(target, row) === values.size
      ? { method: 'pool', mean: values.size, chance: (draws) => Number(draws >= values.size) }
      : yield* covering(
          build,
          row,
          { axes: [{ variable: target, intervals: targets }], cells: [...targets.keys()] },
          independent
            ? values
              ? [...values.values()]
              : targets.map((t) => analysis.shares.between(t.low, t.high))
            : undefined,
        );

  const { method, mean, chance, seeds, patience, certain = Infinity } = waiting;
  const points = [];
  for (const level of [0.5, 0.9, 0.99]) {
    yield { fraction: 1 };
    points.push(rowsFor(waiting, level));
  }
  const [median] = points;
  const same = median && chance(median) === 1 && chance(median - 1) === 0 ? median : undefined;
  const proved =
    method === 'pool' || method === 'counted' || (same !== undefined && same === certain);
  return {
    targets: targets.length,
    unit: targets.every(({ low, high }) => low === high) ? 'values' : 'bins',
    complete: analysis.exact,
    method,
    seeds,
    patience,
    note: analysis.exact ? analysis.note : undefined,
    mean,
    points,
    always: proved && analysis.exact ? same : undefined,
    inEveryTrial: method === 'chain' ? undefined : same,
    chance: chance(request.within),
    certain: proved || request.within < targets.length || request.within >= certain,
  };
}
