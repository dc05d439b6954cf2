// Newton's method on the logarithms of the knobs. Each step is the least change of the shares that
// would bring every level to its aim, if levels were linear. Knobs that move by whole steps can be
// too coarse for that, so where no step helps, their neighbours are tried.

import type { Steps } from '../analysis/work.js';
import { ownKnobs, picksIn, type SearchSpace } from './searchSpace.js';
import { isSound, valueIn, type Knob, type Setting } from './knobs.js';
import { distance, type Band, type Score, type Target } from './target.js';
import type { Scorer } from './scorer.js';

const MOST_STEPS = 40;
/** Of one knob's logarithm in one step. */
const LONGEST_STEP = 2.5;
/** The parts of a step that are tried, until one helps. */
const PARTS = [1, 1 / 3, 1 / 10];
/**
 * A step is taken if it leaves less than this part of the loss. `patient` is for cheap forecasts and for a step that
 * was cut short, and `stale` for slopes that were measured at an earlier point.
 */
const MOST_LEFT = { usual: 0.97, patient: 1 - 1e-5, stale: 0.3 };
/** Up to so many steps by 1, each pair of them is tried too. */
const MOST_PAIRED = 12;

/** A setting, with a score for each target. */
export interface Point {
  readonly setting: Setting;
  readonly scores: readonly Score[];
  readonly met: boolean;
  /** The sum of the squared distances from the aims. */
  readonly loss: number;
}

/** For each target, how its level changes with the logarithm of each knob. */
export type Slopes = readonly (readonly number[])[];

export function isBetter(a: Point, b: Point, mostLeft = MOST_LEFT.usual): boolean {
  return a.met === b.met ? a.loss < b.loss * mostLeft : a.met;
}

export class Descent {
  constructor(
    readonly scorer: Scorer,
    readonly space: SearchSpace,
    readonly targets: readonly Target[],
  ) {}

  /** The nearest point to these real numbers, unless a weight would be out of range. */
  *near(values: Setting): Steps<Point | undefined> {
    const setting = this.space.place(values);
    return setting && (yield* this.at(setting));
  }

  *at(setting: Setting): Steps<Point> {
    const scores = yield* this.scorer.measure(this.targets, setting);
    const met = scores.every((score) => score.met);
    const squares = scores.map((score, i) => {
      const off = distance(score.level, this.targets[i].aim(met));
      return Number.isNaN(off) ? (score.met ? 0 : 1e30) : off ** 2;
    });
    return { setting, scores, met, loss: squares.reduce((sum, square) => sum + square, 0) };
  }

  /** Descends to a point at which the targets are met, or else to a local minimum of the loss. */
  *from(start: Point): Steps<Point> {
    const { knobs, continuous } = this.space;
    let point = start;
    let slopes: Slopes | undefined;
    for (let i = 0; i < MOST_STEPS && !this.hasArrived(point) && !this.scorer.exhausted; i++) {
      // Each slope costs a figure, so they are measured again only once the last ones mislead.
      let next = slopes && (yield* this.step(point, knobs, slopes, true));
      next ??= yield* this.step(point, knobs, (slopes = yield* this.slopes(point, knobs)));
      // Rounding can spoil a step of the whole knobs, so the continuous ones are tried alone.
      next ??= yield* this.step(point, continuous, yield* this.slopes(point, continuous));
      if (!point.met) next ??= yield* this.bestNeighbour(point);
      if (!next) break;
      point = next;
    }
    return point;
  }

  /** By finite differences, with a wide step where a figure is an estimate. */
  *slopes({ setting, scores }: Point, knobs: readonly Knob[]): Steps<Slopes> {
    const slopes = this.targets.map(() => knobs.map(() => 0));
    const noisy = scores.some(({ exact }) => !exact);
    for (const [k, knob] of knobs.entries()) {
      const value = valueIn(setting, knob);
      const by = Math.max(1, Math.round(value * (noisy ? 0.3 : 1e-4)));
      const moved = [value + by, value - by]
        .map((to) => new Map(setting).set(knob, to))
        .find((each) => valueIn(each, knob) > 0 && isSound(each));
      if (value === 0 || !moved || this.scorer.exhausted) continue;
      const run = Math.log(valueIn(moved, knob) / value);
      (yield* this.scorer.measure(this.targets, moved)).forEach(({ level }, i) => {
        slopes[i][k] = (level - scores[i].level) / run || 0;
      });
    }
    return slopes;
  }

