import { comparisonsIn, verdictAt, type Goal, type Total } from '../../../program/condition.js';
import type { Budget } from '../../shares/budget.js';
import type { Pausing } from '../../work.js';
import { productChain, tableOf, type Tuple, type Moves, type Table } from './moves.js';
import { ENDS, GOES_ON } from './rowMoves.js';
import { Powers, sharesAfter, Stepper, MOST_SUMS, type Effort } from './stepping.js';

/** The shares of tests that meet a goal, and that miss it. */
export interface Chances {
  readonly met: number;
  readonly missed: number;
}

/** In the place of the chain's state, once no later row can matter. */
const [MISSED, MET] = [-1, -2];

/**
 * The product of a chain with its totals. A tuple is the chain's state and two numbers for each total: its value,
 * capped where the goal can no longer tell, and its present streak. A `distinct` or a cover must come marked as a count.
 */
export class GoalChain {
  private readonly moves: ReturnType<typeof productChain>;

  constructor(
    moves: Moves,
    private readonly goal: Goal,
    private readonly totals: readonly Total[],
    budget: Budget,
  ) {
    // The values at which a comparison can change.
    const edges = totals.map((total) =>
      comparisonsIn(goal)
        .filter((each) => each.total === total)
        .flatMap(({ limit }) => [limit, limit + 1]),
    );
    const tops = edges.map((all, i) => (totals[i].signed ? Infinity : Math.max(0, ...all)));
    const decided = (tuple: Tuple): Tuple => {
      const met = this.verdict(tuple, true);
      return met === undefined ? tuple : [met ? MET : MISSED];
    };
    this.moves = productChain(
      decided([0, ...totals.flatMap(() => [0, 0])]),
      budget,
      (from, add) => {
        if (from[0] < 0) return add(from, 1, []);
        for (const { to, chance, marks } of moves(from[0])) {
          const tuple = [to];
          totals.forEach(({ kind }, i) => {
            const [value, before, mark] = [from[1 + 2 * i], from[2 + 2 * i], marks[i]];
            if (kind !== 'streak') return tuple.push(Math.min(tops[i], value + mark), 0);
            const streak =
              mark === ENDS || value === tops[i] ? 0 : before + Number(mark === GOES_ON);
            return tuple.push(streak > value && edges[i].includes(streak) ? streak : value, streak);
          });
          budget.spend(3 * totals.length);
          add(decided(tuple), chance, []);
        }
      },
    );
  }

  *chances(rows: number, effort: Effort): Pausing<Chances> {
    const table = tableOf(this.moves, rows);
    const verdicts = table.map((_, state) => this.verdict(this.moves.tuples[state], false));
    if (!verdicts.includes(!verdicts[0]))
      return { met: Number(verdicts[0]), missed: Number(!verdicts[0]) };
    const shares = yield* sharesAfter(table, rows, effort);
    const sum = (verdict: boolean): number =>
      shares.reduce((all, share, state) => (verdicts[state] === verdict ? all + share : all), 0);
    return { met: sum(true), missed: sum(false) };
  }

  /**
   * The least number of rows after which at most `risk` of tests have yet to meet the goal, and the
   * number after which all have. Either is absent where there is none.
   */
  *wait(risk: number, effort: Effort): Pausing<{ rows?: number; certain?: number }> {
    const table = tableOf(this.moves, Infinity);
    const goal = this.moves.tuples.findIndex(([state]) => state === MET);
    if (goal < 0) return {};
    const certain = longestWay(table, goal);
    const isOver = (shares: Float64Array): boolean => shares[goal] >= 1 - risk * (1 + 1e-11);
    const stepper = new Stepper(table);
    const patience = Math.min(Powers.cost(table, 2 ** 20), MOST_SUMS);
    for (let rows = 1, sums = 0; sums < patience; rows++, sums += stepper.sums) {
      stepper.step();
      if (isOver(stepper.shares)) return { rows, certain };
      if (effort.add(stepper.sums)) yield;
    }
    // A long wait is found by binary search, on the powers of the chain's matrix.
    const powers = new Powers(table, effort);
    let { shares } = new Stepper(table);
    let top = 0;
    while (!isOver(yield* powers.after(shares, top))) if (++top > 128) return {};
    let rows = 0;
    for (let power = top - 1; power >= 0; power--) {
      const later = yield* powers.after(shares, power);
      if (!isOver(later)) [shares, rows] = [later, rows + 2 ** power];
    }
    return { rows: rows + 1, certain };
  }

  /** Whether the goal is met if the test ends here. With `later`, undefined unless no later row can change that. */
  private verdict(tuple: Tuple, later: boolean): boolean | undefined {
    if (tuple[0] < 0) return tuple[0] === MET;
    const { goal, totals } = this;
    return verdictAt(
      { goal, totals },
      totals.map((_, i) => tuple[1 + 2 * i]),
      later,
    );
  }
}

/** The most rows from the start to `goal`, unless a loop can put it off for ever. */
export function longestWay(table: Table, goal: number): number | undefined {
  const waysIn = table.map(() => 0);
  table.forEach((moves, state) => state !== goal && moves.forEach(({ to }) => waysIn[to]++));
  const rows = table.map(() => 0);
  const ready = waysIn[0] === 0 ? [0] : [];
  for (const state of ready) {
    for (const { to } of state === goal ? [] : table[state]) {
      rows[to] = Math.max(rows[to], rows[state] + 1);
      if (--waysIn[to] === 0) ready.push(to);
    }
  }
  return ready.length === table.length ? rows[goal] : undefined;
}
