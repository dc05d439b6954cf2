import { variableNamed, type Build } from '../model/build.js';
import { memberNames, namesOf } from '../model/memberNames.js';
import { Rows, withStructs } from '../model/rows.js';
import type { VariableState } from '../model/variableState.js';
import { errorOf, type Diagnostic } from '../syntax/diagnostic.js';
import { analyse } from './exact/analyse.js';
import { Census } from './exact/census.js';
import { countBetween, type Run } from './shares/run.js';
import { BinIndex } from './summary/binIndex.js';
import { layOutBins, type Bin, type Interval } from './summary/bins.js';
import { pilot } from './summary/pilot.js';
import type { Progress, Work } from './work.js';

const FIRST_ROWS = 1000;
const MOST_VALUES = 32;
const MOST_BINS = 16;

export interface TogetherRequest {
  readonly names: readonly string[];
  /** The two of them to hold against each other. */
  readonly pair: readonly [string, string] | undefined;
  readonly draws: number;
}

export interface Column {
  readonly name: string;
  readonly values: Uint32Array;
  /** Enum members' names for its values here and in the heat map. */
  readonly names: ReadonlyMap<number, string>;
}

export interface HeatMap {
  readonly pair: readonly [string, string];
  /** The bins of the first of the pair, and of the second. */
  readonly rows: readonly Interval[];
  readonly columns: readonly Interval[];
  readonly counts: readonly (readonly number[])[];
}

export interface Together {
  readonly draws: number;
  readonly columns: readonly Column[];
  readonly heatMap: HeatMap | undefined;
  readonly failure: Diagnostic | undefined;
}

interface Axis {
  readonly runs: readonly Run[];
  readonly bins: readonly Bin[];
  readonly index: BinIndex;
  readonly values: Uint32Array;
}

/** Draws each chosen variable once a row, in order, as a test bench would. */
export function* together(build: Build, request: TogetherRequest): Work<Together> {
  const { pair } = request;
  const chosen = request.names.map((name) => variableNamed(build, name));
  const row = withStructs(build, chosen);
  const rows = new Rows(row);
  const draws = pair ? request.draws : Math.min(request.draws, FIRST_ROWS);
  const sources = chosen.map((variable) => rows.column(variable));
  const first = chosen.map(() => new Uint32Array(FIRST_ROWS));
  const axes: Axis[] = [];
  for (const name of pair ?? []) {
    const variable = variableNamed(build, name);
    const runs = yield* possibleValues(build, variable, row, draws);
    const bins = layOutBins(runs, MOST_BINS, MOST_VALUES);
    axes.push({ runs, bins, index: new BinIndex(bins), values: rows.column(variable) });
  }
  const [a, b] = axes;
  const counts = pair ? a.bins.map(() => new Float64Array(b.bins.length)) : [];
  let failure: Diagnostic | undefined;

  const partial = (): Together => {
    const heatMap = pair && heatMapOf(pair, a, b, counts);
    const lows = heatMap ? [...heatMap.rows, ...heatMap.columns].map(({ low }) => low) : [];
    const columns = chosen.map(({ name, stream }, i) => {
      const values = first[i].slice(0, rows.drawn);
      return { name, values, names: namesOf([...values, ...lows], memberNames(stream)) };
    });
    return { draws: rows.drawn, columns, heatMap, failure };
  };

  while (rows.drawn < draws && !failure) {
    const before = rows.drawn;
    failure = errorOf(() => rows.draw(draws - before));
    const count = rows.drawn - before;
    const kept = Math.min(count, FIRST_ROWS - before);
    if (kept > 0) sources.forEach((source, i) => first[i].set(source.subarray(0, kept), before));
    for (let i = 0; pair && i < count; i++) {
      counts[a.index.find(a.values[i])][b.index.find(b.values[i])]++;
    }
    yield { fraction: rows.drawn / draws, partial };
  }
  return partial();
}

/** What it can be when drawn alone, so that a value that the others take from it shows as missing. */
function* possibleValues(
  build: Build,
  variable: VariableState,
  row: readonly VariableState[],
  draws: number,
): Generator<Progress<never>, readonly Run[], void> {
  const analysis = analyse(build, variable);
  if (analysis.exact && new Census([variable]).read.size === 0) return analysis.shares.runs;
  return yield* pilot(variable, row, draws);
}

function heatMapOf(
  pair: HeatMap['pair'],
  a: Axis,
  b: Axis,
  counts: readonly Float64Array[],
): HeatMap {
  const shown = ({ bins, runs }: Axis, seen: (bin: number) => boolean): number[] =>
    bins.flatMap(({ low, high }, i) =>
      seen(i) || runs.some((run) => countBetween(run, low, high) > 0) ? [i] : [],
    );
  const rows = shown(a, (i) => counts[i].some((count) => count > 0));
  const columns = shown(b, (j) => counts.some((row) => row[j] > 0));
  const interval = ({ low, high }: Bin): Interval => ({ low, high });
  return {
    pair,
    rows: rows.map((i) => interval(a.bins[i])),
    columns: columns.map((j) => interval(b.bins[j])),
    counts: rows.map((i) => columns.map((j) => counts[i][j])),
  };
}
