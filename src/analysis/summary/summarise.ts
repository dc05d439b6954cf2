import type { Build } from '../../model/build.js';
import type { Run } from '../shares/run.js';
import type { Progress, Work } from '../work.js';
import { inRow } from './inRow.js';
import { Observation } from './observation.js';
import type { Picture, PictureRequest } from './picture.js';
import { pilot } from './pilot.js';
import { sharesAsWritten } from './ruleEffect.js';
import type { Summary } from './summary.js';

/** The share of draws outside a pilot's bins at which the bins are laid out again. */
const MOST_STRAYS = 0.05;

export interface SummaryRequest extends PictureRequest {
  readonly draws: number;
  /** The places in the summary will be used, so it must be of this very text. */
  readonly placed?: boolean;
}

/** Draws a variable in its row, from a fresh start. */
export function* summarise(build: Build, request: SummaryRequest): Work<Summary> {
  const { draws } = request;
  const variable = inRow(build, request.name);
  const { target, row, analysis } = variable;
  yield { fraction: 0 };
  // It is remembered. Here it has a pause after it.
  if (sharesAsWritten(variable)) yield { fraction: 0 };

  function* observe(runs: readonly Run[]): Generator<Progress<Summary>, Observation, void> {
    const observation = new Observation(variable, request, runs);
    const partial = (): Summary => observation.summary();
    const { tally } = observation.picture;
    const wanted = observation.constant === undefined ? draws : 1;
    while (tally.total < wanted && !observation.failure) {
      observation.draw(wanted - tally.total);
      yield { fraction: tally.total / draws, partial };
    }
    return observation;
  }

  const runs = analysis.exact ? analysis.shares.runs : yield* pilot(target, row, draws);
  const observation = yield* observe(runs);
  const strays = analysis.exact ? [] : straysOf(observation.picture);
  if (strays.reduce((sum, { share }) => sum + share, 0) <= MOST_STRAYS) {
    return observation.summary();
  }
  return (yield* observe([...runs, ...strays])).summary();
}

/** Where a stream has drifted away from its first draws. */
function straysOf({ tally, window }: Picture): Run[] {
  const { bins, counts, least, greatest, axis, total } = tally;
  return bins.flatMap(({ filler, low, high }, i) => {
    if (!filler || counts[i] === 0 || low < window.low || high > window.high) return [];
    const count = greatest[i] - least[i] + 1;
    return [{ start: axis.flip(least[i]), step: 1, count, share: counts[i] / total }];
  });
}
