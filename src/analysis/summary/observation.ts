import { memberNames, namesOf } from '../../model/memberNames.js';
import { Rows } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { errorOf, type Diagnostic } from '../../syntax/diagnostic.js';
import { chiSquare } from '../checks/chiSquare.js';
import { watchList, type ListReport } from '../checks/listReport.js';
import { judge, judgeList, levelOfEach } from '../checks/verdict.js';
import type { Analysis } from '../exact/analyse.js';
import { Census } from '../exact/census.js';
import { barsOf, expectedShares } from './bars.js';
import type { Bin, Interval } from './bins.js';
import { MissingValues } from './missingValues.js';
import type { Summary } from './summary.js';
import { Tally } from './tally.js';

const FIRST_DRAWS = 4096;
const MOST_LISTS = 100;

/** Draws one variable, with the rest of its row, and keeps count of all that its card shows. */
export class Observation {
  readonly tally: Tally;
  failure: Diagnostic | undefined;
  private readonly rows: Rows;
  private readonly live: VariableState;
  private readonly column: Uint32Array;
  private readonly firstValues = new Uint32Array(FIRST_DRAWS);
  private readonly firstDone = new Uint8Array(FIRST_DRAWS);
  private readonly reports: (() => ListReport)[] = [];
  private unwatched = 0;
  private readonly shares: number[] | undefined;
  private readonly missing: MissingValues | undefined;
  private readonly names: Map<number, string>;
  private readonly standingStill: string[];
  private readonly random: boolean;

  constructor(
    target: VariableState,
    row: readonly VariableState[],
    private readonly analysis: Analysis,
    bins: readonly Bin[],
    private readonly window: Interval,
  ) {
    this.rows = new Rows(row);
    this.live = this.rows.live(target);
    this.column = this.rows.column(target);
    this.tally = new Tally(bins);
    this.shares = expectedShares(bins, analysis);
    this.missing = analysis.exact ? MissingValues.of(analysis.shares) : undefined;
    this.names = memberNames(target.stream);
    const own = new Census([target]);
    const whole = row.length > 1 ? new Census(row) : own;
    this.standingStill = own.standingStill.filter((v) => !whole.advanced.has(v)).map((v) => v.name);
    this.random = [...walk([target], 'all')].some((variable) => whole.random.has(variable));
    walk([this.live], 'live', (stream, owner) => {
      if (stream.kind !== 'sample' && stream.kind !== 'pool') return;
      if (this.reports.length < MOST_LISTS) this.reports.push(watchList(stream, owner));
      else this.unwatched++;
    });
  }

  get constant(): number | undefined {
    const { analysis, reports } = this;
    return analysis.exact && analysis.independent && reports.length === 0
      ? analysis.shares.only
      : undefined;
  }

  /** Draws a block of at most `most` rows. */
  draw(most: number): void {
    const { rows, tally } = this;
    const before = rows.drawn;
    const first = before < FIRST_DRAWS;
    this.failure = errorOf(() =>
      first
        ? this.drawFirst(Math.min(most, rows.blockSize, FIRST_DRAWS - before))
        : rows.draw(most),
    );
    const values = first ? this.firstValues.subarray(before) : this.column;
    tally.add(values, rows.drawn - before);
    this.missing?.add(values, rows.drawn - before);
  }

  /** One row at a time, for the sake of the done marks. */
  private drawFirst(count: number): void {
    for (const end = this.rows.drawn + count; this.rows.drawn < end;) {
      this.rows.drawOne((variable, draw) => {
        if (variable !== this.live) return;
        this.firstValues[draw] = variable.prev;
        this.firstDone[draw] = Number(variable.done);
      });
    }
  }

  summary(): Summary {
    const { analysis, tally, shares, window } = this;
    const independent = analysis.exact && analysis.independent;
    const all = barsOf(tally, shares, independent);
    const bars = all.filter(({ low, high }) => low >= window.low && high <= window.high);
    const below = all.filter(({ high }) => high < window.low);
    const firstValues = this.firstValues.slice(0, tally.total);
    const shown = [...firstValues, ...bars.map(({ low }) => low)];
    const testable = independent && shares && shares.filter((share) => share > 0).length > 1;
    const fit = testable ? chiSquare(tally.counts, shares) : undefined;
    const evidence = {
      values: fit,
      lists: this.reports.map((report) => report()),
      unwatched: this.unwatched,
      random: this.random,
    };
    const level = levelOfEach(evidence);
    return {
      draws: tally.total,
      constant: this.constant,
      bars,
      before: {
        count: below.reduce((sum, { count }) => sum + count, 0),
        expected: analysis.exact ? analysis.shares.between(0, window.low - 1) : 0,
      },
      firstValues,
      firstDone: this.firstDone.slice(0, tally.total),
      names: namesOf(shown, this.names),
      spread: tally.spread,
      ones: tally.ones,
      missing: this.missing?.missing,
      declined: analysis.exact ? undefined : analysis.reason,
      note: analysis.exact ? analysis.note : undefined,
      fit,
      lists: evidence.lists.map((list) => ({ ...list, verdict: judgeList(list, level) })),
      verdict: judge(this.live.name, evidence),
      standingStill: this.standingStill,
      failure: this.failure,
    };
  }
}
