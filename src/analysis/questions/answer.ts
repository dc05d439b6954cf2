import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import type { Question } from '../../program/question.js';
import { conditionShare, type ConditionShare } from '../exact/conditionShare.js';
import type { Steps } from '../work.js';
import { estimate } from './estimate.js';
import { judge, type KnownShare, type Judgement } from './judge.js';
import { memoryOf } from './memory.js';
import { QuestionRows, questionRow, variablesOf, witnessOf, type Witness } from './questionRows.js';

/** Rows searched for a witness: where one is due in the long run, and where only the start can have any. */
const SEARCHED = 1_000_000;
const SEARCHED_AT_START = 20_000;
const ALMOST_ONE = 1 - 2 ** -53;
const THIS_SEED = 'The rows have the values that this seed drew once, at build or by `Once`.';

interface Measure extends KnownShare {
  /** Of the rows in which `given` holds. It is NaN where there are none. */
  readonly share: number;
  /** The share of all rows in which both `given` and the condition hold. */
  readonly rowShare: number;
  /** Absent for an exact answer. `counted` are those of the `rows` drawn in which `given` held. */
  readonly estimate?: { readonly reason: string; readonly rows: number; readonly counted: number };
  /** A row that breaks an expected `never` or `always`, or that belies a long-run 0% or 100%. */
  readonly witness: Witness | undefined;
  /** Present where values drawn once count as this seed's constants. */
  readonly note: string | undefined;
}

export interface QuestionAnswer extends Measure {
  /** Hits may come in clusters, so the wait for a rare one does not follow from its share. */
  readonly clusters: boolean;
  /** Present where something is expected. */
  readonly judgement: Judgement | undefined;
}

/** Exact if it can be, and otherwise an estimate. Throws RvsError. */
export function* answer(build: Build, question: Question): Steps<QuestionAnswer> {
  const { event, given, expectation } = question;
  const row = questionRow(build, question);
  const exact = conditionShare(build, row, event, given);
  const measure = exact.exact
    ? yield* fromExact(build, question, row, exact)
    : yield* fromEstimate(build, question, row, exact.reason);
  const noRows = Number.isNaN(measure.share) && !measure.witness;
  return {
    ...measure,
    clusters: memoryOf(row, variablesOf(build, question, 'prev')).clusters,
    judgement: expectation && (noRows ? 'open' : judge(expectation, measure)),
  };
}

/** What one row must be to break the expectation, where one row can. */
function breachOf({ expectation }: Question): 'holds' | 'fails' | undefined {
  if (!expectation || expectation.kind === 'between') return undefined;
  return expectation.kind === 'never' ? 'holds' : 'fails';
}

function* fromEstimate(
  build: Build,
  question: Question,
  row: readonly VariableState[],
  reason: string,
): Steps<Measure> {
  const { hits, counted, rows, low, high, first } = yield* estimate(build, question, row);
  const breach = breachOf(question);
  return {
    share: hits / counted,
    rowShare: hits / rows,
    low,
    high,
    canHold: hits > 0 || undefined,
    canFail: hits < counted || undefined,
    estimate: { reason, rows, counted },
    witness: breach && first[breach],
    note: row.some(({ stream }) => stream.traits.frozen) ? THIS_SEED : undefined,
  };
}

function* fromExact(
  build: Build,
  question: Question,
  row: readonly VariableState[],
  exact: ConditionShare,
): Steps<Measure> {
  const { givenShare, never, always, impossible, certain, note } = exact;
  const counts = givenShare > 0;
  // Rounding must not turn "almost" into "never" or "always".
  const between = Math.min(ALMOST_ONE, Math.max(Number.MIN_VALUE, exact.share));
  const share = !counts ? NaN : never ? 0 : always ? 1 : between;
  const rowShares = { holds: share * givenShare || 0, fails: (1 - share) * givenShare || 0 };
  const can = {
    holds: share > 0 ? true : impossible ? false : undefined,
    fails: share < 1 ? true : certain ? false : undefined,
  };

  const sought = breachOf(question) ?? (share === 0 ? 'holds' : share === 1 ? 'fails' : undefined);
  let witness: Witness | undefined;
  if (sought && can[sought] !== false) {
    // A row that is drawn is best, since a test bench meets it. A very rare one is worked out.
    const due = rowShares[sought] * SEARCHED >= 1;
    const rows = new QuestionRows(build, question, row);
    witness = yield* search(rows, sought, due ? SEARCHED : SEARCHED_AT_START);
    const values = !witness && can[sought] && exact.witness(sought === 'holds');
    if (values) witness = witnessOf(build, values);
    if (witness) can[sought] = true;
  }
  const [low, high] = counts ? [share, share] : [0, 1];
  const { holds: canHold, fails: canFail } = can;
  return { share, rowShare: rowShares.holds, low, high, canHold, canFail, witness, note };
}

function* search(
  rows: QuestionRows,
  sought: 'holds' | 'fails',
  most: number,
): Steps<Witness | undefined> {
  const end = Math.min(most, rows.most);
  while (rows.drawn < end) {
    if (rows.next() === sought) return rows.witness();
    if (rows.drawn % rows.blockSize === 0) yield { fraction: rows.drawn / end };
  }
  return undefined;
}
