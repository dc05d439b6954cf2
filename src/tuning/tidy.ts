// From the scaled-up weights that a descent ends on, to ones that a person would write. Each list in
// turn gets the plainest whole numbers under which the targets are still met.

import type { Steps } from '../analysis/work.js';
import { toDigits } from '../formats/rounding.js';
import { Descent, type Point, type Slopes } from './descend.js';
import { distanceOfShares, ownKnobs, picksIn, raisesZero } from './searchSpace.js';
import {
  AS_WRITTEN,
  isSound,
  valueIn,
  type Knob,
  type Setting,
  type WeightedList,
} from './knobs.js';
import { distance, type Target } from './target.js';

/** The penalties that rank a list's candidate weights. Doubling their sum costs 1. */
const COSTS = {
  strayed: 30,
  offAim: 20,
  changedWeight: 1,
  twoDigits: 2,
  thirdDigit: 1,
  changedHundred: 2.5,
  changedCycle: 4,
};
/** Past this many failures, each candidate's shares must be nearer to those of the descent than the last's. */
const PATIENCE = 12;
/** The penalty for being off aim is multiplied by this where other lists can make up for it. */
const HELPED = 0.1;
/** More changed weights than this cost no more, since the list then reads as rewritten anyway. */
const MOST_CHANGED = 4;
/** In a list of up to this many weights, each is also tried 1 higher and 1 lower. */
const MOST_VARIED = 24;

/** Whether each target is met, or is missed so narrowly that whole weights may still meet it. */
export function isNear(targets: readonly Target[], { scores }: Point): boolean {
  return scores.every(({ met, level }, i) => met || distance(level, targets[i].safe) < 1e-3);
}

/**
 * Rounds the first scaled list, and then the others in turn. Undefined where no whole numbers near
 * `end` meet the targets.
 */
