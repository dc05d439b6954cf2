import type { Steps } from '../analysis/work.js';
import { Descent, isBetter, type Point } from './descend.js';
import { SearchSpace, movement, ownKnobs, raisesZero } from './searchSpace.js';
import { AS_WRITTEN, valueIn, type Knob, type Setting, type WeightedList } from './knobs.js';
import type { Score, Target } from './target.js';
import { isNear, plainest, tidy } from './tidy.js';
import type { Scorer } from './scorer.js';

/**
 * The tickets that a list is scaled to. Under `rvs-0.5` a pool stores each of its own, and a
 * shared seed is followed exactly only through lists of up to 2²⁰.
 */
const FINE = 2 ** 30;
const FINE_SHARED = 2 ** 19;
const FINE_STORED = 2 ** 14;
/** Where all lists may change, the descent restarts up to once for each further knob, and at most this often. */
const MOST_STARTS = 8;
/** So many knobs each get a start at which they outweigh the rest. */
const MOST_LEADERS = 12;

/** Targets that no weights were found to meet together, and the best score of each. */
export interface Obstacle {
  readonly targets: readonly Target[];
  readonly nearest: readonly Score[];
}

/** The best point that was found by changing one set of lists. */
interface Attempt {
  readonly descent: Descent;
  readonly end: Point;
  readonly reached: boolean;
}

/** Looks for weights that meet some targets, in as few lists as it can. */
export class Search {
  private readonly lists: readonly WeightedList[];
  /** The tickets that each list is scaled to, if its size makes no difference. */
  private readonly scales = new Map<WeightedList, number>();

  constructor(
    private readonly scorer: Scorer,
    private readonly targets: readonly Target[],
    private readonly mayEdit: (knob: Knob) => boolean,
    private readonly storesTickets: boolean,
  ) {
    const knobs = targets.flatMap((target) => target.knobs).filter(mayEdit);
    this.lists = [...new Set(knobs.flatMap(({ weights }) => weights.map(({ list }) => list)))];
  }

  /** Weights that meet the targets, or else the nearest. */
  *run(): Steps<{ setting: Setting; met: boolean }> {
    const { lists } = this;
    for (const list of lists) yield* this.findScale(list);
    const alone = [];
    for (const list of lists) if (this.bearOnAll([list])) alone.push(yield* this.attempt([list]));
    alone.sort((a, b) => moved(a, lists) - moved(b, lists));
    const single = yield* firstTidied(alone);
    if (single) return { setting: single, met: true };

    // Leaving out the lists that moved least gives a set that is small, and mostly the smallest.
    const whole = yield* this.attempt(lists);
    let least = whole;
    for (const list of lists.toSorted((a, b) => moved(whole, [a]) - moved(whole, [b]))) {
      const rest = least.descent.space.without(list).lists;
      if (!whole.reached || rest.length < 2 || !this.bearOnAll(rest)) continue;
      const attempt = yield* this.attempt(rest);
      if (attempt.reached) least = attempt;
    }
    const setting = yield* firstTidied(new Set([least, whole]));
    return { setting: setting ?? roundedEnd(whole), met: setting !== undefined };
  }

  /** After a run that failed: each target that is out of reach by itself, or else a minimal set of targets in conflict. */
  *obstacles(): Steps<Obstacle[]> {
    const { lists, targets, scorer } = this;
    let least = yield* this.attempt(lists);
    const alone = [];
    for (const target of targets.filter(({ first }) => !first.met)) {
      const attempt = yield* this.attempt(lists, [target]);
      const obstacle = !attempt.reached && !scorer.exhausted && (yield* obstacleOf(attempt));
      if (obstacle && !obstacle.nearest[0].met) alone.push(obstacle);
    }
    if (alone.length > 0) return alone;
    for (const target of targets) {
      const rest = least.descent.targets.filter((other) => other !== target);
      const attempt = rest.length > 1 ? yield* this.attempt(lists, rest) : undefined;
      if (attempt && !attempt.reached && !scorer.exhausted) least = attempt;
    }
    return [yield* obstacleOf(least)];
  }

  /**
   * A descent can end in a local minimum, or begin on a plateau. So it is run from one start after
   * another, until the targets are met. With only some of the lists, it restarts only from a point that is already better.
   */
  private *attempt(lists: readonly WeightedList[], targets = this.targets): Steps<Attempt> {
    // Forecasts cost least, so they are the first to rule some lists out.
    const cheap = targets.filter((target) => this.scorer.isForecast(target));
    if (cheap.length > 0 && cheap.length < targets.length && lists.length < this.lists.length) {
      const attempt = yield* this.attempt(lists, cheap);
      if (!attempt.reached) return attempt;
    }
    const space = new SearchSpace(lists, this.scales, this.mayEdit);
    const descent = new Descent(this.scorer, space, targets);
    let end = yield* descent.from(yield* descent.at(space.place(AS_WRITTEN) ?? AS_WRITTEN));
    let restarts =
      lists.length === this.lists.length ? Math.min(MOST_STARTS, space.knobs.length - 1) : 0;
    for (const start of isNear(targets, end) ? [] : yield* startsFor(descent)) {
      if (isNear(targets, end)) break;
      if (restarts-- <= 0 && !isBetter(start, end)) continue;
      const other = yield* descent.from(start);
      if (isBetter(other, end, 0.999) || isNear(targets, other)) end = other;
    }
    if (end.met) end = yield* retreat(descent, end);
    return { descent, end, reached: isNear(targets, end) };
  }

  /** Whether each broken target depends on one of these lists. */
  private bearOnAll(lists: readonly WeightedList[]): boolean {
    return this.targets.every(
      ({ first, lists: own }) => first.met || own.some((list) => lists.includes(list)),
    );
  }

