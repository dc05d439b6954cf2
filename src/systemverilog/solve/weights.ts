// Weights are a function from bits to fractions, kept as an algebraic decision diagram (Bahar and others,
// 1993): a BDD with an end for each fraction. NO is 0 and YES is 1, so a BDD weighs its solutions alike.

import { NO, YES, type Bdd } from '../../analysis/exact/bdd/bdds.js';
import { Unsupported } from '../unsupported.js';
import { gcd } from '../values/snippet.js';
import { PLACES, type Space } from './space.js';

export interface Fraction {
  readonly above: bigint;
  readonly below: bigint;
}

export const TOO_MANY_WEIGHTS = 'its values would need too many different weights';

/** Counting gives up once it has met this many different fractions. */
const MOST_FRACTIONS = 3000;

type Operation = (a: Fraction, b: Fraction) => Fraction;

const sum: Operation = (a, b) => ({
  above: a.above * b.below + b.above * a.below,
  below: a.below * b.below,
});
const average: Operation = (a, b) => ({ ...sum(a, b), below: 2n * a.below * b.below });
const greater: Operation = (a, b) => (a.above * b.below < b.above * a.below ? b : a);
const quotient: Operation = (a, b) =>
  b.above === 0n ? b : { above: a.above * b.below, below: a.below * b.above };

export class Weights {
  private readonly ends = new Map([
    ['0/1', NO],
    ['1/1', YES],
  ]);
  private readonly fractions = new Map(
    [NO, YES].map((end) => [end, { above: BigInt(end), below: 1n }]),
  );
  private room = MOST_FRACTIONS;

  constructor(private readonly space: Space) {}

  /** The share of the values of `names` that `weights` has, for each value of the other variables. */
  mean(weights: Bdd, names: readonly string[]): Bdd {
    this.room = MOST_FRACTIONS;
    return this.space.eliminate(
      weights,
      ({ draws }) => names.includes(draws[0]),
      this.combiner(average),
    );
  }

  /** Each set gets its weight whole, shared evenly among the values of `names` that it has. */
  mixture(items: readonly { set: Bdd; weight: Fraction }[], names: readonly string[]): Bdd {
    const parts = items.map(({ set, weight }) =>
      this.combiner(quotient)(
        this.space.bdds.choose(set, this.end(weight), NO),
        this.mean(set, names),
      ),
    );
    return parts.reduce(this.combiner(sum), NO);
  }

  /** In proportion to the heaviest value of one variable, so that equal shares are equal weights. */
  relative(weights: Bdd, name: string): Bdd {
    const heaviest = this.space.eliminate(
      weights,
      ({ draws }) => draws[0] === name,
      this.combiner(greater),
    );
    return this.combiner(quotient)(weights, heaviest);
  }

  /** The most that each value of one variable ever weighs. */
  profile(weights: Bdd, name: string): Bdd {
    return this.space.eliminate(weights, ({ draws }) => draws[0] !== name, this.combiner(greater));
  }

  /** Each weight above 0, and where it is given. */
  levels(weights: Bdd, most: number): { weight: Fraction; set: Bdd }[] {
    const ends = new Set<Bdd>();
    this.space.eliminate(
      weights,
      () => true,
      (no, yes) => (ends.add(no).add(yes), NO),
    );
    if (!this.space.bitAt(weights)) ends.add(weights);
    ends.delete(NO);
    if (ends.size > most) throw new Unsupported(TOO_MANY_WEIGHTS);
    return Array.from(ends, (end) => ({
      weight: this.fractionAt(end),
      set: this.equal(weights, end),
    }));
  }

  /** Where two functions agree. */
  equal(a: Bdd, b: Bdd): Bdd {
    return this.combiner((x, y) => this.fractionAt(x === y ? YES : NO))(a, b);
  }

  private fractionAt(end: Bdd): Fraction {
    return this.fractions.get(end) ?? { above: 0n, below: 1n };
  }

  private end({ above, below }: Fraction): Bdd {
    const divisor = gcd(above, below);
    const own = { above: above / divisor, below: below / divisor };
    const key = `${own.above}/${own.below}`;
    let end = this.ends.get(key);
    if (end !== undefined) return end;
    if (this.room-- < 0) throw new Unsupported(TOO_MANY_WEIGHTS);
    this.ends.set(key, (end = this.space.bdds.flip(PLACES.weights, 0, 0)));
    this.fractions.set(end, own);
    return end;
  }

  private combiner(operation: Operation): (a: Bdd, b: Bdd) => Bdd {
    const { space } = this;
    const { bdds } = space;
    const known = new Map<number, Bdd>();
    const combine = (a: Bdd, b: Bdd): Bdd => {
      const key = a * 2 ** 24 + b;
      let result = known.get(key);
      if (result !== undefined) return result;
      const top = space.bitAt(bdds.flipOf(a).place > bdds.flipOf(b).place ? a : b);
      bdds.budget.spend(top ? 5 : 30);
      const side = (node: Bdd, yes: boolean): Bdd =>
        space.bitAt(node) === top ? bdds.branch(node, yes) : node;
      if (top)
        result = bdds.choose(
          top.bdd,
          combine(side(a, true), side(b, true)),
          combine(side(a, false), side(b, false)),
        );
      else result = this.end(operation(this.fractionAt(a), this.fractionAt(b)));
      known.set(key, result);
      return result;
    };
    return (a, b) => combine(a, b);
  }
}
