import { variableNamed, type Build } from '../../model/build.js';
import { withStructs } from '../../model/rows.js';
import { analyse } from '../exact/analyse.js';
import type { Interval } from '../summary/bins.js';
import type { Work } from '../work.js';
import { collector, leastSuch, type Waiting } from './collector.js';
import { trials } from './trials.js';

/** With more values than this, the targets are the histogram's bins. */
const MOST_VALUES = 4096;

export interface CoverageRequest {
  readonly name: string;
  /** The histogram's bars that can come up. */
  readonly bins: readonly Interval[];
  /** The number of draws that the user asks about. */
  readonly within: number;
}

/** How many draws it takes until every target has come up. A figure is absent past `patience`. */
export interface Coverage {
  readonly targets: number;
  readonly unit: 'values' | 'bins';
  /** Whether the targets are all that is possible, or only what was seen. */
  readonly complete: boolean;
  /** Present where the figures are estimates. */
  readonly estimate: { readonly seeds: number; readonly patience: number } | undefined;
  readonly mean: number | undefined;
  /** The 50%, 90% and 99% points. */
  readonly points: readonly (number | undefined)[];
  /** The wait, where it was the same under every seed. */
  readonly always: number | undefined;
  readonly chance: number | undefined;
}

export function* coverage(build: Build, request: CoverageRequest): Work<Coverage> {
  const target = variableNamed(build, request.name);
  const row = withStructs(build, [target]);
  const analysis = analyse(build, target, row);
  const values = analysis.exact ? analysis.shares.list(MOST_VALUES) : undefined;
  const targets = values ? Array.from(values.keys(), (low) => ({ low, high: low })) : request.bins;

  let waiting: Waiting | undefined;
  let estimate: Coverage['estimate'];
  if (analysis.exact && analysis.independent) {
    const { shares } = analysis;
    waiting = collector(
      values ? [...values.values()] : targets.map((t) => shares.between(t.low, t.high)),
    );
  }
  if (!waiting) {
    const run = yield* trials(build, target, row, targets);
    waiting = run;
    estimate = { seeds: run.seeds, patience: run.patience };
  }

  const { mean, chance } = waiting;
  const points = [0.5, 0.9, 0.99].map((level) => {
    const draws = leastSuch((n) => (chance(n) ?? 1) >= level);
    return chance(draws) === undefined ? undefined : draws;
  });
  const [median] = points;
  return {
    targets: targets.length,
    unit: targets.every(({ low, high }) => low === high) ? 'values' : 'bins',
    complete: analysis.exact,
    estimate,
    mean,
    points,
    always: median && chance(median) === 1 && chance(median - 1) === 0 ? median : undefined,
    chance: chance(request.within),
  };
}
