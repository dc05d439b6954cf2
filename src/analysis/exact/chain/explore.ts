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
  /** The places in the state that hold a roll and are left as they were. */
  readonly kept: readonly number[];
}

/** A Markov chain whose step is a row. It starts in state 0. */
export interface Chain {
  readonly states: readonly (readonly Formula[])[];
  /** For each state, the ways out of it. */
  readonly transitions: readonly (readonly Transition[])[];
  readonly values: readonly (readonly Formula[])[];
  /** Each in a list of its own. */
  readonly divisors: readonly (readonly Formula[])[];
}

/**
 * Finds every state that can be reached. There is an end to them, since no variable needs itself:
 * formulas cannot grow for ever, and those that differ only in their rolls are one state.
 */
export function explore(machine: Machine): Chain {
  const { path } = machine;
  const { budget } = machine.task;

  function catalogue(): { all: Formula[][]; add(formulas: Formula[]): number } {
    const indexes = new Map<string, number>();
    const all: Formula[][] = [];
    const add = (formulas: Formula[]): number => {
      const key = keyOf(formulas);
      budget.spend(10 + key.length / 2);
      let index = indexes.get(key);
      if (index === undefined) indexes.set(key, (index = all.push(formulas) - 1));
      return index;
    };
    return { all, add };
  }

  const [states, values, divisors] = [catalogue(), catalogue(), catalogue()];
  const transitions: Transition[][] = [];
  states.add(machine.initial);
  for (const from of states.all) {
    const ways: Transition[] = [];
    do {
      const outcome = values.add(path.resolve(machine.run(from)));
      for (const divisor of path.resolve(path.divisors)) divisors.add([divisor]);
      const state = path.resolve(path.state);
      const kept: number[] = [];
      state.forEach((slot, i) => typeof slot !== 'number' && slot === from[i] && kept.push(i));
      const { chance, done, uses } = path;
      ways.push({ to: states.add(state), chance, outcome, done, uses, kept });
    } while (path.turn());
    transitions.push(ways);
  }
  return { states: states.all, transitions, values: values.all, divisors: divisors.all };
}
