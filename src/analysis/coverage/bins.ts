import { variableNamed, type Build } from '../../model/build.js';
import type { CoverTotal, Term } from '../../program/condition.js';
import { checkBins } from '../../program/coverReader.js';
import { asQuestionError, type Meaning, type TestQuestion } from '../../program/question.js';
import { RvsError } from '../../syntax/diagnostic.js';
import { Supports } from '../exact/supports.js';
import type { Formula, Outcome } from '../exact/formulas/formula.js';
import { sharesOf } from '../exact/formulas/sharesOf.js';
import { checkFault, measure } from '../exact/formulas/verdictOf.js';
import type { WantedBins } from '../exact/order/markingClosure.js';
import { differsAtBuild, startsAlike } from '../exact/order/rowMoves.js';
import { possibleValues } from '../exact/possibleValues.js';
import { questionRow } from '../exact/questionRow.js';
import { remember } from '../exact/remember.js';
import { RowOutcomes } from '../exact/rowOutcomes.js';
import { solverFor } from '../exact/solver.js';
import { tabulate } from '../exact/tabulate.js';
import { Binning } from '../shares/binning.js';
import { Budget, STEPS } from '../shares/budget.js';
import { Shares } from '../shares/shares.js';
import { axisOf, type CoverAxis, type Reach } from './axes.js';
import { isHole } from './rarestBins.js';

/** A table gets this much more than a question's budget, for each of its bins. */
const STEPS_FOR_BIN = 150;

/** What the program says of a cover's bins. */
export interface Bins extends WantedBins {
  readonly axes: readonly CoverAxis[];
  /** A value as written, and the bin that it can never be in. */
  readonly holes: readonly { readonly text: string; readonly label: string }[];
  /** 0 for a bin that is proved impossible, and 1 for the others, which are `wanted`. */
  readonly possible: Uint8Array;
  /** Long-run shares of all rows, as the mean over all seeds. They are absent where there is a `reason`. */
  readonly shares?: Float64Array;
  readonly reason?: string;
  /** Every row of every test has those shares, whatever came before. */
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
  for (const { values } of outcomes) checkFault(values[binnings.length + 1], budget);
  return tabulate(outcomes, [...binnings, HOLDS], budget);
}

function findBins(build: Build, asked: TestQuestion, cover: CoverTotal): Bins {
  const question = { ...asked, subject: { ...asked.subject, totals: [cover] } };
  const row = questionRow(build, question);
  const alike = startsAlike(build, row);
  const rows = new RowOutcomes(
    (horizon) => {
      if (!alike) throw differsAtBuild();
      return solverFor(build, question, horizon);
    },
    row.some(({ stream }) => stream.traits.frozen) ? 'all-seeds' : 'long-run',
  );
  /** A row that `past` passes over has no values, and is dropped. */
  const measured = (outcomes: readonly Outcome[]): Outcome[] =>
    outcomes
      .filter(({ values }) => values.length >= question.readings.length)
      .map(({ share, values }) => ({ share, values: measuresOfRow(question, values) }));

  /** A variable alone may be known where the whole row is not, and the text always gives a limit. */
  function reachOf(axis: number, term: Term): Reach {
    const ofRow = rows.inEveryRow((outcomes) => {
      const ofAxis = measured(outcomes).map(({ share, values }) => ({
        share,
        values: [values[axis]],
      }));
      return sharesOf(ofAxis, new Budget());
    });
    if (ofRow instanceof Shares) return { values: ofRow, exact: true };
    const own =
      alike &&
      question.readings.length > 1 &&
      term.kind === 'draw' &&
      possibleValues(build, variableNamed(build, term.variable.name), row);
    return { values: own || new Supports(build).ofTerm(term), exact: !!own };
  }

  const axes = cover.axes.map((axis, i) =>
    axisOf(build, axis, cover.measures[i], (term) => reachOf(i, term)),
  );
  const sizes = axes.map(({ bins }) => bins.length);
  checkBins(cover.span, sizes);
  const binnings = axes.map(({ bins }) => new Binning(bins.map(({ intervals }) => intervals)));
  const tableOf = (outcomes: readonly Outcome[]): { shares: Float64Array } => ({
    shares: sharesOfBins(measured(outcomes), binnings),
  });
  const table = rows.inLongRun(tableOf);
  const ever = rows.possibleCells(tableOf, table);
  const possible = Uint8Array.from({ length: sizes.reduce((all, size) => all * size) }, (_, bin) =>
    Number(ever ? ever[bin] > 0 : !isHole({ axes }, bin)),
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