  private hasArrived({ scores, met }: Point): boolean {
    const isNear = ({ level, exact }: Score, i: number): boolean => {
      const { low, high } = this.targets[i].band;
      const off = distance(level, this.targets[i].aim(met));
      return !exact || !(off > Math.min(0.015, (high - low) / 20));
    };
    return met && scores.every(isNear);
  }

  private *step(
    point: Point,
    knobs: readonly Knob[],
    slopes: Slopes,
    stale = false,
  ): Steps<Point | undefined> {
    const { setting, scores, met } = point;
    const gaps = scores.map(({ level }, i) => {
      const { low, high } = this.targets[i].aim(met);
      return { low: low - level, high: high - level };
    });
    // Moving a knob costs as much as the share of picks that it governs, so rare entries move first.
    const masses = knobs.map(({ weights }) =>
      weights.reduce(
        (sum, it) => sum + picksIn(setting, it.list)[it.list.weights.indexOf(it)],
        1e-12,
      ),
    );
    const moves = leastMoves(slopes, masses, gaps);
    const longest = Math.max(...moves.map(Math.abs));
    if (!(longest > 0)) return undefined;
    const isCheap = this.targets.every((target) => this.scorer.isForecast(target));
    for (const part of stale ? [1] : PARTS) {
      const factor = part * Math.min(1, LONGEST_STEP / longest);
      const moved = knobs.map(
        (knob, k) => [knob, valueIn(setting, knob) * Math.exp(moves[k] * factor)] as const,
      );
      const next = yield* this.near(new Map([...setting, ...moved]));
      const patient = isCheap || (part === 1 && longest > LONGEST_STEP);
      const kind = stale ? 'stale' : patient ? 'patient' : 'usual';
      if (next && isBetter(next, point, MOST_LEFT[kind])) return next;
    }
    return undefined;
  }

  /** One whole knob or two move by 1, or all of a list's are scaled, which changes a pool's cycle. */
  private *bestNeighbour(point: Point): Steps<Point | undefined> {
    const { knobs, continuous, lists } = this.space;
    const now = (knob: Knob): number => valueIn(point.setting, knob);
    const isWhole = (knob: Knob): boolean => now(knob) > 0 && !continuous.includes(knob);
    const steps = knobs
      .filter(isWhole)
      .flatMap((knob) => [1, -1].map((by) => [knob, now(knob) + by] as const));
    const pairs = steps.flatMap((a, i) => steps.slice(i + 1).map((b) => [a, b]));
    const scaled = lists
      .map((list) => ownKnobs(list).filter(isWhole))
      .flatMap((own) => [1 / 2, 2, 3].map((by) => own.map((it) => [it, now(it) * by] as const)));
    for (const kind of [steps.map((it) => [it]), steps.length > MOST_PAIRED ? [] : pairs, scaled]) {
      let best = point;
      for (const changes of kind) {
        if (this.scorer.exhausted) break;
        const next = yield* this.near(new Map([...point.setting, ...changes]));
        if (next && isBetter(next, best)) best = next;
      }
      if (best !== point) return best;
    }
    return undefined;
  }
}

const DAMPING = 1e-3;
const MOST_SWEEPS = 3000;

/**
 * The moves of least Σ mass·move² for which each row of slopes changes its level by an amount within
 * its gap, by Hildreth's method. The damping makes gaps that contradict each other meet halfway.
 */
function leastMoves(slopes: Slopes, masses: readonly number[], gaps: readonly Band[]): number[] {
  const moves = masses.map(() => 0);
  const pulls = slopes.map(() => 0);
  const sizes = slopes.map((row) => row.reduce((sum, slope, k) => sum + slope ** 2 / masses[k], 0));
  for (let sweep = 0, settled = false; sweep < MOST_SWEEPS && !settled; sweep++) {
    settled = true;
    for (const [i, row] of slopes.entries()) {
      if (sizes[i] < 1e-16) continue;
      const without = row.reduce((sum, slope, k) => sum + slope * moves[k], -sizes[i] * pulls[i]);
      const wanted = Math.min(gaps[i].high, Math.max(gaps[i].low, without));
      const more = (wanted - without) / (sizes[i] * (1 + DAMPING)) - pulls[i];
      pulls[i] += more;
      row.forEach((slope, k) => (moves[k] += (more * slope) / masses[k]));
      if (Math.abs(more) > 1e-6 * Math.abs(pulls[i])) settled = false;
    }
  }
  return moves;
}
