import { variableNamed, type Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { CoverTotal, Term } from '../../program/condition.js';
import { checkBins } from '../../program/coverReader.js';
import { asQuestionError, type Meaning, type TestQuestion } from '../../program/question.js';
import { RvsError } from '../../syntax/diagnostic.js';
import { Covers } from '../exact/supports.js';
import { orDeclined, type Declined } from '../exact/declined.js';
import type { Formula, Outcome } from '../exact/formulas/formula.js';
import { chanceOf, sharesOf } from '../exact/formulas/sharesOf.js';
import { measure } from '../exact/formulas/verdictOf.js';
import { differsAtBuild, startsAlike } from '../exact/order/rowMoves.js';
import { possibleValues } from '../exact/possibleValues.js';
import { remember } from '../exact/remember.js';
import { solverFor } from '../exact/solver.js';
import { tabulate } from '../exact/tabulate.js';
import { questionRow } from '../questions/questionRows.js';
import { Binning } from '../shares/binning.js';
import { Budget, canBeZero, orDecline, STEPS } from '../shares/budget.js';
import { Shares } from '../shares/shares.js';
import { axisOf, type CoverAxis, type Reach } from './axes.js';
import { isHole } from './rarestBins.js';

/** A table gets this much more than a question's budget, for each of its bins. */
const STEPS_FOR_BIN = 150;

/** What the program says of a cover's bins, which are numbered with the last axis innermost. */
export interface Bins {
  readonly axes: readonly CoverAxis[];
  readonly binnings: readonly Binning[];
  /** A value as written, and the bin that it can never be in. */
  readonly holes: readonly { readonly text: string; readonly label: string }[];
  /** 0 for a bin that is proved impossible, and 1 for the others, which are `wanted`. */
  readonly possible: Uint8Array;
  readonly wanted: number;
  /** False with a hole, and where no bin at all can come. */
  readonly canClose: boolean;
  /** Long-run shares of all rows, as the mean over all seeds. They are absent where there is a `reason`. */
  readonly shares?: Float64Array;
  readonly reason?: string;
  /** Every row of every test has those shares, whatever came before. */
  readonly independent: boolean;
}

interface Measured {
  readonly outcomes: readonly Outcome[];
  readonly independent: boolean;
}

const HOLDS = new Binning([[{ low: 1, high: 1 }]]);

/** Works out all bins of one of a question's covers in one pass. Throws RvsError where they are too many. */
export function binsOf(build: Build, question: TestQuestion, cover: CoverTotal): Bins {
  const known = remember(build, 'bins', () => new WeakMap<CoverTotal, Bins>());
  try {
    const bins = known.get(cover) ?? findBins(build, question, cover);
    known.set(cover, bins);
    return bins;
  } catch (cause) {
    throw cause instanceof RvsError ? asQuestionError(cause.diagnostics[0]) : cause;
  }
}

/** For each of a question's totals, its bins if it is a cover. Throws RvsError. */
export function binsOfTotals(build: Build, question: TestQuestion): (Bins | undefined)[] {
  return question.subject.totals.map((total) =>
    total.kind === 'cover' ? binsOf(build, question, total) : undefined,
  );
}

/** What one row gives a cover: its axes' values, whether `given` holds, and whether it divides by zero. */
export function measuresOfRow(question: Meaning, values: readonly Formula[]): Formula[] {
  const { measures, counts, fault } = measure(question, values);
  return [...measures, counts, fault];
}

/** The share of each bin, from outcomes that hold such measures. Throws Decline. */
export function sharesOfBins(
  outcomes: readonly Outcome[],
  binnings: readonly Binning[],
  budget?: Budget,
): Float64Array {
  const bins = binnings.reduce((all, { bins }) => all * bins.length, 1);
  budget ??= new Budget(STEPS + STEPS_FOR_BIN * bins);
  for (const { values } of outcomes) {
    const fault = values[binnings.length + 1];
    if (fault !== 0 && chanceOf(fault, budget) > 0) throw canBeZero("the question's divisor");
  }
  return tabulate(outcomes, [...binnings, HOLDS], budget);
}

function findBins(build: Build, question: TestQuestion, cover: CoverTotal): Bins {
  const rows = new CoverRows(build, {
    ...question,
    subject: { ...question.subject, totals: [cover] },
  });
  const axes = cover.axes.map((axis, i) =>
    axisOf(build, axis, cover.measures[i], (term) => rows.reachOf(i, term)),
  );
  const sizes = axes.map(({ bins }) => bins.length);
  checkBins(cover.span, sizes);
  const binnings = axes.map(({ bins }) => new Binning(bins.map(({ intervals }) => intervals)));
  const tableOf = (found: Measured | Declined): { shares: Float64Array } | Declined =>
    'reason' in found
      ? found
      : orDeclined(() => ({ shares: sharesOfBins(found.outcomes, binnings) }));

  const table = tableOf(rows.longRun);
  const ever =
    'shares' in table && (rows.independent || !table.shares.includes(0))
      ? table
      : tableOf(rows.everyRow());
  const possible = Uint8Array.from({ length: sizes.reduce((all, size) => all * size) }, (_, bin) =>
    Number('shares' in ever ? ever.shares[bin] > 0 : !isHole({ axes }, bin)),
  );
  const holes = axes.flatMap(({ text, bins, holes }) =>
    holes.map((bin) => ({ text, label: bins[bin].label })),
  );
  const wanted = possible.reduce((sum, can) => sum + can, 0);
  return {
    axes,
    binnings,
    holes,
    possible,
    wanted,
    canClose: wanted > 0 && holes.length === 0,
    ...('shares' in table ? table : { reason: table.reason }),
    independent: rows.independent,
  };
}

/** The rows of a question with one cover, under all seeds. */
class CoverRows {
  readonly longRun: Measured | Declined;
  readonly independent: boolean;
  private readonly row: readonly VariableState[];
  private readonly alike: boolean;
  private ever: Measured | Declined | undefined;

  constructor(
    private readonly build: Build,
    private readonly question: TestQuestion,
  ) {
    const row = (this.row = questionRow(build, question));
    this.alike = startsAlike(build, row);
    const span = row.some(({ stream }) => stream.traits.frozen) ? 'all-seeds' : 'long-run';
    this.longRun = this.measured(() => solverFor(build, row, question, span).longRun());
    this.independent = 'outcomes' in this.longRun && this.longRun.independent;
    if (this.independent) this.ever = this.longRun;
  }

  /** All that can come, the first rows included. */
  everyRow(): Measured | Declined {
    return (this.ever ??= this.measured(() => {
      const outcomes = solverFor(this.build, this.row, this.question, 'every-row').everyOutcome();
      return { outcomes, independent: false };
    }));
  }

  /** A variable alone may be known where the whole row is not, and the text always gives a limit. */
  reachOf(axis: number, term: Term): Reach {
    const { build, row } = this;
    const all = this.everyRow();
    const ofRow =
      'outcomes' in all &&
      orDecline(() => {
        const outcomes = all.outcomes.map(({ share, values }) => ({
          share,
          values: [values[axis]],
        }));
        return sharesOf(outcomes, new Budget());
      });
    if (ofRow instanceof Shares) return { values: ofRow, exact: true };
    const own =
      this.alike &&
      this.question.readings.length > 1 &&
      term.kind === 'draw' &&
      possibleValues(build, variableNamed(build, term.variable.name), row);
    return own
      ? { values: own, exact: true }
      : { values: new Covers(build).ofTerm(term), exact: false };
  }

  /** A row that is passed over has no values, and is dropped. */
  private measured(solve: () => Measured): Measured | Declined {
    const { question } = this;
    return orDeclined(() => {
      if (!this.alike) throw differsAtBuild();
      const { outcomes, independent } = solve();
      const whole = outcomes.filter(({ values }) => values.length >= question.readings.length);
      const measured = whole.map(({ share, values }) => ({
        share,
        values: measuresOfRow(question, values),
      }));
      return { outcomes: measured, independent };
    });
  }
}
