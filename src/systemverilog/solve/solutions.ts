import { NO, type Bdd } from '../../analysis/exact/bdd/bdds.js';
import { TooMuchWork, type Budget } from '../../analysis/shares/budget.js';
import { listInWords } from '../../formats/words.js';
import { quote } from '../../syntax/source.js';
import { isSize } from '../gather/frame.js';
import { clausesOf, conditionOf, type Clause, type Variable } from '../translate/problem.js';
import { Unsupported } from '../unsupported.js';
import { among, TRUE } from '../values/conditions.js';
import { single } from '../values/ranges.js';
import { literal, WORD, ZERO, type Snippet } from '../values/snippet.js';
import { isPlain } from './narrow.js';
import { Space } from './space.js';
import { Weights } from './weights.js';

export const TOO_HARD = 'it has too many combinations of values to work through';

/** These clauses must go before the rest can be written. */
export class Refusal extends Unsupported {
  constructor(
    readonly clauses: readonly Clause[],
    reason: string,
    /** No value meets them, so a simulator would fail too. */
    readonly isConflict = false,
  ) {
    super(reason);
  }
}

export function conflictOf(clause: Clause): Refusal {
  const keys = new Set(Array.from(clause.origin.draws.values(), ({ key }) => quote(key)));
  return new Refusal([clause], `it leaves ${listInWords([...keys])} no value`, true);
}

/** That a variable has a value of its type. */
export function domainOf({ type, draw, source }: Variable): Snippet {
  if (type) return among(draw, type.values);
  return isSize(source.key) ? among(draw, [{ low: ZERO, high: literal(WORD.most / 2n) }]) : TRUE;
}

/** All solutions of the hard clauses on some variables. Throws Refusal. */
export class Solutions {
  readonly space: Space;
  readonly weights: Weights;
  all: Bdd;

  constructor(
    variables: readonly Variable[],
    private readonly clauses: readonly Clause[],
    private readonly guesses: boolean,
    budget: Budget,
  ) {
    const space = (this.space = new Space(variables, clauses.map(conditionOf), guesses, budget));
    this.weights = new Weights(space);
    this.all = space.and(...variables.map((one) => space.truth(domainOf(one))));
    // In a conflict the later clause goes. Plain ones come first, as they keep the BDD small.
    const rank = ({ guards, body, dist }: Clause): number =>
      guards.length > 0 || !isPlain(body) ? 2 : dist ? 0 : 1;
    for (const clause of clauses
      .filter(({ isSoft }) => !isSoft)
      .sort((a, b) => rank(a) - rank(b))) {
      this.all = this.with([clause]);
      if (space.and(space.asWritten, this.all) === NO) throw conflictOf(clause);
    }
    this.all = space.and(this.all, ...variables.map((one) => this.limitOf(one)));
  }

  /** Whether a variable of no known type can have its largest value, which is then a stand-in. */
  isEndless({ type, draw }: Variable): boolean {
    if (type || draw.most < (1n << 31n) - 1n) return false;
    return (
      this.space.and(this.all, this.space.truth(among(draw, [single(literal(draw.most))]))) !== NO
    );
  }

  /** The solutions of some clauses on some variables, whatever the others ask. */
  of(variables: readonly Variable[], clauses: readonly Clause[]): Bdd {
    const { space } = this;
    const domains = variables.map((one) =>
      space.and(space.truth(domainOf(one)), this.limits.get(one) ?? space.and()),
    );
    return space.and(...domains, ...clauses.map((clause) => space.truth(conditionOf(clause))));
  }

  /** The settings under which there is a solution. */
  solvable(solutions = this.all): Bdd {
    return this.space.project(this.space.and(solutions, this.space.consistent), new Set());
  }

  /**
   * The clauses without the soft ones that give way (IEEE 1800, 18.5.13). Each constraint is kept whole
   * or not at all, the last first. Where that depends on the settings, they become its guard.
   */
  settled(): Clause[] {
    const { space, clauses } = this;
    const soft = clauses.filter(({ isSoft }) => isSoft);
    const guards = new Map<unknown, Snippet>();
    for (const whole of new Set(soft.map(({ origin }) => origin.whole).reverse())) {
      const tried = this.with(soft.filter(({ origin }) => origin.whole === whole));
      const fits = this.solvable(tried);
      guards.set(whole, space.conditionOf(fits, space.and(this.solvable(), space.consistent)));
      this.all = space.bdds.choose(fits, tried, this.all);
    }
    return clauses.flatMap((clause) => {
      const guard = guards.get(clause.origin.whole);
      return guard && clause.isSoft
        ? clausesOf({ ...clause, isSoft: false, guards: [guard, ...clause.guards] })
        : clause;
    });
  }

  private readonly limits = new Map<Variable, Bdd>();

  private limitOf(variable: Variable): Bdd {
    const { space } = this;
    const isLimited = this.guesses && this.isEndless(variable);
    const low = variable.draw.least < 0n ? literal(variable.draw.least) : ZERO;
    const limit = space.truth(
      isLimited ? among(variable.draw, [{ low, high: variable.largest() }]) : TRUE,
    );
    this.limits.set(variable, limit);
    return limit;
  }

  private with(clauses: readonly Clause[]): Bdd {
    try {
      return this.space.and(
        this.all,
        ...clauses.map((clause) => this.space.truth(conditionOf(clause))),
      );
    } catch (cause) {
      throw cause instanceof TooMuchWork ? new Refusal(clauses, TOO_HARD) : cause;
    }
  }
}
