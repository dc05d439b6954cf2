import { gcd, listBehind, sumOver } from '../analysis/onDemand.js';
import { formatCount, formatShare } from '../formats/numbers.js';
import { listInWords } from '../formats/words.js';
import { variableNamed, type Build } from '../model/build.js';
import type { ListShape } from '../model/streams/list.js';
import { quote, textOf } from '../syntax/source.js';
import { CannotEdit, known, sharesOfEntries, type CardRow } from './cardRow.js';
import {
  AS_WRITTEN,
  isSound,
  MOST_WEIGHT,
  ownKnob,
  ticketsIn,
  valueIn,
  type Knob,
  type Setting,
  type Weight,
  type WeightedList,
} from './knobs.js';
import {
  gives,
  multiplesFor,
  ratioWithTotal,
  smallestRatio,
  type Ratio,
  type Wanted,
} from './wholeRatio.js';

/** The multiples of the other weights that are tried beside a constant. */
const MOST_MULTIPLE = 200;

/** Some weights as a multiple of their lowest terms. Each must have a knob of its own. */
function scaled(weights: readonly Weight[], multiple: number): [Knob, number][] {
  const knobs = weights.flatMap((weight) => ownKnob(weight) ?? []);
  const divisor = knobs.reduce((all, { value }) => gcd(all, value), 0);
  return knobs.map((knob) => [knob, (divisor === 0 ? 1 : knob.value / divisor) * multiple]);
}

/** The draws that one unit of a weight brings, on some common scale: in all, and to the wanted entry. */
type Yield = Record<'all' | 'counted', number>;

/** An entry whose share was typed, and the weights that give it that share. */
export class WantedEntry {
  private readonly list: WeightedList;
  private readonly bursts: boolean;
  private readonly ruled: boolean;
  private readonly yields = new Map<Weight, Yield>();
  /** The weights that are its alone, or else those that it shares with other expanded entries. */
  private readonly own: readonly Weight[];
  private readonly others: readonly Weight[];

  /** The yields are measured with the weights `near`. Throws CannotEdit. */
  constructor(
    lists: ReadonlyMap<ListShape, WeightedList>,
    rebuild: (setting: Setting) => Build,
    { name, slices }: CardRow,
    private readonly request: Wanted,
    near: Setting,
  ) {
    const behind = listBehind(variableNamed(rebuild(AS_WRITTEN), name).stream);
    const list = behind && lists.get(behind.list.shape);
    if (!list) throw new CannotEdit('No weight stands before this entry.');
    this.list = list;
    this.bursts = behind.list.entries.some(({ traits }) => traits.burst);
    this.ruled = behind.rules.length > 0;

    // An entry of weight 0 has no draws to measure its bursts by.
    const idle = list.weights.flatMap(({ entry, knobs }) => (entry.weight === 0 ? knobs : []));
    const woken = new Map(idle.map((knob) => [knob, knob.value + (knob.value === 0 ? 1 : -1)]));
    const probe = near === AS_WRITTEN && woken.size > 0 ? woken : near;
    const shares = known(sharesOfEntries(rebuild(probe), name));
    const counted = shares.map((share, i) =>
      slices.some(({ start, count }) => start <= i && i < start + count) ? share : 0,
    );
    for (const weight of list.weights) {
      const [all, part] = [shares, counted].map(
        (of) => sumOver({ slices: [weight.entry] }, of) / weight.at(probe),
      );
      if (all >= 0) this.yields.set(weight, { all, counted: part });
    }
    const touched = [...this.yields.keys()].filter((weight) => this.partOf(weight) > 0);
    const whole = touched.filter((weight) => this.partOf(weight) === 1);
    this.own = whole.length > 0 ? whole : touched;
    this.others = [...this.yields.keys()].filter((weight) => !this.own.includes(weight));
  }

  /** Throws CannotEdit. */
  solve(): Setting {
    const { own, others, request } = this;
    this.checkReach();
    if (request.percent === 0 && own.every(ownKnob)) return new Map(scaled(own, 0));
    const setting = [...own, ...others].every(ownKnob) ? this.byRatio() : this.byConstant();
    const stays = gives(request, this.share(AS_WRITTEN));
    return stays && this.miss(AS_WRITTEN) <= this.miss(setting) + 1e-12 ? AS_WRITTEN : setting;
  }

