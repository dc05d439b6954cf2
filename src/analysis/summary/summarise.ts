import { variableNamed, type Build } from '../../model/build.js';
import { withStructs } from '../../model/rows.js';
import { analyse } from '../exact/analyse.js';
import { WORD } from '../shares/integers.js';
import { clip, type Run } from '../shares/run.js';
import type { Progress, Work } from '../work.js';
import { layOutBins, type Bin, type Interval } from './bins.js';
import { Observation } from './observation.js';
import { pilot } from './pilot.js';
import type { Summary } from './summary.js';
import type { Tally } from './tally.js';

const MOST_BARS = 64;
/** The share of draws outside a pilot's bins at which the bins are laid out again. */
const MOST_STRAYS = 0.05;

export interface SummaryRequest {
  readonly name: string;
  readonly draws: number;
  /** The values that the histogram shows: all by default. */
  readonly window?: Interval;
}

/** Draws a variable alone, or a field with its struct. */
export function* summarise(build: Build, request: SummaryRequest): Work<Summary> {
  const { name, draws, window = { low: 0, high: WORD - 1 } } = request;
  const target = variableNamed(build, name);
  const row = withStructs(build, [target]);
  const analysis = analyse(build, target, row);
  yield { fraction: 0 };

  function* observe(runs: readonly Run[]): Generator<Progress<Summary>, Observation, void> {
    const observation = new Observation(target, row, analysis, binsIn(runs, window), window);
    const partial = (): Summary => observation.summary();
    const { tally } = observation;
    const wanted = observation.constant === undefined ? draws : 1;
    while (tally.total < wanted && !observation.failure) {
      observation.draw(wanted - tally.total);
      yield { fraction: tally.total / draws, partial };
    }
    return observation;
  }

  const runs = analysis.exact ? analysis.shares.runs : yield* pilot(target, row, draws);
  const observation = yield* observe(runs);
  const strays = analysis.exact ? [] : straysOf(observation.tally, window);
  if (strays.reduce((sum, { share }) => sum + share, 0) <= MOST_STRAYS)
    return observation.summary();
  return (yield* observe([...runs, ...strays].sort((a, b) => a.start - b.start))).summary();
}

/** Fillers end at the window's edges, so that none holds values from both sides. */
function binsIn(runs: readonly Run[], { low, high }: Interval): Bin[] {
  const inside = clip(runs, low, high).sort((a, b) => a.start - b.start);
  return layOutBins(inside, MOST_BARS).flatMap((bin) => {
    const inner = [low, high + 1].filter((edge) => edge > bin.low && edge <= bin.high);
    const edges = [bin.low, ...inner, bin.high + 1];
    return edges.slice(1).map((edge, i) => ({ ...bin, low: edges[i], high: edge - 1 }));
  });
}

/** Where a stream has drifted away from its first draws. */
function straysOf(tally: Tally, window: Interval): Run[] {
  return tally.bins.flatMap(({ filler, low, high }, i) => {
    if (!filler || tally.counts[i] === 0 || low < window.low || high > window.high) return [];
    const count = tally.greatest[i] - tally.least[i] + 1;
    return [{ start: tally.least[i], step: 1, count, share: tally.counts[i] / tally.total }];
  });
}
