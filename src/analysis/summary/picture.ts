import { memberNames, membersOf, namesOf } from '../../model/memberNames.js';
import { WORD } from '../../model/bounds.js';
import { gridOf, type Run } from '../shares/run.js';
import type { Shares } from '../shares/shares.js';
import { notationOf, type Notation } from '../written/notation.js';
import { spansOf } from '../written/spans.js';
import { Axis } from './axis.js';
import { barsOf } from './bars.js';
import { coarsened, layOutBins, type Interval } from './bins.js';
import { entryChart } from './entryChart.js';
import { colourOfMember, intervalsOf, type EntryRow } from './entryRows.js';
import { EntryTally } from './entryTally.js';
import { reaches, type InRow } from './inRow.js';
import { MissingValues } from './missingValues.js';
import { FIRST_DRAWS, orderOf, type Cuts, type Excerpt } from './order.js';
import type { Origins } from './origins.js';
import { greatestShift, sharesAsWritten, type Shift } from './ruleEffect.js';
import { drawnSpread, exactSpread, type Spread } from './spread.js';
import type { Charts, Entries } from './summary.js';
import { Tally } from './tally.js';

const LAYOUT = { bins: 64, few: 128 };
const MOST_COLOURED = 256;
const MOST_WIDENED = 3;

export interface PictureRequest {
  readonly name: string;
  /** Whether negative values stand first. By default, as the variable is written. */
  readonly signed?: boolean;
  /** The values that the histogram shows: all by default. It may run from negative to positive. */
  readonly window?: Interval;
  /** The values were drawn elsewhere, so that the definition proves nothing of their order. */
  readonly given?: boolean;
}

/** A window decides the order where only one order keeps it in one piece. */
function axisFor({ signed, window }: PictureRequest, notation: Notation): Axis {
  if (window && (window.low ^ window.high) < 0) return new Axis(window.low > window.high);
  return new Axis(signed ?? notation.format === 'signed');
}

/** Values that a rule takes away keep their places, unless they would leave the others little room. */
function withRemoved(runs: readonly Run[], written: Shares | undefined): readonly Run[] {
  if (!written || runs.length === 0) return runs;
  const all = [...runs, ...coarsened(written.runs).map((run) => ({ ...run, share: 0 }))];
  return gridOf(all).count <= MOST_WIDENED * gridOf(runs).count ? all : runs;
}

/** Takes a variable's values block by block, and keeps count of all that its charts show. */
export class Picture {
  readonly tally: Tally;
  /** The exact share of each of the tally's bins. */
  readonly shares: number[] | undefined;
  /** What the variable's rules moved most. */
  readonly shift: Shift | undefined;
  /** The positions that the histogram shows. */
  readonly window: Interval;
  /** The same as `shares`, without the variable's rules. */
  private readonly written: number[] | undefined;
  private readonly ones: number[] | undefined;
  private readonly spread: Spread | undefined;
  private readonly notation: Notation;
  private readonly entries: EntryTally | undefined;
  private readonly entryChart: (() => Entries) | undefined;
  private readonly missing: MissingValues | undefined;
  private readonly firstValues = new Uint32Array(FIRST_DRAWS);
  private readonly firstRows = new Int16Array(FIRST_DRAWS).fill(-1);
  private readonly firstPicked = new Uint8Array(FIRST_DRAWS).fill(1);

