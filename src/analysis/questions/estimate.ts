import { BOUNDS, WORD, type Bounds } from '../../model/bounds.js';
import { variableNamed, type Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import { interpret, isCommon } from '../../model/interpret.js';
import { StreamBounds } from '../../model/streamBounds.js';
import type { Term } from '../../program/condition.js';
import type { Question } from '../../program/question.js';
import { questionRow, variablesOf } from '../exact/questionRow.js';
import { takeNearbyWords } from '../exact/sharedSeed.js';
import type { Steps } from '../work.js';
import { BATCHES, interval, intervalOfMean, totalOf, type BatchCounts } from './interval.js';
import { memoryOf } from './memory.js';
import { percentileIn } from './percentileIn.js';
import { QuestionRows, type Witness } from './questionRows.js';
import { sharersOfSeed } from './sharers.js';

const ROWS = 1_000_000;
/** Rows with a longer memory than this get four times as many. */
const LONG_MEMORY = 500;

/** For a mean, `hits` is the sum. */
export interface Estimate extends Readonly<BatchCounts> {
  /** The rows drawn. */
  readonly rows: number;
  /** The share, mean or percentile in those, and the 99.9% interval of that in the long run. */
  readonly figure: number;
  readonly low: number;
  readonly high: number;
  /** These rows tell nothing of the long run. See `Figures`. */
  readonly firstStretch: boolean;
  readonly remembers: boolean;
  /** The first row in which the condition holds, and the first in which it fails. */
  readonly first: { holds?: Witness; fails?: Witness };
}

/**
 * Counts in the rows that the build's own seed gives, so that values drawn once and lists that get
 * stuck are the user's own. Throws RvsError.
 */
export function* estimate(build: Build, question: Question, wanted?: number): Steps<Estimate> {
  const { subject } = question;
  const row = questionRow(build, question);
  const memory = memoryOf(row, variablesOf(build, question, 'prev')) + question.lookBack;
  const fork = new Fork();
  const rows = new QuestionRows(build, question, row, fork.variable);
  const sharers = sharersOfSeed(build, question);
  const drifters = sharers.drifting.map(fork.variable);
  const total = Math.min(
    rows.most,
    wanted ?? (memory > LONG_MEMORY && memory < Infinity ? 4 * ROWS : ROWS),
  );
  const batchSize = Math.ceil(total / BATCHES);
  const first: Estimate['first'] = {};
  const batches: BatchCounts[] = [];
  /** For a percentile, the values of each batch in rising order. */
  const sorted: (Int32Array | Uint32Array)[] = [];
  const Words = 'signed' in subject && subject.signed ? Int32Array : Uint32Array;
  const values = new Words(subject.kind === 'percentile' ? batchSize : 0);

  function count(batch: BatchCounts, end: number): void {
    while (rows.drawn < end) {
      const result = rows.next();
      if (result === 'left-out') continue;
      batch.counted++;
      if (subject.kind === 'mean') {
        batch.hits += subject.signed ? rows.measures[0] : rows.measures[0] >>> 0;
      } else if (subject.kind === 'percentile') {
        values[batch.counted - 1] = rows.measures[0];
      } else if (result === 'holds') {
        batch.hits++;
        first.holds ??= rows.witness();
      } else {
        first.fails ??= rows.witness();
      }
    }
  }

  // Variables that drift start on the same word, so their first batch is unlike the rest.
  const unsettled = drifters.length > 1 ? 1 : 0;
  const remembers = memory === Infinity;
  let firstStretch = remembers;
  while (batches.length < BATCHES + unsettled) {
    const batch = { counted: 0, hits: 0 };
    const end = batches.push(batch) * batchSize;
    while (rows.drawn < end) {
      count(batch, Math.min(end, rows.drawn + rows.blockSize));
      yield { fraction: Math.min(1, rows.drawn / total) };
    }
    sorted.push(values.slice(0, batch.counted).sort());
    firstStretch ||= drifters.length > 1 && takeNearbyWords(drifters);
  }
  const kept = batches.slice(unsettled);
  const counts = totalOf(kept);
  const bounds =
    'value' in subject ? boundsOf(build, subject.value, subject.signed) : { low: 0, high: 1 };
  const intervalOf = (of: readonly BatchCounts[]): [number, number] =>
    firstStretch ? [0, 1] : interval(of, memory, sharers.count);

  function figures(): [figure: number, low: number, high: number] {
    if (subject.kind === 'percentile')
      return percentileIn(sorted.slice(unsettled), subject.share, bounds, intervalOf);
    const figure = counts.hits / counts.counted;
    if (subject.kind !== 'mean') return [figure, ...intervalOf(kept)];
    if (firstStretch) return [figure, bounds.low, bounds.high];
    return [figure, ...intervalOfMean(kept, memory, sharers.count, bounds)];
  }
  const [figure, low, high] = figures();
  return {
    ...counts,
    rows: BATCHES * batchSize,
    figure,
    low,
    high,
    firstStretch,
    remembers,
    first,
  };
}

/** Limits of a question's value, in any row of this build. */
function boundsOf(build: Build, value: Term, signed: boolean): Bounds {
  const streams = new StreamBounds('every draw');
  function of(term: Term): Bounds {
    if (isCommon(term)) return interpret(term, of, BOUNDS);
    const drawn = streams.of(variableNamed(build, term.variable.name).stream);
    return term.kind === 'prev' ? { ...drawn, low: 0 } : drawn;
  }
  const { low, high } = of(value);
  if (!signed || high < WORD / 2) return { low, high };
  return low < WORD / 2
    ? { low: -WORD / 2, high: WORD / 2 - 1 }
    : { low: low - WORD, high: high - WORD };
}
