import { variableNamed, type Build } from '../model/build.js';
import { memberNames, namesOf } from '../model/memberNames.js';
import { rowOf, Rows } from '../model/rows.js';
import { errorOf, type Diagnostic } from '../syntax/diagnostic.js';
import { PairTally, sideOf, type HeatMap } from './heatMap.js';
import type { Work } from './work.js';
import { notationOf, type Notation } from './written/notation.js';

const FIRST_ROWS = 1000;

export interface TogetherRequest {
  readonly names: readonly string[];
  /** The two of them to hold against each other. */
  readonly pair: readonly [string, string] | undefined;
  /** For each of the two, whether negative values stand first. By default, as it is written. */
  readonly signed?: readonly (boolean | null | undefined)[];
  readonly draws: number;
}

export interface TogetherColumn {
  readonly name: string;
  readonly values: Uint32Array;
  readonly notation: Notation;
  /** Enum members' names for its values here and in the heat map. */
  readonly names: ReadonlyMap<number, string>;
}

export interface Together {
  readonly draws: number;
  readonly columns: readonly TogetherColumn[];
  readonly heatMap: HeatMap | undefined;
  readonly failure: Diagnostic | undefined;
}

/** Draws the row of the chosen variables again and again, as a test bench would. */
export function* together(build: Build, request: TogetherRequest): Work<Together> {
  const { pair, signed = [] } = request;
  const chosen = request.names.map((name) => variableNamed(build, name));
  const row = rowOf(build, chosen);
  const rows = new Rows(row);
  const draws = pair ? request.draws : Math.min(request.draws, FIRST_ROWS);
  const sources = chosen.map((variable) => rows.column(variable));
  const first = chosen.map(() => new Uint32Array(FIRST_ROWS));
  const sides = [];
  for (const [i, name] of (pair ?? []).entries()) {
    sides.push(yield* sideOf(build, row, name, signed[i] ?? undefined, draws));
  }
  const pairs = pair && new PairTally(build, row, sides[0], sides[1]);
  const paired = sides.map(({ variable }) => rows.column(variable));
  const notations = new Map(sides.map(({ variable, notation }) => [variable, notation]));
  let failure: Diagnostic | undefined;

  const partial = (): Together => {
    const heatMap = pairs?.heatMap();
    const lows = heatMap ? [...heatMap.rows, ...heatMap.columns].map(({ low }) => low) : [];
    const columns = chosen.map((variable, i) => {
      const values = first[i].slice(0, rows.drawn);
      const names = namesOf([...values, ...lows], memberNames(variable.stream));
      const notation = notations.get(variable) ?? notationOf(build, variable);
      return { name: variable.name, values, notation, names };
    });
    return { draws: rows.drawn, columns, heatMap, failure };
  };

  while (rows.drawn < draws && !failure) {
    const before = rows.drawn;
    failure = errorOf(() => rows.draw(draws - before));
    const count = rows.drawn - before;
    const kept = Math.min(count, FIRST_ROWS - before);
    if (kept > 0) sources.forEach((source, i) => first[i].set(source.subarray(0, kept), before));
    pairs?.add(paired[0], paired[1], count);
    yield { fraction: rows.drawn / draws, partial };
  }
  return partial();
}