  /** A list can be scaled if all its weights are free, and its size makes no difference. */
  private *findScale(list: WeightedList): Steps<void> {
    const { scorer } = this;
    const knobs = ownKnobs(list);
    if (knobs.length < list.weights.length || !knobs.every(this.mayEdit)) return;
    const { node, tickets } = list.shape;
    const bearing = this.targets.filter(({ lists }) => lists.includes(list));
    const most = bearing.some(({ sharesSeed }) => sharesSeed) ? FINE_SHARED : FINE;
    const scale = node.kind === 'pool' && this.storesTickets ? FINE_STORED : most;
    // A weight of 0 could keep the answer at 0 for every size.
    const times = (factor: number): Setting =>
      new Map(knobs.map((knob) => [knob, Math.max(1, knob.value) * factor]));
    for (const target of node.kind === 'pool' ? bearing : []) {
      // In a test, or beside an estimate, a pool's size is all but sure to matter.
      const matters = 'totals' in target.question.subject || !target.first.exact;
      if (matters && !scorer.isForecast(target)) return;
      const [first] = yield* scorer.measure([target], times(1));
      for (const factor of [2, Math.ceil(scale / tickets.total)]) {
        const [{ level }] = yield* scorer.measure([target], times(factor));
        if (!(Math.abs(level - first.level) < 1e-7)) return;
      }
    }
    this.scales.set(list, Math.max(scale, tickets.total));
  }
}

/** Simple weights, the most promising first. Those that raise a weight of 0 come last. */
function* startsFor(descent: Descent): Steps<Point[]> {
  const { knobs, continuous, lists } = descent.space;
  const each = (value: (knob: Knob) => number): Map<Knob, number> =>
    new Map(knobs.map((knob) => [knob, value(knob)]));
  const even = (knob: Knob): number => Math.min(1, knob.value);
  const leaders = knobs.filter(({ value }) => value > 0).slice(0, MOST_LEADERS);
  const starts = [];
  for (const values of [
    each(even),
    // A pool with a longer cycle can take finer steps.
    each(({ value }) => 4 * value),
    // Even weights in two lists can be a saddle, which no change to one list leads away from.
    each((knob) => even(knob) * (1 + knobs.indexOf(knob) ** 2)),
    ...leaders.map((knob) => each(even).set(knob, 8)),
    // A figure can be too near to 0% or 100% to have a slope.
    ...leaders.filter((knob) => continuous.includes(knob)).map((knob) => each(even).set(knob, 1e5)),
    ...knobs.filter(({ value }) => value === 0).map((zero) => new Map([[zero, 1]])),
    each(({ value }) => value || 1),
  ]) {
    const start = !descent.scorer.exhausted && (yield* descent.near(values));
    if (start) starts.push(start);
  }
  const rank = ({ setting, met }: Point): number =>
    2 * Number(lists.some((list) => raisesZero(setting, list))) - Number(met);
  return starts.sort((a, b) => rank(a) - rank(b) || a.loss - b.loss);
}

/** A descent can overshoot, so this bisects back towards the weights as written, while the targets stay met. */
function* retreat(descent: Descent, end: Point): Steps<Point> {
  const { space, targets } = descent;
  let best = end;
  // A weight that was raised from 0, or that moves by whole steps, goes all the way back if it can.
  for (const knob of space.knobs) {
    if (knob.value > 0 && space.continuous.includes(knob)) continue;
    const point = yield* descent.near(new Map(best.setting).set(knob, knob.value));
    if (point?.met) best = point;
  }
  const atEdge = ({ scores }: Point): boolean =>
    targets.some((target, i) => {
      const { low, high } = target.aim(true);
      const edge = target.first.level < low ? low : high;
      const isRange = target.expectation.kind === 'between';
      return isRange && !target.first.met && Math.abs(scores[i].level - edge) < 0.05;
    });
  const [written, far] = [space.place(AS_WRITTEN) ?? AS_WRITTEN, best.setting];
  for (let i = 0, back = 0, forth = 1; i < 8 && !atEdge(best); i++) {
    const part = (back + forth) / 2;
    const values = space.knobs.map((knob): [Knob, number] => {
      const [from, to] = [valueIn(written, knob), valueIn(far, knob)];
      return [knob, from > 0 ? from * (to / from) ** part : to * part];
    });
    const point = yield* descent.near(new Map(values));
    if (point?.met && point.loss <= best.loss + 1e-4) [best, forth] = [point, part];
    else back = part;
  }
  return best;
}

function moved({ end }: Attempt, lists: readonly WeightedList[]): number {
  return lists.reduce((sum, list) => sum + movement(end.setting, list), 0);
}

function* firstTidied(attempts: Iterable<Attempt>): Steps<Setting | undefined> {
  for (const { descent, end, reached } of attempts) {
    const setting = reached && (yield* tidy(descent, end));
    if (setting) return setting;
  }
  return undefined;
}

function roundedEnd({ descent, end }: Attempt): Setting {
  return plainest(descent.space.scaled, end.setting);
}

/** A forecast is no figure to show, so such targets get the full answer. */
function* obstacleOf(attempt: Attempt): Steps<Obstacle> {
  const { scorer, targets } = attempt.descent;
  if (!targets.some((target) => scorer.isForecast(target))) {
    return { targets, nearest: attempt.end.scores };
  }
  const setting = roundedEnd(attempt);
  const nearest = [];
  for (const target of targets) nearest.push(target.scoreOf(yield* scorer.answer(target, setting)));
  return { targets, nearest };
}