  /** Undefined where the shares do not fit together, or a weight is not free to follow its own entry. */
  solveWith(held: readonly WantedEntry[]): Setting | undefined {
    const typed = [this, ...held];
    const free = [...this.own, ...this.others].every(
      (weight) => ownKnob(weight) && typed.every((each) => each.partOf(weight) % 1 === 0),
    );
    if (!free || typed.some(({ own }) => own.length === 0)) return undefined;
    if (typed.every((each) => gives(each.request, each.share(AS_WRITTEN)))) return AS_WRITTEN;
    const rest = this.others.filter(
      (weight) => weight.entry.weight > 0 && !held.some(({ own }) => own.includes(weight)),
    );
    const groups = [...typed.map(({ own }) => own), ...(rest.length > 0 ? [rest] : [])];
    const parts = groups.map((weights, i) => {
      const lowest = new Map(scaled(weights, 1));
      const draws = this.draws('all', lowest, weights);
      return { draws, tickets: ticketsIn(lowest, { weights }), wanted: typed.at(i)?.request };
    });
    const multiples = multiplesFor(parts, this.keptTotal());
    const setting = multiples && new Map(groups.flatMap((each, i) => scaled(each, multiples[i])));
    return setting && [...setting.values()].every((value) => value <= MOST_WEIGHT)
      ? setting
      : undefined;
  }

  /** `alone`: all other entries were to keep their proportions. */
  notes(setting: Setting, share: number, alone: boolean): string[] {
    const { list, own, request } = this;
    const turned = [...setting.keys()].filter((knob) => setting.get(knob) !== knob.value);
    const lists = turned.flatMap(({ weights }) => weights.map((each) => each.list));
    const also = new Set(lists.filter((each) => each !== list).map(({ owner }) => owner.name));
    const [before, after] = [AS_WRITTEN, setting].map((each) => ticketsIn(each, list));
    const unit = this.bursts || this.ruled ? 'picks' : 'draws';
    const written = ticketsIn(setting, { weights: own }) / after;
    return [
      this.ruled &&
        !this.bursts &&
        this.partOf(own[0]) === 1 &&
        !gives(request, written) &&
        `That is its share after the rule. As written, it has ${formatShare(written)}.`,
      !gives(request, share) &&
        `Whole numbers in these weights come no nearer than ${formatShare(share)}.`,
      list.shape.node.kind === 'pool' &&
        after !== before &&
        `The cycle changed from ${formatCount(before)} to ${formatCount(after)} ${unit}.`,
      this.partOf(own[0]) < 1 && turned.length > 0 && `${sharing(own[0])}, so they all changed.`,
      alone &&
        !this.keepsProportions(setting) &&
        'The other entries could not keep their proportions, since a constant sets them.',
      also.size > 0 &&
        `That also changed ${listInWords([...also].map(quote))}, through a constant.`,
    ].filter((note) => note !== false);
  }

  private checkReach(): void {
    const { own, others } = this;
    const share = this.request.percent / 100;
    if (own.length === 0) {
      throw new CannotEdit(
        this.list.weights.find(({ fixed }) => fixed)?.fixed ??
          (this.ruled ? 'None of its values passes the rule.' : 'Its weight stays 0.'),
      );
    }
    const most = this.share(AS_WRITTEN, own) || this.partOf(own[0]);
    const least = this.share(AS_WRITTEN, others);
    const shared = [...own, ...others].find((weight) => this.partOf(weight) % 1 > 0);
    if (others.every((other) => other.entry.weight === 0 && ownKnob(other))) {
      throw new CannotEdit(
        shared
          ? `${sharing(shared)}, so each has the same share.`
          : 'No other entry has a weight to take the rest.',
      );
    }
    if (others.every((other) => this.yields.get(other)?.all === 0))
      throw new CannotEdit('No other entry passes the rule, to take the rest.');
    if (shared && most < 1 && share >= most) {
      throw new CannotEdit(`${sharing(shared)}, so this one stays under ${formatShare(most)}.`);
    }
    if (shared && least > 0 && share <= least) {
      throw new CannotEdit(`${sharing(shared)}, so this one stays over ${formatShare(least)}.`);
    }
    if (share >= 1) {
      throw new CannotEdit('That leaves the other entries nothing. Take them out of the list.');
    }
  }

  private partOf(weight: Weight): number {
    const { all = 1, counted = 0 } = this.yields.get(weight) ?? {};
    return counted / all || 0;
  }

