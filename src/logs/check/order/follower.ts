import { ANYWHERE, type OrderAutomaton, type State } from './automaton.js';

/** Follows one variable's order through the log. */
export interface Follower {
  /** Returns the index of the first value from `from` on that breaks the order, or else `to`. */
  follow(values: Uint32Array, from: number, to: number): number;
  /** The next value may come from anywhere in a cycle. */
  restart(): void;
  /** The draws after which it had to give up, if it did. */
  readonly gaveUpAfter: number | undefined;
}

/** All the states that an automaton may be in, and where each value has been seen to lead from them. */
interface Position {
  readonly states: readonly State[];
  readonly next: Map<number, Position>;
}

const MOST_STATES = 1024;
/** States worked out, in all. A small pattern needs few, and is then followed from memory. */
const MOST_WORK = 50_000;

/** Runs the automaton on sets of states, and remembers each set: the subset construction, done lazily. */
export class AutomatonFollower implements Follower {
  gaveUpAfter: number | undefined;
  private readonly positions = new Map<string, Position>();
  private readonly start: Position = { states: [ANYWHERE], next: new Map() };
  private position = this.start;
  private work = 0;
  private draws = 0;

  constructor(
    private readonly automaton: OrderAutomaton,
    private readonly size: number,
  ) {}

  follow(values: Uint32Array, from: number, to: number): number {
    if (this.gaveUpAfter !== undefined) return to;
    let { position } = this;
    let at = from;
    for (; at < to; at++) {
      const next = position.next.get(values[at] | 0) ?? this.explore(position, values[at]);
      if (!next) {
        this.gaveUpAfter = this.draws + at - from;
        this.positions.clear();
        return to;
      }
      if (next.states.length === 0) break;
      position = next;
    }
    this.position = position;
    this.draws += at - from;
    return at;
  }

  restart(): void {
    this.position = this.start;
  }

  private explore(from: Position, value: number): Position | undefined {
    if (this.work > MOST_WORK) return undefined;
    const states = new Map<string, State>();
    for (const state of from.states) {
      this.automaton.step(state, value, (next) => states.set(JSON.stringify(next), next));
    }
    this.work += Math.max(states.size, from.states.length * (1 + this.size / 256));
    const key = [...states.keys()].sort().join();
    let position = states.size > MOST_STATES ? this.start : this.positions.get(key);
    if (!position)
      this.positions.set(key, (position = { states: [...states.values()], next: new Map() }));
    from.next.set(value | 0, position);
    return position;
  }
}
