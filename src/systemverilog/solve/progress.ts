import type { Bdd } from '../../analysis/exact/bdd/bdds.js';
import type { Budget } from '../../analysis/shares/budget.js';
import { connected } from '../connected.js';
import { conditionOf, type Clause, type Variable } from '../translate/problem.js';
import { testsIn } from '../values/conditions.js';
import { standInsIn } from '../values/parts.js';
import { isOpen } from '../values/ranges.js';
import { Solutions } from './solutions.js';
import type { Space } from './space.js';

/** What some variables must be drawn from, for each value of those before them. */
export interface Goal {
  readonly solutions: Solutions;
  /** The values of the earlier variables that can come. */
  readonly rows: Bdd;
  /** The values that leave a solution. */
  readonly allowed: Bdd;
  /** Where those are not equally likely. */
  readonly weights?: Bdd;
  /** It rests on the present values of stand-ins. */
  readonly isGuess: boolean;
}

/** Tells which conditions can hold together, whatever is filled in. */
export interface Logic {
  readonly space: Space;
  readonly rows: Bdd;
}

/** Some tied variables, of which some are drawn, and what their clauses then ask of the rest. BDDs are built on demand. */
export class Progress {
  private ownLogic: Logic | undefined;

  constructor(
    readonly variables: readonly Variable[],
    readonly clauses: readonly Clause[],
    readonly budget: Budget,
    readonly drawn: readonly string[] = [],
    private readonly built = new Map<boolean, Solutions>(),
  ) {}

  after(names: readonly string[]): Progress {
    return new Progress(
      this.variables,
      this.clauses,
      this.budget,
      [...this.drawn, ...names],
      this.built,
    );
  }

  named(names: readonly string[]): Variable[] {
    return names.flatMap((name) => this.variables.find((one) => one.name === name) ?? []);
  }

  /** The clauses on `names` that name no later variable. */
  clausesFor(names: readonly string[]): Clause[] {
    const isKnown = (name: string): boolean => names.includes(name) || this.drawn.includes(name);
    return this.clausesOn(names).filter(({ draws }) => draws.every(isKnown));
  }

  /** `names`, and the variables that are not drawn yet and that clauses tie to them. */
  tiedTo(names: readonly string[]): string[] {
    this.budget.spend(3 * (this.clauses.length + this.variables.length));
    const left = this.variables.flatMap(({ name }) => (this.drawn.includes(name) ? [] : name));
    const sets = connected(left, [names, ...this.clauses.map(({ draws }) => draws)]);
    return sets.find((set) => set.includes(names[0])) ?? [];
  }

  /** Whether stand-ins have a say in the values of `names`, other than as settings. */
  isOpen(names: readonly string[]): boolean {
    const tied = this.tiedTo(names);
    const tests = this.clausesOn(tied).flatMap((clause) => testsIn(conditionOf(clause)));
    if (
      standInsIn(tests.filter(({ draws }) => draws.some((name) => tied.includes(name)))).length > 0
    )
      return true;
    return this.named(tied).some(
      (one) => one.type?.values.some(isOpen) ?? this.solutions(false).isEndless(one),
    );
  }

  /** The joint values of `names`. */
  goalOf(names: readonly string[]): Goal {
    const isGuess = this.isOpen(names);
    const solutions = this.solutions(isGuess);
    const tied = this.tiedTo(names);
    const allowed = this.upTo(
      names,
      solutions.space,
      solutions.of(this.named(tied), this.clausesOn(tied)),
    );
    return { solutions, allowed, rows: this.rowsIn(solutions), isGuess };
  }

  /** The values of the drawn variables and of `names` that have a solution in `bdd`. */
  upTo(names: readonly string[], space: Space, bdd: Bdd): Bdd {
    return space.project(bdd, new Set([...this.drawn, ...names]));
  }

  logic(): Logic {
    const solutions = this.solutions(false);
    return (this.ownLogic ??= { space: solutions.space, rows: this.rowsIn(solutions) });
  }

  /** Whether, with other values for the stand-ins, later variables would rule out some values of `names`. */
  mayBeNarrowed(names: readonly string[]): boolean {
    if (this.tiedTo(names).length === names.length || !this.isOpen(names)) return false;
    const { space, rows } = this.logic();
    const own = this.solutions(false).of(this.named(names), this.clausesFor(names));
    return !space.implies(space.and(rows, own, space.consistent), this.after(names).logic().rows);
  }

  /** The solutions whatever is filled in, if anything has needed them. */
  solutionsIfBuilt(): Solutions | undefined {
    return this.built.get(false);
  }

  private solutions(guesses: boolean): Solutions {
    const solutions =
      this.built.get(guesses) ?? new Solutions(this.variables, this.clauses, guesses, this.budget);
    this.built.set(guesses, solutions);
    return solutions;
  }

  private rowsIn({ space, all }: Solutions): Bdd {
    return this.upTo([], space, space.and(all, space.consistent));
  }

  private clausesOn(names: readonly string[]): Clause[] {
    return this.clauses.filter(({ draws }) => draws.some((name) => names.includes(name)));
  }
}