export function* tidy(descent: Descent, end: Point): Steps<Setting | undefined> {
  const { scorer, space, targets } = descent;
  const list = space.scaled.at(0);
  if (!list) return end.met ? end.setting : undefined;
  const rest = new Descent(scorer, space.without(list), targets);
  const offAim = guessOffAim(targets, end, list, yield* descent.slopes(end, ownKnobs(list)));
  // The lists that are yet to be rounded can make up for this one, where it is plain enough.
  const hasHelp = rest.space.scaled.length > 0;
  const likely = candidates(list, end.setting)
    .map((each) => ({ ...each, cost: each.cost + COSTS.offAim * offAim(each, hasHelp) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
  let [failures, reach] = [0, Infinity];
  for (const { values, strayed } of likely) {
    if (strayed > reach) continue;
    const setting = withWeights(end.setting, list, values);
    if (!isSound(setting)) continue;
    const rounded = yield* rest.at(setting);
    const point = hasHelp ? yield* rest.from(rounded) : rounded;
    const found = isNear(targets, point) && (yield* tidy(rest, point));
    if (found || strayed === 0) return found || undefined;
    if (++failures > (hasHelp ? PATIENCE / 4 : PATIENCE)) reach = strayed * 0.7;
  }
  return undefined;
}

/** The plainest whole numbers near a setting, whatever they meet. */
export function plainest(lists: readonly WeightedList[], setting: Setting): Setting {
  return lists.reduce((all, list) => {
    const best = candidates(list, setting).reduce((a, b) => (b.cost < a.cost ? b : a));
    return withWeights(all, list, best.values);
  }, setting);
}

function withWeights(setting: Setting, list: WeightedList, values: readonly number[]): Setting {
  return new Map([...setting, ...ownKnobs(list).map((knob, i) => [knob, values[i]] as const)]);
}

/** Tells from the slopes how far a candidate is off the aims: Infinity where it is not worth measuring. */
function guessOffAim(
  targets: readonly Target[],
  { setting, scores }: Point,
  list: WeightedList,
  slopes: Slopes,
): (candidate: Candidate, hasHelp: boolean) => number {
  const ideal = ownKnobs(list).map((knob) => valueIn(setting, knob));
  const picks = picksIn(setting, list);
  return ({ values, strayed }, hasHelp) => {
    const logs = values.map((value, k) => (value > 0 ? Math.log(value / ideal[k]) : 0));
    const common = logs.reduce((sum, log, k) => sum + log * picks[k], 0);
    return targets.reduce((off, target, i) => {
      const terms = slopes[i].map((slope, k) => slope * (logs[k] - common));
      const level = terms.reduce((sum, term) => sum + term, scores[i].level);
      const doubt = terms.reduce((sum, term) => sum + Math.abs(term), 0) * (0.01 + strayed);
      if (!hasHelp && distance(level, target.safe) > doubt + 1e-9) return Infinity;
      return off + (distance(level, target.aim(true)) || 0) * (hasHelp ? HELPED : 1);
    }, 0);
  };
}

interface Candidate {
  readonly values: readonly number[];
  /** How far its shares are from those that the descent ended on. */
  readonly strayed: number;
  readonly cost: number;
}

function digitsOf(value: number): number {
  return String(value).replace(/0+$/, '').length;
}

function candidates(list: WeightedList, setting: Setting): Candidate[] {
  const knobs = ownKnobs(list);
  const counts = list.weights.map(({ entry }) => entry.count);
  const picks = picksIn(setting, list);
  const { node, tickets } = list.shape;
  const keptTotal =
    node.kind === 'pool' ? COSTS.changedCycle : tickets.total === 100 ? COSTS.changedHundred : 0;
  // The further the shares have had to move, the less a little more matters, unless a 0 was raised.
  const moved = raisesZero(setting, list) ? 0 : distanceOfShares(picksIn(AS_WRITTEN, list), picks);
  const care = 1 / (1 + 4 * moved);
  const distinct = new Map(
    wholeWeights(knobs, counts, picks, tickets.total).map((v) => [v.join(), v]),
  );
  return Array.from(distinct.values(), (values) => {
    const total = values.reduce((sum, value, i) => sum + value * counts[i], 0);
    const shares = values.map((value, i) => (value * counts[i]) / total);
    const strayed = distanceOfShares(shares, picks);
    const changed = values.filter((value, i) => value !== knobs[i].value);
    // Weights are plain if they are round, or their sum is, as with 999 and 1.
    const digits = Math.min(
      digitsOf(total),
      changed.reduce((most, value) => Math.max(most, digitsOf(value)), 0),
    );
    const cost =
      COSTS.strayed * care * strayed +
      COSTS.changedWeight * Math.min(changed.length, MOST_CHANGED) +
      COSTS.thirdDigit * Math.max(0, digits - 2) +
      (total === tickets.total ? 0 : keptTotal) +
      (Math.max(...values) > 9 && !(total === tickets.total && keptTotal) ? COSTS.twoDigits : 0) +
      // Growing costs in full, and there is only a little to gain by shrinking.
      Math.log2(Math.max(total, tickets.total)) +
      Math.log2(total) / 6;
    return { values, strayed, cost };
  });
}

/** Weights near those shares of picks: at every scale, and most densely where some stay as written. */
function wholeWeights(
  knobs: readonly Knob[],
  counts: readonly number[],
  picks: readonly number[],
  total: number,
): number[][] {
  const ideal = picks.map((share, i) => share / counts[i] || 0);
  const written = knobs.map(({ value }) => value);
  const at = (scale: number): number[] =>
    ideal.map((share) => (share > 0 ? Math.max(1, Math.round(share * scale)) : 0));
  const scales = [];
  for (let scale = 1; scale < 2 ** 31; scale += scale < 200 ? 0.5 : scale / 30) scales.push(scale);
  for (let ten = 100; ten < 1e9; ten *= 10) scales.push(ten, 2 * ten, 5 * ten);
  const keeping = written.map((value, i) => value / ideal[i]).filter((scale) => scale < 2 ** 31);
  // The least weight as 1, 2, 3 and so on gives the exact ratios of rare entries.
  const least = Math.min(...ideal.filter((share) => share > 0));
  const rare = Array.from({ length: 20 }, (_, i) => (i + 1) / least);
  const all = [written, ...[...scales, ...rare, ...keeping, total].map(at)];
  const round = (values: number[]): number[] =>
    values.map((value, i) => (value === written[i] ? value : toDigits(value, 2)));
  all.push(...all.map(round));
  if (knobs.length > MOST_VARIED) return all;

  const varied = (values: number[]): number[][] =>
    values.flatMap((value, i) =>
      [value - 1, value + 1].filter((to) => value > 0 && to > 0).map((to) => values.with(i, to)),
    );
  const small = Array.from({ length: 24 }, (_, i) => i + 1);
  return [...all, ...[...small, ...keeping, total].map(at).flatMap(varied)];
}
