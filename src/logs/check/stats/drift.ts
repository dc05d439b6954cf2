import { analyse, keyOfRow, remember } from '../../../analysis/onDemand.js';
import { Allowance } from '../../../model/allowance.js';
import type { Build } from '../../../model/build.js';
import { Fork } from '../../../model/fork.js';
import { costOf, Rows } from '../../../model/rows.js';
import type { VariableState } from '../../../model/variableState.js';
import { errorOf } from '../../../syntax/diagnostic.js';
import { DRAW_VISITS } from './referenceRuns.js';

const STRETCHES = 32;
const MOST_STRETCH = 2048;
const MOST_VISITS = 2 ** 23;
/** Each analysis that declines spends its whole budget. */
const MOST_ANALYSED = 4;

/**
 * The memories that are not seen to settle. A log may begin at any row, so reference runs
 * stand for it only where a memory keeps coming back, as a FIFO's level does and a count of errors
 * does not. It has to pass its median in each of many stretches of one run.
 */
export function driftingAmong(
  memories: readonly VariableState[],
  build: Build,
  row: readonly VariableState[],
): readonly VariableState[] {
  if (memories.length === 0) return memories;
  return remember(build, `drifting ${keyOfRow(row[0], row)}`, () => {
    const stretch = Math.min(MOST_STRETCH, Math.ceil(MOST_VISITS / STRETCHES / costOf(row)));
    const fork = new Fork(undefined, new Allowance(DRAW_VISITS));
    const [rows, copies] = [new Rows(row, fork), memories.map(fork.variable)];
    const runs = memories.map(() => new Uint32Array(STRETCHES * stretch));
    const failure = errorOf(() => {
      for (let at = 0; at < STRETCHES * stretch; at++) {
        rows.draw(1);
        copies.forEach(({ prev }, i) => (runs[i][at] = prev));
      }
    });
    if (failure) return memories;
    return memories.filter((memory, i) => {
      // The long run may lie far beyond this one.
      const isAsked = i < MOST_ANALYSED && row.includes(memory);
      const analysis = isAsked ? analyse(build, memory, row) : undefined;
      const shares = analysis?.exact ? analysis.shares : undefined;
      const median = shares?.quantile(0.5) ?? runs[i].toSorted()[runs[i].length / 2];
      return Array.from({ length: STRETCHES }, (_, k) =>
        runs[i].subarray(k * stretch, (k + 1) * stretch),
      ).some((values) => {
        const [least, most] = [Math.min(...values), Math.max(...values)];
        return least > median || most < median || (least === most && shares?.only === undefined);
      });
    });
  });
}
