import { variableNamed, type Build } from '../../model/build.js';
import type { VariableState } from '../../model/variableState.js';
import { analyse } from '../exact/analyse.js';
import { jointShares } from '../exact/jointShares.js';
import { countBetween } from '../shares/run.js';
import { Axis } from '../summary/axis.js';
import { BinIndex } from '../summary/binIndex.js';
import { layOutBins, type Bin, type Interval } from '../summary/bins.js';
import { inRow } from '../summary/inRow.js';
import { pilot } from '../summary/pilot.js';
import type { Progress } from '../work.js';
import { notationOf, type Notation } from '../written/notation.js';
import { spansOf } from '../written/spans.js';

const LAYOUT = { bins: 10, few: 24 };

export interface HeatMap {
  readonly pair: readonly [string, string];
  /** The bins of the first of the pair, and of the second. */
  readonly rows: readonly Interval[];
  readonly columns: readonly Interval[];
  readonly counts: readonly (readonly number[])[];
  /** The rows and columns hold all that the two can be, and not only what was seen. */
  readonly complete: boolean;
  /** Where the exact answer is known: each cell's long-run share, and whether no row at all lies there. */
  readonly shares: readonly (readonly number[])[] | undefined;
  readonly impossible: readonly (readonly boolean[])[] | undefined;
}

/** One of the two variables of a heat map, cut into pieces as on its card. */
export interface Side {
  readonly variable: VariableState;
  readonly notation: Notation;
  readonly axis: Axis;
  readonly bins: readonly Bin[];
  /** The bins that it can land in, as far as is known. */
  readonly possible: readonly number[];
  readonly exact: boolean;
}

/**
 * The pieces cover what the variable can be in its own row too, so that a value that the others
 * take from it shows as missing.
 */
export function* sideOf(
  build: Build,
  row: readonly VariableState[],
  name: string,
  signed: boolean | undefined,
  draws: number,
): Generator<Progress<never>, Side, void> {
  const variable = variableNamed(build, name);
  const analyses = [analyse(build, variable, row), inRow(build, name).analysis];
  const known = analyses.flatMap((analysis) => (analysis.exact ? analysis.shares : []));
  const [{ exact }] = analyses;
  const seen = exact ? [] : yield* pilot(variable, row, draws);
  const runs = [...known.flatMap((shares) => shares.runs), ...seen];
  const notation = notationOf(build, variable, runs);
  const axis = new Axis(signed ?? notation.format === 'signed');
  const bins = layOutBins(runs, spansOf(variable.stream).runs, { ...LAYOUT, axis });
  const possible = bins.flatMap((bin, i) => {
    const { low, high } = axis.flipInterval(bin);
    const can =
      known.some((shares) => shares.between(low, high) > 0) ||
      (!bin.filler && seen.some((run) => countBetween(run, low, high) > 0));
    return can ? i : [];
  });
  return { variable, notation, axis, bins, possible, exact };
}

/** Counts the rows that land in each pair of pieces. */
export class PairTally {
  private readonly counts: Float64Array[];
  private readonly indexes: readonly BinIndex[];

  constructor(
    private readonly build: Build,
    private readonly row: readonly VariableState[],
    private readonly a: Side,
    private readonly b: Side,
  ) {
    this.counts = a.bins.map(() => new Float64Array(b.bins.length));
    this.indexes = [a, b].map(({ bins }) => new BinIndex(bins));
  }

  add(first: Uint32Array, second: Uint32Array, count: number): void {
    const { counts, a, b } = this;
    const [down, across] = this.indexes;
    for (let i = 0; i < count; i++) {
      counts[down.find(a.axis.flip(first[i]))][across.find(b.axis.flip(second[i]))]++;
    }
  }

  heatMap(): HeatMap {
    const { a, b, counts } = this;
    const shown = ({ bins, possible, axis }: Side, seen: (bin: number) => boolean): ShownBin[] =>
      bins.flatMap((bin, at) =>
        seen(at) || possible.includes(at) ? { ...axis.flipInterval(bin), at } : [],
      );
    const rows = shown(a, (i) => counts[i].some((count) => count > 0));
    const columns = shown(b, (j) => counts.some((row) => row[j] > 0));
    const [down, across] = [rows, columns].map((side) => side.toSorted((x, y) => x.low - y.low));
    const joint = jointShares(
      this.build,
      this.row,
      { variable: a.variable, intervals: down },
      { variable: b.variable, intervals: across },
    );
    const arrange = <T>(cells: readonly (readonly T[])[]): T[][] =>
      rows.map((i) => columns.map((j) => cells[down.indexOf(i)][across.indexOf(j)]));
    return {
      pair: [a.variable.name, b.variable.name],
      rows,
      columns,
      counts: rows.map((i) => columns.map((j) => counts[i.at][j.at])),
      complete: a.exact && b.exact,
      shares: joint.exact ? arrange(joint.shares) : undefined,
      impossible: joint.exact ? arrange(joint.impossible) : undefined,
    };
  }
}

/** A bin as values, with its place among its side's bins. */
type ShownBin = Interval & { readonly at: number };
