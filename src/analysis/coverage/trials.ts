import type { Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import { costOf, Rows } from '../../model/rows.js';
import type { Once } from '../../model/streams/once.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { Intervals } from '../../random/intervals.js';
import { Census } from '../exact/census.js';
import type { BinnedVariable } from '../exact/jointShares.js';
import { settle } from '../exact/settle.js';
import { Budget } from '../shares/budget.js';
import type { Progress } from '../work.js';
import type { Waiting } from './collector.js';

const MOST_SEEDS = 4000;
/** Node visits for all trials, and for any one. */
const VISITS = 60_000_000;
const VISITS_EACH = VISITS / 100;

/** What is to come up: some cells of a table that has an axis for each variable, the last one innermost. */
export interface Targets {
  readonly axes: readonly BinnedVariable[];
  readonly cells: readonly number[];
}

export interface Trials extends Waiting {
  /** Undefined where nothing is random, so that one run tells all. */
  readonly seeds: number | undefined;
  /** The draws after which a trial was cut off. */
  readonly patience: number;
}

/**
 * Draws under many seeds until every target has come up. What was drawn at build or by `Once` stays
 * as the build's own seed gave it, since the targets depend on it.
 */
export function* trials(
  build: Build,
  row: readonly VariableState[],
  { axes, cells }: Targets,
): Generator<Progress<never>, Trials, void> {
  const cost = costOf(row);
  const size = [...walk(row, 'all')].reduce((sum, { stream }) => sum + stream.traits.size, 0);
  const patience = Math.ceil(VISITS_EACH / cost);
  const random = new Census(row).random.size > 0;
  const seeds = random ? MOST_SEEDS : 1;
  const settled = oncesOf(row.map(settle(row, new Budget(Infinity)).variable));
  // The odd intervals are an axis's own, and the even ones lie between them.
  const indexes = axes.map(({ intervals }) => {
    const edges = [0, ...intervals.flatMap(({ low, high }) => [low, high + 1]), 2 ** 32];
    return new Intervals(edges.slice(1).map((edge, i) => edge - edges[i]));
  });
  // For each target, the last trial that met it.
  const seenIn = new Float64Array(
    axes.reduce((all, { intervals }) => all * intervals.length, 1),
  ).fill(Infinity);
  for (const cell of cells) seenIn[cell] = -1;

  const waits: number[] = [];
  for (let visits = 0; waits.length < seeds && visits < VISITS;) {
    const trial = waits.length;
    const generatorOf = build.rules.generators((build.seed + 1 + trial) >>> 0);
    const rows = new Rows(row, new Fork(({ name }) => generatorOf(name)));
    oncesOf(rows.variables).forEach((once, i) => (once.value = settled[i].value));
    walk(rows.variables, 'live', (stream) => {
      if (stream.kind === 'pool') stream.bag.reorder?.(stream.generator);
    });
    const columns = axes.map(({ variable }) => rows.column(variable));
    let missing = cells.length;
    let wait = 0;
    while (missing > 0 && wait < patience) {
      const count = rows.draw(Math.min(patience - wait, wait + cells.length));
      for (let i = 0; i < count && missing > 0; i++, wait++) {
        let cell = 0;
        for (let axis = 0; axis < axes.length && cell >= 0; axis++) {
          const interval = indexes[axis].find(columns[axis][i]);
          cell = interval % 2 === 0 ? -1 : cell * axes[axis].intervals.length + (interval >> 1);
        }
        if (cell < 0 || seenIn[cell] >= trial) continue;
        seenIn[cell] = trial;
        missing--;
      }
      yield { fraction: Math.max(visits / VISITS, trial / seeds) };
    }
    visits += rows.drawn * cost + 10 * size;
    waits.push(missing > 0 ? Infinity : wait);
  }

  const mean = waits.reduce((sum, wait) => sum + wait, 0) / waits.length;
  return {
    seeds: random ? waits.length : undefined,
    patience,
    mean: mean < Infinity ? mean : undefined,
    chance: (draws) =>
      draws > patience && mean === Infinity
        ? undefined
        : waits.filter((wait) => wait <= draws).length / waits.length,
  };
}

function oncesOf(variables: readonly VariableState[]): Once[] {
  const onces: Once[] = [];
  walk(variables, 'all', (stream) => {
    if (stream.kind === 'once') onces.push(stream);
  });
  return onces;
}
