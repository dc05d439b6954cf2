import { BLOCK_SIZE } from '../../model/block.js';
import { variableNamed, type Build } from '../../model/build.js';
import { memberNames, membersOf, namesOf } from '../../model/memberNames.js';
import { rowOf } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { analyse, type Analysis } from '../exact/analyse.js';
import { entryShares } from '../exact/entryShares.js';
import { WORD } from '../shares/integers.js';
import { lastOf, type Run } from '../shares/run.js';
import { describeSteps, listBehind, type ListBehind } from '../written/listBehind.js';
import { notationOf, type Notation } from '../written/notation.js';
import { spansOf, unwrapped } from '../written/spans.js';
import { Axis } from './axis.js';
import { barsOf } from './bars.js';
import { layOutBins, type Interval } from './bins.js';
import { colourOfMember, leftOut, type EntryRow } from './entryRows.js';
import { EntryTally } from './entryTally.js';
import { MissingValues } from './missingValues.js';
import type { Origins } from './origins.js';
import { drawnSpread, exactSpread } from './spread.js';
import type { Charts, Entries } from './summary.js';
import { Tally } from './tally.js';

export const FIRST_DRAWS = 4 * BLOCK_SIZE;
const LAYOUT = { bins: 64, few: 128 };
const MOST_COLOURED = 256;

export interface PictureRequest {
  readonly name: string;
  /** Whether negative values stand first. By default, as the variable is written. */
  readonly signed?: boolean;
  /** The values that the histogram shows: all by default. It may run from negative to positive. */
  readonly window?: Interval;
}

/** A variable in its row, and what is known of it before any draw. */
export interface InRow {
  readonly build: Build;
  readonly target: VariableState;
  readonly row: readonly VariableState[];
  readonly analysis: Analysis;
  readonly behind: ListBehind | undefined;
}

export function inRow(build: Build, name: string, drawn?: InRow['row']): InRow {
  const target = variableNamed(build, name);
  const row = drawn ?? rowOf(build, [target]);
  const analysis = analyse(build, target, row);
  return { build, target, row, analysis, behind: listBehind(target.stream) };
}

/** A window decides the order where only one order keeps it in one piece. */
function axisFor({ signed, window }: PictureRequest, notation: Notation): Axis {
  if (window && (window.low ^ window.high) < 0) return new Axis(window.low > window.high);
  return new Axis(signed ?? notation.format === 'signed');
}

/** Takes a variable's values block by block, and keeps count of all that its charts show. */
export class Picture {
  readonly tally: Tally;
  /** The exact share of each of the tally's bins. */
  readonly shares: number[] | undefined;
  /** The positions that the histogram shows. */
  readonly window: Interval;
  private readonly notation: Notation;
  private readonly entries: EntryTally | undefined;
  private readonly missing: MissingValues | undefined;
  private readonly firstValues = new Uint32Array(FIRST_DRAWS);
  private readonly firstRows = new Int16Array(FIRST_DRAWS).fill(-1);

  /** `runs` say where the values lie. With `rows`, each block must come with its origins. */
  constructor(
    private readonly variable: InRow,
    request: PictureRequest,
    runs: readonly Run[],
    rows: readonly EntryRow[] | undefined,
  ) {
    const { build, target, analysis } = variable;
    this.notation = notationOf(build, target, runs);
    const axis = axisFor(request, this.notation);
    this.window = request.window ? axis.flipInterval(request.window) : { low: 0, high: WORD - 1 };
    const layout = { ...LAYOUT, axis, window: this.window };
    const bins = layOutBins(runs, spansOf(target.stream).runs, layout);
    this.tally = new Tally(bins, axis);
    this.entries = rows && new EntryTally(rows);
    if (!analysis.exact) return;
    this.shares = bins.map(({ low, high }) =>
      analysis.shares.between(axis.flip(low), axis.flip(high)),
    );
    this.missing = MissingValues.of(analysis.shares);
  }

  /** At most a block. */
  add(values: Uint32Array, count: number, origins?: Origins): void {
    const before = this.tally.total;
    const kept = Math.min(count, FIRST_DRAWS - before);
    if (kept > 0) this.firstValues.set(values.subarray(0, kept), before);
    if (kept > 0 && origins) this.firstRows.set(origins.rows.subarray(0, kept), before);
    this.tally.add(values, count);
    this.missing?.add(values, count);
    if (origins) this.entries?.add(values, origins.rows, origins.picked, count);
  }

  charts(): Charts {
    const { tally, shares, window } = this;
    const { target, analysis } = this.variable;
    const bars = barsOf(tally, window, shares, analysis.exact && analysis.independent);
    const below = (figures: ArrayLike<number> = []): number =>
      tally.bins.reduce((sum, { high }, i) => sum + (high < window.low ? (figures[i] ?? 0) : 0), 0);
    const firstValues = this.firstValues.slice(0, tally.total);
    const names = memberNames(target.stream);
    const constants = spansOf(target.stream).runs.filter(({ count }) => count === 1);
    return {
      draws: tally.total,
      notation: this.notation,
      entries: this.entryChart(),
      bars,
      named: constants.map(({ start }) => start),
      colours: this.colours(),
      before: { count: below(tally.counts), expected: below(shares) },
      firstValues,
      firstRows: this.firstRows.slice(0, tally.total),
      names:
        names.size > 0 ? namesOf([...firstValues, ...bars.map(({ low }) => low)], names) : names,
      spread: analysis.exact ? exactSpread(analysis.shares, tally.axis) : drawnSpread(tally),
      ones: tally.ones,
      expectedOnes: analysis.exact ? analysis.shares.ones() : undefined,
      missing: this.missing?.missing,
      declined: analysis.exact ? undefined : analysis.reason,
      note: analysis.exact ? analysis.note : undefined,
    };
  }

  private entryChart(): Entries | undefined {
    const { target, row, behind } = this.variable;
    if (!this.entries || !behind) return undefined;
    const { list, steps } = behind;
    const mayBurst = list.liveChildren().some(({ traits }) => traits.burst);
    const shares = mayBurst ? entryShares(target, row) : undefined;
    const bars = this.entries.bars(list.kind === 'sample', shares);
    return {
      kind: list.kind,
      bars,
      leftOut: leftOut(behind),
      bursts: bars.some(({ picks, draws }) => draws > picks),
      through: steps.length > 0 ? describeSteps(steps) : undefined,
    };
  }

  private colours(): Charts['colours'] {
    const rows = this.entries?.rows.filter(({ declared }) => declared > 0);
    if (!rows) {
      const members = [...membersOf(this.variable.target.stream)].slice(0, MOST_COLOURED);
      return members.map((m) => ({ low: m.value, high: m.value, colour: colourOfMember(m) }));
    }
    return rows.flatMap(({ spans: { runs, whole }, colour }) =>
      whole
        ? unwrapped(runs).map((run) => ({ low: run.start, high: lastOf(run), colour }))
        : { low: 0, high: WORD - 1, colour },
    );
  }
}
