import type { Build } from '../../model/build.js';
import type { TestQuestion } from '../../program/question.js';
import { Tests } from '../questions/tests.js';
import type { Pausing } from '../work.js';

/** For a cover with no length. */
const ROWS = 10_000;

/** The bins' shares of rows in whole tests. Tests that stop when they close would favour those that do not. */
export class ShareSample {
  readonly tests: Tests;
  readonly hits: Float64Array;
  private rows = 0;

  constructor(build: Build, question: TestQuestion, bins: number) {
    const { rows, totals } = question.subject;
    this.tests = new Tests(build, {
      ...question,
      subject: { kind: 'total', rows: rows || ROWS, totals },
    });
    this.hits = new Float64Array(bins);
  }

  /** Throws RvsError. */
  *draw(): Pausing<void> {
    const { covers, rows } = yield* this.tests.next();
    covers[0].hits.forEach((hits, bin) => (this.hits[bin] += hits));
    this.rows += rows;
  }

  shares(): Float64Array {
    return this.hits.map((hits) => hits / this.rows);
  }
}
