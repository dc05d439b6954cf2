// Working out every bin's share takes tens of milliseconds, and a search needs that hundreds of
// times. But a bin's share is nearly a product of shares of picks: FIXED × 6 comes as often as
// `burst` picks FIXED, times as often as `size` picks 6. So the power of each pick in each bin is
// measured once, by doubling its weight, and all other weights cost only arithmetic.

import { binsOf, ShareSample } from '../analysis/onDemand.js';
import { finish } from '../analysis/work.js';
import type { Build } from '../model/build.js';
import type { CoverTotal, Total } from '../program/condition.js';
import type { Question } from '../program/question.js';
import { ownKnobs, picksIn } from './searchSpace.js';
import { keyOf, valueIn, type Setting, type WeightedList } from './knobs.js';
import type { Target } from './target.js';

/** The rows that are drawn where shares are not exact. */
const SAMPLE = 200_000;
/** A bin is taken to need at most so many picks of one list, whatever the noise of a sample says. */
const MOST_DEGREE = 4;

export class BinShares {
  /** The lists of which only the shares of picks matter. A pool's size may, so it is always measured. */
  private readonly lists: readonly WeightedList[];
  private readonly measured = new Map<string, readonly number[]>();
  private readonly powers = new Map<string, number[][]>();

  constructor(
    private readonly target: Target,
    private readonly total: Total,
    private readonly anchor: Setting,
    private readonly buildWith: (setting: Setting) => Build,
  ) {
    this.lists = target.lists.filter(
      (list) => list.shape.node.kind === 'sample' && ownKnobs(list).length === list.weights.length,
    );
  }

  /** Those of the bins that must be hit, with 0 for a hole. Throws RvsError. */
  at(setting: Setting): number[] {
    // Which bins can come depends on which weights are 0, so the anchor gets the same zeros.
    const near = new Map(setting);
    for (const knob of this.lists.flatMap(ownKnobs)) {
      near.set(knob, valueIn(setting, knob) && (valueIn(this.anchor, knob) || 1));
    }
    const shares = this.measure(near).slice();
    if (shares.includes(0)) return shares;
    for (const list of this.lists) {
      const [from, to] = [picksIn(near, list), picksIn(setting, list)];
      const factors = to.map((pick, i) => pick / from[i] || 1);
      if (factors.every((factor) => Math.abs(factor - 1) < 1e-7)) continue;
      this.powersIn(list, near, shares.length).forEach((powers, bin) => {
        powers.forEach((power, i) => power > 1e-9 && (shares[bin] *= factors[i] ** power));
      });
    }
    return shares;
  }

  /** For each bin, the power of each of the list's picks. */
  private powersIn(list: WeightedList, near: Setting, bins: number): number[][] {
    const zeros = this.target.knobs.map((knob) => valueIn(near, knob) === 0);
    const key = [this.lists.indexOf(list), bins, zeros].join();
    const known = this.powers.get(key);
    if (known) return known;
    const doubled = ownKnobs(list).map((knob) =>
      this.measure(new Map(near).set(knob, 2 * valueIn(near, knob))),
    );
    // Doubling a weight also thins out all picks of its list, by this logarithm.
    const thinned = picksIn(near, list).map((pick) => Math.log2(1 + pick));
    const powers = this.measure(near).map((share, bin) => {
      const gains = doubled.map((shares) => Math.log2((shares.at(bin) ?? share) / share));
      // How many picks of this list the bin takes shows in its loss to an entry that it does not need.
      const losses = gains.map((gain, i) => (thinned[i] > 0 ? -gain / thinned[i] : 0));
      const degree = Math.min(MOST_DEGREE, Math.max(0, ...losses));
      return gains.map((gain, i) => gain + degree * thinned[i]);
    });
    this.powers.set(key, powers);
    return powers;
  }

  private measure(setting: Setting): readonly number[] {
    const key = keyOf(setting, this.target.knobs);
    const shares =
      this.measured.get(key) ?? sharesOf(this.buildWith(setting), this.target.question, this.total);
    this.measured.set(key, shares);
    return shares;
  }
}

/** A `distinct` has the bins of a cover of its values, and no holes. Throws RvsError where they are too many. */
function sharesOf(build: Build, asked: Question, total: Total): number[] {
  const { span } = asked;
  const axes = total.measures.map(() => ({ span, operand: '', signed: false, bins: undefined }));
  const cover: CoverTotal =
    total.kind === 'cover' ? total : { ...total, kind: 'cover', signed: false, axes, span };
  const question = { ...asked, subject: { kind: 'total', rows: SAMPLE, totals: [cover] } as const };
  const { holes, possible, shares } = binsOf(build, question, cover);
  if (cover === total && holes.length > 0) return [0];
  const wanted = (_: number, bin: number): boolean => possible[bin] > 0;
  // A bin that only the first rows can hit is taken to be hit.
  if (shares) return [...shares].filter(wanted).map((share) => share || 1);
  const sample = new ShareSample(build, question, possible.length);
  finish(sample.draw());
  return [...sample.hits].filter(wanted).map((count) => (count + 0.5) / SAMPLE);
}
