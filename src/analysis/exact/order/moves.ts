import type { Budget } from '../../shares/budget.js';

/** A row of a test. It gives a mark to each total: see `rowMoves`. */
export interface Move {
  readonly to: number;
  readonly chance: number;
  readonly marks: readonly number[];
}

/** A chain of plain numbers that starts in state 0. It finds the moves from a state when asked. */
export type Moves = (state: number) => readonly Move[];

/** The moves from each state. One that is first reached in the last row has none. */
export type Table = readonly (readonly Move[])[];

/** A state of some chain, with whatever else has to be remembered. */
export type Memory = readonly number[];

/** The chain whose states are memories. `add` takes one move, and equal moves become one. */
export function remembering(
  start: Memory,
  budget: Budget,
  findMoves: (
    from: Memory,
    add: (to: Memory, chance: number, marks: readonly number[]) => void,
  ) => void,
): Moves & { readonly memories: readonly Memory[] } {
  const memories = [start];
  const states = new Map([[start.join(), 0]]);
  const known: (Move[] | undefined)[] = [];

  function movesFrom(state: number): Move[] {
    const moves = new Map<string, Move>();
    findMoves(memories[state], (memory, chance, marks) => {
      budget.spend(6 + memory.length);
      const name = memory.join();
      let to = states.get(name);
      if (to === undefined) states.set(name, (to = memories.push(memory) - 1));
      const key = `${to} ${marks.join()}`;
      moves.set(key, { to, marks, chance: chance + (moves.get(key)?.chance ?? 0) });
    });
    return [...moves.values()];
  }
  return Object.assign((state: number) => (known[state] ??= movesFrom(state)), { memories });
}

/** All that so many rows can reach. */
export function tableOf(moves: Moves, rows: number): Table {
  const table: (readonly Move[])[] = [];
  const seen = new Set([0]);
  for (let fresh = [0], row = 0; fresh.length > 0; row++) {
    const next: number[] = [];
    for (const state of fresh) {
      table[state] = row < rows ? moves(state) : [];
      for (const { to } of table[state]) if (seen.size < seen.add(to).size) next.push(to);
    }
    fresh = next;
  }
  return Array.from(table, (each: readonly Move[] | undefined) => each ?? []);
}

/** Whether each row is like the first, whatever came before. */
export function areIndependent(moves: Moves): boolean {
  return moves(0).every(({ to }) => to === 0);
}
