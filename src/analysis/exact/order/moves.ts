import type { Budget } from '../../shares/budget.js';

/** A row of a test. It gives a mark to each total: see `RowMoves`. */
export interface Move {
  readonly to: number;
  readonly chance: number;
  readonly marks: readonly number[];
}

/** A chain of plain numbers that starts in state 0. It finds the moves from a state when asked. */
export type Moves = (state: number) => readonly Move[];

/** The moves from each state. One that is first reached in the last row has none. */
export type Table = readonly (readonly Move[])[];

/** A state of a product chain: usually a state of another chain, followed by what else must be remembered. */
export type Tuple = readonly number[];

/** More than any budget pays for. */
const MOST_STATES = 2 ** 22;

/**
 * The chain whose states are tuples, numbered as they are met. `findMoves` calls `add` for each move,
 * and equal moves become one.
 */
export function productChain(
  start: Tuple,
  budget: Budget,
  findMoves: (
    from: Tuple,
    add: (to: Tuple, chance: number, marks: readonly number[]) => void,
  ) => void,
): Moves & { readonly tuples: readonly Tuple[] } {
  const [states, allMarks] = [new Numbering(), new Numbering()];
  const known: (Move[] | undefined)[] = [];
  states.numberOf(start);

  function movesFrom(state: number): Move[] {
    const moves = new Map<number, { to: number; chance: number; marks: readonly number[] }>();
    findMoves(states.lists[state], (tuple, chance, marks) => {
      budget.spend(6 + tuple.length);
      const [to, kind] = [states.numberOf(tuple), allMarks.numberOf(marks)];
      const move = moves.get(kind * MOST_STATES + to);
      if (move) move.chance += chance;
      else moves.set(kind * MOST_STATES + to, { to, chance, marks: allMarks.lists[kind] });
    });
    return [...moves.values()];
  }
  return Object.assign((state: number) => (known[state] ??= movesFrom(state)), {
    tuples: states.lists,
  });
}

/** Gives equal lists one number. Joining them into keys would take most of a chain's time. */
class Numbering {
  readonly lists: (readonly number[])[] = [];
  private readonly byHash = new Map<number, number>();

  numberOf(list: readonly number[]): number {
    let hash = 0;
    for (const value of list) hash = Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d) + 1;
    for (hash >>= 2; ; hash++) {
      const number = this.byHash.get(hash);
      if (number === undefined) break;
      const other = this.lists[number];
      if (other.length === list.length && other.every((value, i) => value === list[i]))
        return number;
    }
    this.byHash.set(hash, this.lists.length);
    return this.lists.push(list) - 1;
  }
}

/** The moves from every state that so many rows can reach. */
export function tableOf(moves: Moves, rows: number): Table {
  const table: (readonly Move[] | undefined)[] = [[]];
  for (let fresh = [0], row = 0; fresh.length > 0 && row < rows; row++) {
    const next: number[] = [];
    for (const state of fresh) {
      for (const { to } of (table[state] = moves(state))) {
        if (table[to]) continue;
        table[to] = [];
        next.push(to);
      }
    }
    fresh = next;
  }
  return Array.from(table, (each) => each ?? []);
}

/** Whether each row is like the first, whatever came before. */
export function areIndependent(moves: Moves): boolean {
  return moves(0).every(({ to }) => to === 0);
}
