// From a set of one variable's values, as a BDD, back to ranges.

import { NO, YES, type Bdd } from '../../analysis/exact/bdd/bdds.js';
import type { Variable } from '../translate/problem.js';
import { among } from '../values/conditions.js';
import { valueNow } from '../values/parts.js';
import { single, type ValueRange } from '../values/ranges.js';
import { isHex, literal, type Snippet } from '../values/snippet.js';
import type { Space } from './space.js';

interface Stretch {
  low: bigint;
  high: bigint;
  /** What the lower bits must meet. */
  readonly rest: Bdd;
}

export class ValueSets {
  constructor(
    private readonly space: Space,
    private readonly variable: Variable,
  ) {}

  /** From its least value to its greatest. */
  hull(set: Bdd): Bdd {
    const [low, high] = [false, true].map((isTop) => literal(this.extreme(set, isTop)));
    return this.setOf({ low, high });
  }

  /**
   * Those of `ranges` that are in `set`, with the names of their limits where these stay. Undefined
   * where that takes more than `most` ranges. `whole` is all their values, and only needed for a stride.
   */
  cut(ranges: readonly ValueRange[], whole: Bdd, set: Bdd, most: number): ValueRange[] | undefined {
    const { space } = this;
    if (space.implies(whole, set) && ranges.every(({ high }) => high.value < 1n << 32n))
      return [...ranges];
    if (ranges.some(({ stride }) => stride)) return this.rangesOf(space.and(whole, set), most);
    const kept: ValueRange[] = [];
    for (const range of ranges) {
      const own = this.rangesOf(space.and(this.setOf(range), set), most);
      if (!own) return undefined;
      const named = (limit: Snippet): Snippet =>
        [range.low, range.high].find((one) => valueNow(one) === limit.value) ??
        literal(
          limit.value,
          (limit.value > 255n && isHex(range.high) && range.high.value < 0x7fff_ffffn) || undefined,
        );
      const renamed = (one: ValueRange): ValueRange =>
        one.stride ? one : { ...range, low: named(one.low), high: named(one.high) };
      kept.push(...own.map(renamed));
    }
    return kept.length > Math.max(most, ranges.length) ? undefined : kept;
  }

  /** Plain ranges, where there are at most so many. An enum's are its members. */
  plain(set: Bdd, most: number): ValueRange[] | undefined {
    const { type } = this.variable;
    if (type?.enumName)
      return type.values.filter((member) => this.space.and(set, this.setOf(member)) !== NO);
    return this.stretches(set, this.width, 0, most)?.map(({ low, high }) => rangeOf(low, high));
  }

  private get width(): number {
    return this.space.bitsOf(this.variable.name).bits.length;
  }

  private setOf(range: ValueRange): Bdd {
    return this.space.truth(among(this.variable.draw, [range]));
  }

  /** The fewest ranges, plain or with a stride of some power of two. */
  private rangesOf(set: Bdd, most: number): ValueRange[] | undefined {
    let best = this.plain(set, most);
    let least = best?.length ?? most + 1;
    for (let bits = 1; bits < this.width && least > 3 && !this.variable.type?.enumName; bits++) {
      const step = 1n << BigInt(bits);
      const parts = this.stretches(set, this.width, bits, least)?.map((stretch) => ({
        ...stretch,
        offsets: this.stretches(stretch.rest, bits, 0, least)?.map(({ low, high }) =>
          rangeOf(low, high),
        ),
      }));
      const cost =
        parts?.reduce((sum, { offsets }) => sum + (offsets?.length ?? Infinity), 0) ?? Infinity;
      if (!parts || cost >= least) continue;
      least = cost;
      best = parts.flatMap(({ low, high, rest, offsets = [] }): ValueRange | ValueRange[] => {
        const whole = rangeOf(low * step, high * step + step - 1n);
        if (rest === YES) return whole;
        if (low === high)
          return offsets.map((one) =>
            rangeOf(low * step + one.low.value, low * step + one.high.value),
          );
        return { ...rangeOf(low, high), stride: { step: literal(step), offsets, whole } };
      });
    }
    return best;
  }

  /** The values of the bits below `top` and from `bottom` up, in their order, with what each leaves. */
  private stretches(set: Bdd, top: number, bottom: number, most: number): Stretch[] | undefined {
    const { space } = this;
    const { bits, isSigned } = space.bitsOf(this.variable.name);
    const found: Stretch[] = [];
    const visit = (node: Bdd, bit: number, start: bigint): void => {
      if (node === NO || found.length > most) return;
      space.bdds.budget.spend(4);
      const isSign = isSigned && bit === bits.length - 1;
      const half = bit < bottom ? 0n : 1n << BigInt(bit - bottom);
      const tested = bits.indexOf(space.bitAt(node)?.bdd ?? NO);
      if (tested < bottom && !isSign) {
        const [last, high] = [found.at(-1), half > 0n ? start + 2n * half - 1n : start];
        if (last?.rest === node && last.high + 1n === start) last.high = high;
        else found.push({ low: start, high, rest: node });
        return;
      }
      const side = (yes: boolean): Bdd => (tested === bit ? space.bdds.branch(node, yes) : node);
      visit(side(isSign), bit - 1, isSign ? -half : start);
      visit(side(!isSign), bit - 1, isSign ? 0n : start + half);
    };
    visit(set, top - 1, 0n);
    return found.length > most ? undefined : found;
  }

  private extreme(set: Bdd, isTop: boolean): bigint {
    const { bits, isSigned } = this.space.bitsOf(this.variable.name);
    const witness = this.space.witness(
      set,
      ({ bdd }) => isTop !== (isSigned && bdd === bits.at(-1)),
    );
    const digits = bits.map((bdd) => Number(witness(this.space.bitAt(bdd) ?? { bdd, draws: [] })));
    const value = BigInt(`0b${digits.reverse().join('')}`);
    return isSigned ? BigInt.asIntN(bits.length, value) : value;
  }
}

function rangeOf(low: bigint, high: bigint): ValueRange {
  return low === high ? single(literal(low)) : { low: literal(low), high: literal(high) };
}