  private draws(kind: keyof Yield, setting: Setting, weights: Iterable<Weight>): number {
    let draws = 0;
    for (const weight of weights)
      draws += weight.at(setting) * (this.yields.get(weight)?.[kind] ?? 0);
    return draws;
  }

  share(setting: Setting, among: readonly Weight[] = this.list.weights): number {
    return this.draws('counted', setting, among) / this.draws('all', setting, among);
  }

  private miss(setting: Setting): number {
    return Math.abs(this.share(setting) - this.request.percent / 100);
  }

  private keepsProportions(setting: Setting): boolean {
    const factors = this.others.map((other) => other.at(setting) / other.entry.weight);
    const known = factors.filter((factor) => !Number.isNaN(factor));
    return known.length < 2 || known.every((factor) => Math.abs(factor / known[0] - 1) < 1e-12);
  }

  /** A pool's cycle and a sum of 100 stay where they can. */
  private keptTotal(): number | undefined {
    const { node, tickets } = this.list.shape;
    return node.kind === 'pool' || tickets.total === 100 ? tickets.total : undefined;
  }

  private byRatio(): Setting {
    const { own, others, request } = this;
    const settingOf = (ratio: Ratio): Setting =>
      new Map([...scaled(own, ratio.own), ...scaled(others, ratio.others)]);
    const lowest = settingOf({ own: 1, others: 1 });
    const unit = (kind: keyof Yield): Ratio => ({
      own: this.draws(kind, lowest, own),
      others: this.draws(kind, lowest, others),
    });
    const draws = { all: unit('all'), counted: unit('counted') };
    const tickets = {
      own: ticketsIn(lowest, { weights: own }),
      others: ticketsIn(lowest, { weights: others }),
    };
    const total = this.keptTotal();
    const ratio =
      (total ? ratioWithTotal(request, draws, tickets, total) : undefined) ??
      smallestRatio(request, draws);
    const setting = ratio && settingOf(ratio);
    if (setting && isSound(setting)) return setting;
    throw new CannotEdit('That share would need weights of more than 32 bits.');
  }

  /** Turns one knob, and where that is too coarse also multiplies the other weights. */
  private byConstant(): Setting {
    const { own, others, request } = this;
    const scalable = others.every(ownKnob);
    const multiples = Array.from({ length: scalable ? MOST_MULTIPLE : 0 }, (_, i) => i + 1);
    const starts = [AS_WRITTEN, ...multiples.map((multiple) => new Map(scaled(others, multiple)))];
    const knobs = new Set([...own, ...(scalable ? [] : others)].flatMap(({ knobs }) => knobs));
    const turnings = [...knobs].flatMap((knob) =>
      starts.map((start) => () => this.turn(knob, start)),
    );
    let best = AS_WRITTEN;
    // Of those that give the share, the first that keeps the others in proportion is best.
    const rank = (setting: Setting): number =>
      gives(request, this.share(setting))
        ? Number(!this.keepsProportions(setting)) - 2
        : this.miss(setting);
    for (const next of [...turnings, ...starts.map((start) => () => start)]) {
      const setting = next();
      if (best === AS_WRITTEN || rank(setting) < rank(best) - 1e-12) {
        if (this.allows(setting) && this.miss(setting) < this.miss(AS_WRITTEN)) best = setting;
      }
      if (best !== AS_WRITTEN && rank(best) === -2) break;
    }
    const fixed = own.find((weight) => weight.fixed)?.fixed;
    if (fixed && best === AS_WRITTEN && rank(best) >= 0) throw new CannotEdit(fixed);
    return best;
  }

  /** The value of one knob that comes nearest, by steps that halve. */
  private turn(knob: Knob, start: Setting): Setting {
    let best = start;
    for (let step = (MOST_WEIGHT + 1) / 2; step >= 1;) {
      const from = best;
      const nearer = [step, -step]
        .map((by) => valueIn(from, knob) + by)
        .filter((value) => value >= 0)
        .map((value) => new Map([...from, [knob, value]]))
        .find((next) => this.allows(next) && this.miss(next) < this.miss(from) - 1e-15);
      if (nearer) best = nearer;
      else step /= 2;
    }
    return best;
  }

  /** Only 0% may make a weight 0. */
  private allows(setting: Setting): boolean {
    return isSound(setting) || (this.request.percent === 0 && this.share(setting) === 0);
  }
}

function sharing({ entry: { node, count } }: Weight): string {
  return `The ${formatCount(count)} entries of ${quote(textOf(node.value))} have one weight`;
}
