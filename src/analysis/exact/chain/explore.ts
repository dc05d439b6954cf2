import type { Budget } from '../../shares/budget.js';
import { keyOf, type Formula } from '../formulas/formula.js';
import type { Machine } from './machine.js';
import type { Use } from './path.js';

/** One way through a row. */
export interface Transition {
  readonly to: number;
  readonly chance: number;
  /** An index into the chain's `values`. */
  readonly outcome: number;
  readonly done: boolean;
  readonly uses: readonly Use[];
  /** The slots that hold a roll which this row leaves as it was. */
  readonly kept: readonly number[];
}

/** A Markov chain whose step is a row. It starts in state 0. */
export interface Chain {
  readonly states: readonly (readonly Formula[])[];
  /** For each state, the ways out of it. */
  readonly transitions: readonly (readonly Transition[])[];
  /** The wanted values of each outcome. */
  readonly values: readonly (readonly Formula[])[];
  /** Every divisor of any row, each in a list of its own. They are checked for 0 at the end. */
  readonly divisors: readonly (readonly Formula[])[];
}

/** Gives each list of formulas an index. Lists that differ only in which objects their rolls are get the same one. */
export class Catalogue {
  readonly all: Formula[][] = [];
  private readonly indexes = new Map<string, number>();

  constructor(private readonly budget: Budget) {}

  add(formulas: Formula[]): number {
    const key = keyOf(formulas);
    this.budget.spend(10 + key.length / 2);
    let index = this.indexes.get(key);
    if (index === undefined) this.indexes.set(key, (index = this.all.push(formulas) - 1));
    return index;
  }
}

/** Finds the ways out of each state that it is asked about, and so further states. */
export class Explorer {
  readonly states: Catalogue;
  readonly values: Catalogue;
  readonly divisors: Catalogue;

  constructor(private readonly machine: Machine) {
    const { budget } = machine.task;
    [this.states, this.values, this.divisors] = [0, 1, 2].map(() => new Catalogue(budget));
    this.states.add(machine.initial);
  }

  waysFrom(index: number): Transition[] {
    const { machine, states, values, divisors } = this;
    const { path } = machine;
    const from = states.all[index];
    const ways: Transition[] = [];
    path.rewind();
    do {
      const outcome = values.add(path.finish(machine.run(from)));
      for (const divisor of path.finish(path.divisors)) divisors.add([divisor]);
      const state = path.resolve(path.state);
      const kept: number[] = [];
      state.forEach((slot, i) => typeof slot !== 'number' && slot === from[i] && kept.push(i));
      const { chance, done, uses } = path;
      ways.push({ to: states.add(state), chance, outcome, done, uses, kept });
    } while (path.turn());
    return ways;
  }
}

/**
 * Finds every state that can be reached. Formulas that differ only in their rolls are one state, and
 * only a memory can make them grow, so without one there is an end to the states.
 */
export function explore(machine: Machine): Chain {
  const explorer = new Explorer(machine);
  const { states, values, divisors } = explorer;
  const transitions: Transition[][] = [];
  for (const index of states.all.keys()) transitions.push(explorer.waysFrom(index));
  return { states: states.all, transitions, values: values.all, divisors: divisors.all };
}
