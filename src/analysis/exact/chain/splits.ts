import { TooMuchWork, type Budget } from '../../shares/budget.js';
import { Mixture } from '../../shares/mixture.js';
import { shareIn } from '../../shares/run.js';
import { Shares } from '../../shares/shares.js';
import { keyOf, type Formula, type Roll } from '../formulas/formula.js';
import { partition } from '../formulas/partition.js';
import { sharesOfValue } from '../formulas/sharesOf.js';
import { tiltOf, type Tilt } from './tilt.js';

const MOST_CASES = 10_000;

/** The values that a formula can have, as signed words, and their chances. */
export interface Split {
  readonly values: readonly number[];
  readonly chances: readonly number[];
  /** For a formula over one roll: for each value, a new roll with just those of its values that give it. */
  readonly rests?: readonly (() => Formula)[];
}

type Tilted = Tilt & { readonly tilted: (() => Formula) | undefined };

/** Works out the branches on a formula. A row is run many times over, so each result is kept. */
export class Splits {
  private readonly ofRolls = new Map<Shares, Split>();
  private readonly splits = new Map<string, Split>();
  private readonly tilts = new Map<string, Tilted | undefined>();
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
      this.list(sharesOfValue(formula, this.budget));
    this.splits.set(key, split);
    return split;
  }

  /** The roll that takes the place of `look`, if any try passes at each of its values. See `tiltOf`. */
  tilt(passes: Formula, look: Roll): Tilted | undefined {
    const key = this.key([look, passes]);
    if (!this.tilts.has(key)) {
      const found = tiltOf(passes, look, this.budget);
      this.tilts.set(key, found && { ...found, tilted: found.shares && this.roll(found.shares) });
    }
    return this.tilts.get(key);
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

  private key(formulas: readonly Formula[]): string {
    const key = keyOf(formulas);
    this.budget.spend(10 + key.length / 2);
    return key;
  }
}
