// A nondeterministic automaton follows the order that an expression prescribes, without knowing its seed or where the
// log began. Given a state and the next value, it names every state that the expression could be
// in afterwards. Where it cannot tell, it allows more, so a value that leaves no state is a proof.

/** States are compared by their JSON. */
export type State = number | null | readonly State[];

/** Anywhere in a cycle. */
export const ANYWHERE = null;
/** Between two cycles. */
export const AT_REST = 0;

export type Emit = (state: State, done: boolean) => void;

export interface OrderAutomaton {
  step(state: State, value: number, emit: Emit): void;
  /** The most draws in a cycle: 1 where each is done, and Infinity where that is not known. */
  readonly cycle: number;
  /** Whether it has any state to follow. */
  readonly ordered: boolean;
  /** Its value, where it is a constant. */
  readonly only?: number;
  /** The tickets of each value, where it is a pool of constants. */
  readonly poolTickets?: ReadonlyMap<number, number>;
}

export type Has = (value: number) => boolean;

/** Any of some values, in any order. */
export function free(has: Has, alwaysDone: boolean): OrderAutomaton {
  return {
    cycle: alwaysDone ? 1 : Infinity,
    ordered: false,
    step(_, value, emit) {
      if (!has(value)) return;
      emit(AT_REST, true);
      if (!alwaysDone) emit(AT_REST, false);
    },
  };
}

export function constant(only: number): OrderAutomaton {
  return { ...free((value) => value === only, true), only };
}

export function once(has: Has): OrderAutomaton {
  return {
    cycle: 1,
    ordered: true,
    step(state, value, emit) {
      if (Array.isArray(state) ? state[0] === value : has(value)) emit([value], true);
    },
  };
}

/**
 * The same order, entered at any place in its cycle. `done` says which of its draws end a cycle of the
 * whole: all, perhaps any, or those that end its own.
 */
export function wrapped(inner: OrderAutomaton, done: 'always' | 'maybe' | 'own'): OrderAutomaton {
  if (inner.cycle === 1 && done !== 'maybe') return inner;
  return {
    cycle: done === 'always' ? 1 : inner.cycle === 1 ? Infinity : inner.cycle,
    ordered: inner.ordered,
    poolTickets: inner.poolTickets,
    step(state, value, emit) {
      inner.step(Array.isArray(state) ? state[0] : ANYWHERE, value, (next, isDone) => {
        if (done !== 'own' || isDone) emit([next], true);
        if (done === 'maybe' || (done === 'own' && !isDone)) emit([next], false);
      });
    },
  };
}

export interface SequenceFacts {
  readonly first: Has;
  readonly steps: readonly number[];
  readonly isCount: Has;
  readonly mostCount: number;
  /** How many draws of a cycle come before this value, where that follows from it. */
  readonly placeOf?: (value: number) => number;
}

/** A `Sequence`. Its state is the next value, the step, and the draws so far: negative for "at least". */
export function sequence({
  first,
  steps,
  isCount,
  mostCount,
  placeOf,
}: SequenceFacts): OrderAutomaton {
  function after(value: number, step: number, taken: number, emit: Emit): void {
    if (taken < 0 || isCount(taken)) emit(AT_REST, true);
    if (Math.abs(taken) >= mostCount) return;
    emit([(value + step) >>> 0, step, mostCount === Infinity ? -1 : taken], false);
  }
  return {
    cycle: mostCount,
    ordered: true,
    step(state, value, emit) {
      if (Array.isArray(state)) {
        const [next, step, taken] = state as number[];
        if (value === next) after(value, step, taken + Math.sign(taken), emit);
      } else if (state === AT_REST) {
        if (first(value)) for (const step of steps) after(value, step, 1, emit);
      } else {
        const place = placeOf?.(value);
        if (place !== undefined && !(Number.isInteger(place) && place >= 0 && place < mostCount))
          return;
        for (const step of steps) after(value, step, place === undefined ? -1 : place + 1, emit);
      }
    },
  };
}
