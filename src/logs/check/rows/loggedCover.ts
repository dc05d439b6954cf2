import {
  binsOf,
  binsOnAxes,
  BinTally,
  expectedOf,
  type Bins,
  type ExpectedTest,
} from '../../../analysis/onDemand.js';
import { finish } from '../../../analysis/work.js';
import { binName } from '../../../formats/coverText.js';
import type { Build } from '../../../model/build.js';
import { coverIn } from '../../../program/condition.js';
import type { Question, TestQuestion } from '../../../program/question.js';
import { errorOf } from '../../../syntax/diagnostic.js';
import type { LoggedBin, LoggedCover } from '../../report.js';

/** The bins of a cover that a log's rows hit. */
export class CoverCount {
  private rows = 0;
  private readonly tally: BinTally;

  private constructor(
    private readonly build: Build,
    private readonly question: TestQuestion,
    private readonly bins: Bins,
  ) {
    this.tally = new BinTally(bins);
  }

  /** Undefined for another sort of question, and for a cover with too many bins. */
  static of(build: Build, { subject, ...rest }: Question): CoverCount | undefined {
    const cover = coverIn(subject);
    let count: CoverCount | undefined;
    if (!cover || subject.kind !== 'tests') return undefined;
    const question = { ...rest, subject };
    errorOf(() => (count = new CoverCount(build, question, binsOf(build, question, cover))));
    return count;
  }

  /** A row has no `values` where `given` leaves it out. */
  add(values: Int32Array | undefined): void {
    this.rows++;
    if (values) this.tally.add(values, this.rows);
  }

  result(): LoggedCover {
    const { build, question, bins, rows } = this;
    const { possible, holes } = bins;
    let expected: ExpectedTest | undefined;
    errorOf(() => (expected = finish(expectedOf(build, question, bins, rows))));
    const all = [...possible.keys()]
      .filter((bin) => possible[bin])
      .map((bin): LoggedBin => ({
        labels: binsOnAxes(bins, bin).map(({ label }) => label),
        name: binName(bins, bin),
        hits: this.tally.hits[bin],
        ...(expected && { missChance: expected.missed[bin] }),
      }));
    const hit = all.reduce((sum, { missChance = 0 }) => sum + 1 - missChance, 0);
    return {
      rows,
      bins: all.sort((a, b) => a.hits - b.hits || (a.missChance ?? 0) - (b.missChance ?? 0)),
      holes,
      ...(expected && { expected: { hit, closes: expected.closes, exact: expected.exact } }),
    };
  }
}
