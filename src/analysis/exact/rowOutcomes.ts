import type { Budget } from '../shares/budget.js';
import { orDeclined, type Declined } from './declined.js';
import type { Outcome } from './formulas/formula.js';
import type { Horizon, Solver } from './solver.js';

/** Makes figures of a row's outcomes. It may throw Decline. */
type Reader<T> = (outcomes: readonly Outcome[], budget: Budget) => T;

type Solved = { readonly outcomes: readonly Outcome[]; readonly solver: Solver } | Declined;

/** The share of each cell of a table, such as a cover's bins or a condition's two sides. */
interface Table {
  readonly shares: Float64Array;
}

/** The way from a row to every figure about rows: a share, a mean, a pair's table and a cover's bins. */
export class RowOutcomes {
  /** Each row is independent of all others. */
  readonly independent: boolean;
  private readonly longRun: Solved;
  private everyRow: Solved | undefined;

  constructor(
    private readonly solverFor: (horizon: Horizon) => Solver,
    horizon: 'long-run' | 'all-seeds' = 'long-run',
  ) {
    const found = (this.longRun = orDeclined(() => {
      const solver = solverFor(horizon);
      return { ...solver.longRun(), solver };
    }));
    this.independent = 'solver' in found && found.independent;
    if ('solver' in found && found.independent && found.solver.atFirstRow) this.everyRow = found;
  }

  /** Present where the long run may be another under another seed. */
  get note(): string | undefined {
    return 'solver' in this.longRun ? this.longRun.solver.note() : undefined;
  }

  inLongRun<T>(read: Reader<T>): T | Declined {
    return readFrom(this.longRun, read);
  }

  /** Reads all that can come in any row, the first included. The sizes of those shares mean nothing. */
  inEveryRow<T>(read: Reader<T>): T | Declined {
    this.everyRow ??= orDeclined(() => {
      const solver = this.solverFor('every-row');
      return { outcomes: solver.everyOutcome(), solver };
    });
    return readFrom(this.everyRow, read);
  }

  /**
   * A table in which 0 proves that no row lies in a cell, or undefined where that is not known. `known`
   * is what `read` gave for the long run, whose zeros say nothing of the first rows.
   */
  possibleCells(read: Reader<Table>, known: Table | Declined): Float64Array | undefined {
    const isAll =
      'shares' in known && (this.everyRow === this.longRun || !known.shares.includes(0));
    const table = isAll ? known : this.inEveryRow(read);
    return 'shares' in table ? table.shares : undefined;
  }
}

function readFrom<T>(solved: Solved, read: Reader<T>): T | Declined {
  return 'reason' in solved
    ? solved
    : orDeclined(() => read(solved.outcomes, solved.solver.budget));
}
