import type { Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import type { Question } from '../../program/question.js';
import type { Steps } from '../work.js';
import { BATCHES, interval, totalOf, type BatchCounts } from './interval.js';
import { memoryOf } from './memory.js';
import { QuestionRows, variablesOf, type Witness } from './questionRows.js';

const ROWS = 1_000_000;
/** Rows with a longer memory than this get four times as many. */
const LONG_MEMORY = 500;

export interface Estimate extends Readonly<BatchCounts> {
  /** The rows drawn. */
  readonly rows: number;
  /** The 99.9% interval of the long-run share. */
  readonly low: number;
  readonly high: number;
  /** The first row in which the condition holds, and the first in which it fails. */
  readonly first: { holds?: Witness; fails?: Witness };
}

/**
 * Counts in the rows that the build's own seed gives, so that values drawn once and lists that get
 * stuck are the user's own. Throws RvsError.
 */
export function* estimate(
  build: Build,
  question: Question,
  row: readonly VariableState[],
  wanted?: number,
): Steps<Estimate> {
  const memory = memoryOf(row, variablesOf(build, question, 'prev')).rows;
  const rows = new QuestionRows(build, question, row);
  const total = Math.min(rows.most, wanted ?? (memory > LONG_MEMORY ? 4 * ROWS : ROWS));
  const batchSize = Math.ceil(total / BATCHES);
  const first: Estimate['first'] = {};
  const batches: BatchCounts[] = [];

  function count(batch: BatchCounts, end: number): void {
    while (rows.drawn < end) {
      const result = rows.next();
      if (result === 'left-out') continue;
      batch.counted++;
      if (result === 'holds') {
        batch.hits++;
        first.holds ??= rows.witness();
      } else {
        first.fails ??= rows.witness();
      }
    }
  }

  while (batches.length < BATCHES) {
    const batch = { counted: 0, hits: 0 };
    const end = batches.push(batch) * batchSize;
    while (rows.drawn < end) {
      count(batch, Math.min(end, rows.drawn + rows.blockSize));
      yield { fraction: Math.min(1, rows.drawn / total) };
    }
  }
  const [low, high] = interval(batches, memory, sharersOfSeed(build, row));
  return { ...totalOf(batches), rows: rows.drawn, low, high, first };
}

/** How many of the variables that a row draws take the same random words. At least 1. */
function sharersOfSeed(build: Build, row: readonly VariableState[]): number {
  if (!build.rules.sharesSeed) return 1;
  return Math.max(1, [...walk(row, 'live')].filter(({ stream }) => stream.traits.random).length);
}
