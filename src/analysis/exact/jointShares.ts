import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { Budget } from '../shares/budget.js';
import { orDeclined, type Declined } from './declined.js';
import { Circuit } from './diagrams/circuit.js';
import { Diagrams, NO } from './diagrams/diagrams.js';
import { constantWord, less } from './diagrams/words.js';
import { rollsIn, type Formula, type Outcome } from './formulas/formula.js';
import { sharesOf } from './formulas/sharesOf.js';
import { Solver } from './solver.js';

/** A variable, and intervals of its values that are in order and do not overlap. */
export interface BinnedVariable {
  readonly variable: VariableState;
  readonly intervals: readonly { readonly low: number; readonly high: number }[];
}

export interface JointShares {
  readonly exact: true;
  /** The long-run share of rows in the first variable's interval i and the second's j, at [i][j]. */
  readonly shares: readonly (readonly number[])[];
  /** Whether it is proved that no row lies there, not even one of the first. */
  readonly impossible: readonly (readonly boolean[])[];
  /** Each row is independent of all others. */
  readonly independent: boolean;
}

export function jointShares(
  build: Build,
  row: readonly VariableState[],
  first: BinnedVariable,
  second: BinnedVariable,
): JointShares | Declined {
  const axes = [first, second];
  const wanted = axes.map(({ variable }) => variable);
  return orDeclined((): JointShares => {
    const solver = new Solver(build, row, wanted);
    const { outcomes, independent } = solver.longRun();
    const shares = tabulate(outcomes, axes, solver.budget);
    const ever = orDeclined(() => {
      if (!shares.some((line) => line.includes(0))) return shares;
      const fromStart = new Solver(build, row, wanted, 'every-row');
      return tabulate(fromStart.everyOutcome(), axes, fromStart.budget);
    });
    const impossible = shares.map((line, i) =>
      line.map((_, j) => !('reason' in ever) && ever[i][j] === 0),
    );
    return { exact: true, shares, impossible, independent };
  });
}

function tabulate(
  outcomes: readonly Outcome[],
  axes: readonly BinnedVariable[],
  budget: Budget,
): number[][] {
  const table = axes[0].intervals.map(() => axes[1].intervals.map(() => 0));
  const d = new Diagrams(budget);

  /** Independent values need only their own shares. */
  function addApart(share: number, values: readonly Formula[]): void {
    const [a, b] = values.map((value, axis) => {
      const shares = sharesOf([{ share, values: [value] }], budget);
      const { intervals } = axes[axis];
      budget.spend((intervals.length * shares.runs.length) / 4);
      return intervals.map(({ low, high }) => shares.between(low, high));
    });
    a.forEach((ofA, i) => ofA > 0 && b.forEach((ofB, j) => (table[i][j] += share * ofA * ofB)));
  }

  function addTogether(share: number, values: readonly Formula[]): void {
    const { words, given: holds } = new Circuit(d, values);
    const [a, b] = words.map((word, axis) => {
      return axes[axis].intervals.map(({ low, high }) =>
        d.choose(less(d, word, constantWord(low)), NO, d.not(less(d, constantWord(high), word))),
      );
    });
    a.forEach((inA, i) =>
      b.forEach(
        (inB, j) =>
          (table[i][j] += (share * d.chance(d.and(d.and(holds, inA), inB))) / d.chance(holds)),
      ),
    );
  }

  for (const { share, values } of outcomes) {
    const [a, b] = values.map((value) => rollsIn([value]));
    (a.some((roll) => b.includes(roll)) ? addTogether : addApart)(share, values);
  }
  return table;
}
