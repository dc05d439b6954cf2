import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { Question } from '../../program/question.js';
import { canBeZero, type Budget } from '../shares/budget.js';
import { WORD } from '../../model/bounds.js';
import { clip } from '../shares/run.js';
import { Shares } from '../shares/shares.js';
import { orDeclined, type Declined } from './declined.js';
import { asRolls } from './formulas/byRuns.js';
import { operate, rollsIn, type Formula } from './formulas/formula.js';
import { sharesOf } from './formulas/sharesOf.js';
import { measure } from './formulas/verdictOf.js';
import { solverFor } from './solver.js';

export interface ExactMean {
  readonly exact: true;
  /** NaN where the rows in which `given` holds have a share of 0. */
  readonly mean: number;
  readonly note: string | undefined;
}

/** The long-run mean of a question's value, in the rows in which `given` holds. */
export function meanOf(
  build: Build,
  row: readonly VariableState[],
  question: Question,
  signed: boolean,
): ExactMean | Declined {
  return orDeclined((): ExactMean => {
    const solver = solverFor(build, row, question, 'long-run');
    const { budget } = solver;
    const shares = (formula: Formula): Shares =>
      sharesOf([{ share: 1, values: [formula] }], budget);
    let [counted, above, below] = [0, 0, 0];
    for (const { share, values } of solver.longRun().outcomes) {
      const {
        counts,
        measures: [value],
        fault,
      } = measure(question, values);
      if (shares(fault).max > 0) throw canBeZero("the question's divisor");
      const chance = share * shares(counts).between(1, 1);
      if (chance === 0) continue;
      const rolls = rollsIn([counts]);
      const apart = !rollsIn([value]).some((roll) => rolls.includes(roll));
      const [up, down] = sidesOf(apart ? value : operate('if', value, counts), signed, budget);
      counted += chance;
      above += (apart ? chance : share) * up;
      below += (apart ? chance : share) * down;
    }
    return { exact: true, mean: difference(above, below) / counted, note: solver.note() };
  });
}

/** Sides that differ only by rounding cancel. */
export function difference(above: number, below: number): number {
  return Math.abs(above - below) < 1e-13 * above ? 0 : above - below;
}

/** What the positive and the negative values add to the mean. Apart, they keep their digits. */
function sidesOf(value: Formula, signed: boolean, budget: Budget): [number, number] {
  const of = (formula: Formula): Shares => sharesOf([{ share: 1, values: [formula] }], budget);
  const all = budget.attempt(500_000, () => of(value)) ?? of(asRolls([value], budget)[0]);
  if (!signed || all.max < WORD / 2) return [all.mean, 0];
  if (all.outline) {
    const negative = operate('>>', value, 31);
    const sides = [
      operate('if', value, operate('^', negative, 1)),
      operate('if', operate('-', 0, value), negative),
    ];
    return [of(sides[0]).mean, of(sides[1]).mean];
  }
  const negatives = clip(all.runs, WORD / 2, WORD).map((run) => ({
    ...run,
    start: run.start - WORD,
  }));
  return [new Shares(clip(all.runs, 0, WORD / 2 - 1)).mean, -new Shares(negatives).mean];
}
