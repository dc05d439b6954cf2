import {
  AS_WRITTEN,
  isSound,
  ownKnob,
  ticketsIn,
  valueIn,
  type Knob,
  type Setting,
  type WeightedList,
} from './knobs.js';

/** A pool whose size matters is not given weights above this, since its cycle would be too long to be of use. */
const MOST_TICKETS = 1000;

/** Each written weight's share of the list's picks. */
export function picksIn(setting: Setting, list: WeightedList): number[] {
  const total = ticketsIn(setting, list);
  return list.weights.map((weight) => (weight.at(setting) * weight.entry.count) / total);
}

/** Twice the Hellinger distance, which for a small move is its size relative to the shares. */
export function distanceOfShares(a: readonly number[], b: readonly number[]): number {
  return 2 * Math.sqrt(a.reduce((sum, p, i) => sum + (Math.sqrt(p) - Math.sqrt(b[i])) ** 2, 0));
}

/** How far a list's shares have moved. Bringing in an entry of weight 0 counts for much. */
export function movement(setting: Setting, list: WeightedList): number {
  const moved = distanceOfShares(picksIn(AS_WRITTEN, list), picksIn(setting, list));
  return moved + Number(raisesZero(setting, list));
}

export function raisesZero(setting: Setting, { weights }: WeightedList): boolean {
  return weights.some((weight) => weight.entry.weight === 0 && weight.at(setting) > 0);
}

export function ownKnobs({ weights }: WeightedList): Knob[] {
  return weights.flatMap((weight) => ownKnob(weight) ?? []);
}

/**
 * What one attempt may change. Where only a list's proportions matter, it is scaled up to so many
 * tickets that its weights move like real numbers. All other knobs move by whole steps.
 */
export class SearchSpace {
  readonly knobs: readonly Knob[];
  readonly scaled: readonly WeightedList[];
  /** The knobs of the scaled lists. */
  readonly continuous: readonly Knob[];

  /** `scales` has the tickets that each such list is scaled to. */
  constructor(
    readonly lists: readonly WeightedList[],
    private readonly scales: ReadonlyMap<WeightedList, number>,
    private readonly mayEdit: (knob: Knob) => boolean,
  ) {
    const read = new Set(lists.flatMap(({ weights }) => weights.flatMap(({ knobs }) => knobs)));
    this.knobs = [...read].filter(
      (knob) => mayEdit(knob) && knob.weights.every(({ list }) => lists.includes(list)),
    );
    this.scaled = lists.filter((list) => scales.has(list));
    this.continuous = this.scaled.flatMap(ownKnobs);
  }

  without(list: WeightedList): SearchSpace {
    const rest = this.lists.filter((other) => other !== list);
    return new SearchSpace(rest, this.scales, this.mayEdit);
  }

  /** The nearest setting to these real numbers, unless a weight would be out of range. */
  place(values: Setting): Setting | undefined {
    const setting = new Map(values);
    for (const list of this.scaled) {
      const knobs = ownKnobs(list);
      const total = knobs.reduce(
        (sum, knob, i) => sum + valueIn(values, knob) * list.weights[i].entry.count,
        0,
      );
      const factor = (this.scales.get(list) ?? total) / total;
      for (const knob of knobs) setting.set(knob, valueIn(values, knob) * factor);
    }
    for (const knob of this.knobs) {
      const value = valueIn(setting, knob);
      const whole = value > 0 ? Math.max(1, Math.round(value)) : value;
      const pooled = knob.weights.some(({ list }) => list.shape.node.kind === 'pool');
      const most =
        pooled && !this.continuous.includes(knob) ? Math.max(knob.value, MOST_TICKETS) : Infinity;
      if (whole < 0) return undefined;
      setting.set(knob, Math.min(most, whole));
    }
    return isSound(setting) ? setting : undefined;
  }
}
