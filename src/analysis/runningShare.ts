import { variableNamed, type Build } from '../model/build.js';
import { rowOf, Rows } from '../model/rows.js';
import { analyse } from './exact/analyse.js';
import type { Interval } from './summary/bins.js';
import type { Work } from './work.js';

const POINTS = 400;
const CYCLES = 6;
const USUAL_DRAWS = 600;
const MOST_DRAWS = 1_000_000;

export interface RunningShareRequest {
  readonly name: string;
  readonly draws: number;
  readonly bins: readonly Interval[];
}

export interface RunningShare {
  readonly points: readonly { readonly draw: number; readonly shares: readonly number[] }[];
  /** The draws that ended a cycle, where cycles are long enough to see. */
  readonly cycleEnds: readonly number[];
}

/** Each bin's share of the draws so far, over a few cycles or a few hundred draws. */
export function* runningShare(build: Build, request: RunningShareRequest): Work<RunningShare> {
  const target = variableNamed(build, request.name);
  const row = rowOf(build, [target]);
  const analysis = analyse(build, target, row);
  const cycle =
    analysis.exact && !analysis.independent && analysis.burst < Infinity ? analysis.burst : 1;
  const wanted = cycle > 1 ? Math.max(48, Math.round(CYCLES * cycle)) : USUAL_DRAWS;
  const draws = Math.min(request.draws, wanted, MOST_DRAWS);
  const stride = Math.ceil(draws / POINTS);

  const rows = new Rows(row);
  const live = rows.live(target);
  const counts = request.bins.map(() => 0);
  const points: { draw: number; shares: number[] }[] = [];
  const cycleEnds: number[] = [];
  while (rows.drawn < draws) {
    rows.drawOne((variable, index) => {
      if (variable !== live) return;
      const draw = index + 1;
      const value = variable.prev >>> 0;
      const bin = request.bins.findIndex(({ low, high }) => low <= value && value <= high);
      if (bin >= 0) counts[bin]++;
      const ends = cycle > 1 && variable.done;
      if (ends) cycleEnds.push(draw);
      if (ends || draw % stride === 0) points.push({ draw, shares: counts.map((n) => n / draw) });
    });
    if (rows.drawn % rows.blockSize === 0) yield { fraction: rows.drawn / draws };
  }
  return { points, cycleEnds };
}
