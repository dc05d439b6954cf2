import { sourcesOf } from '../exact/chain/graph.js';
import { longestWay } from '../exact/order/goalChain.js';
import { ALL_HIT, markingClosure } from '../exact/order/markingClosure.js';
import { tableOf } from '../exact/order/moves.js';
import type { RowMoves } from '../exact/order/rowMoves.js';
import { Effort, MOST_SUMS, Stepper } from '../exact/order/stepping.js';
import type { Pausing } from '../work.js';
import type { Bins } from './bins.js';
import type { Closing } from './closing.js';

/** Stepping ends once the tests that may yet hit a new bin are this share of those that have closed. */
const NEGLIGIBLE = 1e-13;

/** How a cover alone closes, where `unit` moves are one row or one test. Throws TooMuchWork. */
export function* closingByChain(rowMoves: RowMoves, bins: Bins, unit: number): Pausing<Closing> {
  const moves = markingClosure(rowMoves, 0, bins, false);
  const table = tableOf(moves, Infinity);
  const closed = moves.tuples.findIndex(([, first]) => first === ALL_HIT);
  const hitsOf = (state: number): readonly number[] => moves.tuples[state].slice(1);
  const gains = (state: number): boolean =>
    table[state].some(({ to }) => `${hitsOf(to)}` !== `${hitsOf(state)}`);
  const [mayGain, sources] = [new Set([...table.keys()].filter(gains)), sourcesOf(table)];
  for (const state of mayGain) for (const earlier of sources[state]) mayGain.add(earlier);
  const certain = (closed >= 0 && longestWay(table, closed)) || Infinity;
  const [stepper, effort] = [new Stepper(table), new Effort(MOST_SUMS / 4)];
  const chances = [0];
  let atLength: Float64Array | undefined;
  for (let rows = 1, left = 1; left > NEGLIGIBLE * (closed < 0 ? 1 : chances[rows - 1]); rows++) {
    stepper.step();
    const { shares, live, sums } = stepper;
    left = live.reduce((sum, state) => (mayGain.has(state) ? sum + shares[state] : sum), 0);
    chances.push(shares[closed] ?? 0);
    if (rows === rowMoves.rows) atLength = shares.slice();
    if (effort.add(sums)) yield;
  }
  const missed = new Float64Array(bins.possible.length);
  (atLength ?? stepper.shares).forEach((share, state) => {
    if (state === closed || share === 0) return;
    const hit = hitsOf(state);
    bins.possible.forEach((can, bin) => can && !hit.includes(bin) && (missed[bin] += share));
  });
  const last = chances[chances.length - 1];
  return {
    chance: (length) => chances[length * unit] ?? last,
    certain: Math.ceil(certain / unit),
    most: last,
    missed,
  };
}
