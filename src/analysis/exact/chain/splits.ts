import { TooMuchWork, type Budget } from '../../shares/budget.js';
import { topBit } from '../../shares/integers.js';
import { Mixture } from '../../shares/mixture.js';
import { gridOf, shareIn } from '../../shares/run.js';
import { Shares } from '../../shares/shares.js';
import { Circuit } from '../diagrams/circuit.js';
import { Diagrams, type Flip } from '../diagrams/diagrams.js';
import { keyOf, operate, substitute, type Formula, type Roll } from '../formulas/formula.js';
import { partition } from '../formulas/partition.js';
import { sharesOf } from '../formulas/sharesOf.js';

const MOST_CASES = 10_000;
/** Past this, going value by value is the better hope. */
const TILT_STEPS = 700_000;

/** The values that a formula can have, as signed words, and their chances. */
export interface Split {
  readonly values: readonly number[];
  readonly chances: readonly number[];
  /** For a formula over one roll, what is left of that roll with each value. */
  readonly rests?: readonly (() => Formula)[];
}

/** What a rule does to a roll that it looks at. See `tilt`. */
export interface Tilt {
  /** Undefined where no try passes for some value. */
  readonly tilted: (() => Formula) | undefined;
  /** The value at which the fewest tries pass, and their share. */
  readonly worst: number;
  readonly chance: number;
}

/** Works out how formulas can fall. A row is run many times over, so it keeps each result by its formula. */
export class Splits {
  private readonly ofRolls = new Map<Shares, Split>();
  private readonly splits = new Map<string, Split>();
  private readonly tilts = new Map<string, Tilt | undefined>();
  private labels = 0;

  /** With `endsOnly`, a value that has too many cases is given just its least and its greatest. */
  constructor(
    private readonly budget: Budget,
    private readonly endsOnly = false,
  ) {}

  /** `only` is its one roll, where it has no other and no tie. */
  of(formula: Exclude<Formula, number>, only: Roll | undefined): Split {
    if (formula.kind === 'roll') {
      const split = this.ofRolls.get(formula.shares) ?? this.list(formula.shares);
      this.ofRolls.set(formula.shares, split);
      return split;
    }
    const key = this.key([formula]);
    const split =
      this.splits.get(key) ??
      (only && this.narrow(formula, only)) ??
      this.list(this.sharesOf(formula));
    this.splits.set(key, split);
    return split;
  }

  /**
   * A rule keeps the shares of a roll that it only `looks` at, whereas a tie favours the values at which
   * it often holds. So a rule is a tie, once each value's share is divided by the chance of passing at it.
   * Undefined where the values are too many.
   */
  tilt(passes: Formula, look: Roll): Tilt | undefined {
    const key = this.key([look, passes]);
    if (!this.tilts.has(key)) {
      this.tilts.set(
        key,
        this.budget.attempt(TILT_STEPS, () => this.findTilt(passes, look)),
      );
    }
    return this.tilts.get(key);
  }

  private findTilt(passes: Formula, look: Roll): Tilt | undefined {
    const before = look.shares.list(MOST_CASES);
    const { start, step, count } = gridOf(look.shares.runs);
    if (!before) return undefined;
    // The chance of passing at a value does not depend on that value's share, so fair flips can spell it.
    const index: Roll = { ...look, shares: Shares.uniform(0, 2 ** (topBit(count - 1) + 1)) };
    const spelt = operate('+', operate('*', index, step | 0), start | 0);
    const d = new Diagrams(this.budget);
    const {
      words: [[holds], bits],
      given,
    } = new Circuit(d, [...substitute([passes], new Map([[look, spelt]])), index]);
    const [passing, all] = [d.and(holds, given), d.chance(given)];
    const places = new Map(bits.map((one, bit) => [d.flipOf(one), bit]));
    const mixture = new Mixture(this.budget);
    let least = { worst: 0, chance: Infinity };
    for (const [value, share] of before) {
      const says = (flip: Flip): number | undefined => {
        const bit = places.get(flip);
        return bit === undefined ? undefined : (((value - start) / step) >>> bit) & 1;
      };
      const chance = d.chanceWhere(passing, says) / all;
      if (chance < least.chance) least = { worst: value | 0, chance };
      mixture.point(value, share / chance);
    }
    return { ...least, tilted: least.chance > 0 ? this.roll(mixture.toShares()) : undefined };
  }

  private narrow(formula: Formula, roll: Roll): Split | undefined {
    const parts = partition(formula, roll, this.budget);
    if (!parts) return undefined;
    const rests = Array.from(parts.values(), (runs) => {
      const mixture = new Mixture(this.budget);
      mixture.add(new Shares(runs), 1);
      return this.roll(mixture.toShares());
    });
    return {
      values: Array.from(parts.keys(), (value) => value | 0),
      chances: Array.from(parts.values(), shareIn),
      rests,
    };
  }

  private list(shares: Shares): Split {
    const list = shares.list(MOST_CASES);
    if (list)
      return { values: Array.from(list.keys(), (value) => value | 0), chances: [...list.values()] };
    if (!this.endsOnly) throw new TooMuchWork();
    return { values: [shares.min | 0, shares.max | 0], chances: [0.5, 0.5] };
  }

  private roll(shares: Shares): () => Formula {
    const label = `split ${this.labels++}`;
    const { only } = shares;
    return () => (only === undefined ? { kind: 'roll', shares, label } : only | 0);
  }

  private sharesOf(formula: Formula): Shares {
    return sharesOf([{ share: 1, values: [formula] }], this.budget);
  }

  private key(formulas: readonly Formula[]): string {
    const key = keyOf(formulas);
    this.budget.spend(10 + key.length / 2);
    return key;
  }
}