  /** The runs in `all` say where the values lie. With `rows`, each block must come with its origins. */
  constructor(
    private readonly variable: InRow,
    request: PictureRequest,
    all: readonly Run[],
    rows: readonly EntryRow[] | undefined,
  ) {
    const { build, target, analysis } = variable;
    const shaped = reaches(target, ({ kind }) => kind === 'shape');
    const runs = shaped ? coarsened(all) : all;
    this.notation = notationOf(build, target, runs);
    const axis = axisFor(request, this.notation);
    this.window = request.window ? axis.flipInterval(request.window) : { low: 0, high: WORD - 1 };
    const tailed = analysis.exact && !request.window && shaped;
    const layout = { ...LAYOUT, axis, window: this.window, tailed };
    const written = sharesAsWritten(variable);
    const spans = spansOf(target.stream);
    const bins = layOutBins(withRemoved(runs, written), spans.runs, layout);
    this.tally = new Tally(bins, axis);
    this.entries = rows && new EntryTally(rows);
    this.entryChart = this.entries && entryChart(variable, this.entries, !request.given);
    const inBins = (shares: Shares): number[] =>
      bins.map(({ low, high }) => shares.between(axis.flip(low), axis.flip(high)));
    const before = (this.written = written && inBins(written));
    if (!analysis.exact) return;
    const after = (this.shares = inBins(analysis.shares));
    if (written && before) {
      const shifts = bins.map((bin, i) => ({
        ...axis.flipInterval(bin),
        written: before[i],
        after: after[i],
      }));
      this.shift = greatestShift(spans, written, analysis.shares, shifts);
    }
    this.ones = analysis.shares.ones();
    this.spread = exactSpread(analysis.shares, runs, this.ones, axis);
    this.missing = MissingValues.of(analysis.shares);
  }

  /** At most a block. */
  add(values: Uint32Array, count: number, origins?: Origins): void {
    const before = this.tally.total;
    const kept = Math.min(count, FIRST_DRAWS - before);
    if (kept > 0) this.firstValues.set(values.subarray(0, kept), before);
    if (kept > 0 && origins) {
      this.firstRows.set(origins.rows.subarray(0, kept), before);
      this.firstPicked.set(origins.picked.subarray(0, kept), before);
    }
    this.tally.add(values, count);
    this.missing?.add(values, count);
    if (origins) this.entries?.add(values, origins.rows, origins.picked, count);
  }

  /** `done`: see `orderOf`. The order is that of the first draws, unless an excerpt is given. */
  charts(done: Cuts | undefined, excerpt?: Excerpt): Charts {
    const { tally, shares, window } = this;
    const { target, analysis } = this.variable;
    const bars = barsOf(
      tally,
      window,
      shares,
      analysis.exact && analysis.independent,
      this.written,
    );
    const below = (figures: ArrayLike<number> = []): number =>
      tally.bins.reduce((sum, { high }, i) => sum + (high < window.low ? (figures[i] ?? 0) : 0), 0);
    const firstValues = this.firstValues.slice(0, tally.total);
    const rows = this.firstRows.slice(0, tally.total);
    const picked = this.firstPicked.slice(0, tally.total);
    const shown = excerpt ?? { start: 0, values: firstValues, rows, picked };
    const names = memberNames(target.stream);
    const constants = spansOf(target.stream).runs.filter(({ count }) => count === 1);
    return {
      draws: tally.total,
      notation: this.notation,
      entries: this.entryChart?.(),
      order: orderOf(this.variable, this.entries?.rows, shown, done),
      bars,
      named: constants.map(({ start }) => start),
      colours: this.colours(),
      before: { count: below(tally.counts), expected: below(shares) },
      firstValues,
      names:
        names.size > 0 ? namesOf([...firstValues, ...bars.map(({ low }) => low)], names) : names,
      spread: this.spread ?? drawnSpread(tally),
      ones: tally.ones,
      expectedOnes: this.ones,
      missing: this.missing?.missing,
      declined: analysis.exact ? undefined : analysis.reason,
      note: analysis.exact ? analysis.note : undefined,
    };
  }

  private colours(): Charts['colours'] {
    const rows = this.entries?.rows.filter(({ declared }) => declared > 0);
    if (!rows) {
      const members = [...membersOf(this.variable.target.stream)].slice(0, MOST_COLOURED);
      return members.map((m) => ({ low: m.value, high: m.value, colour: colourOfMember(m) }));
    }
    return rows.flatMap((row) => intervalsOf(row).map((each) => ({ ...each, colour: row.colour })));
  }
}
