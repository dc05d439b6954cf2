// Tests whose rows are independent once their first row has settled which **case** they are, as a `Once`
// does. Plain independent rows are one case.

import type { Build } from '../../model/build.js';
import type { TestQuestion } from '../../program/question.js';
import type { Transition } from '../exact/chain/explore.js';
import { inOrder } from '../exact/order/rowMoves.js';
import { questionRow } from '../exact/questionRow.js';
import { Decline, TooMuchWork } from '../shares/budget.js';
import type { Pausing } from '../work.js';
import { measuresOfRow, sharesOfBins, type Bins } from './bins.js';

export interface Case {
  /** Its share of tests. */
  readonly weight: number;
  /** The share of its rows that hit each bin, for the bins that it can hit. */
  readonly shares: ReadonlyMap<number, number>;
}

const MOST_CASES = 1024;

function caseOf(weight: number, table: Float64Array): Case {
  const shares = new Map<number, number>();
  table.forEach((share, bin) => share > 0 && shares.set(bin, share));
  return { weight, shares };
}

/** The cases of a question's tests. Throws Decline where later rows depend on more. */
export function* testCases(
  build: Build,
  question: TestQuestion,
  { binnings, independent, shares }: Bins,
): Pausing<{ all: Case[] }> {
  if (independent && shares) return { all: [caseOf(1, shares)] };
  const dependent = new Decline('its rows depend on each other');
  const row = questionRow(build, question);
  if (question.lookBack > 0 || !row.some(({ stream }) => stream.traits.frozen)) throw dependent;
  return yield* inOrder(
    build,
    question,
    (values) => measuresOfRow(question, values),
    function* (explorer, budget) {
      const ofWays = (ways: readonly Transition[]): Case => {
        const weight = ways.reduce((sum, { chance }) => sum + chance, 0);
        const outcomes = ways.map(({ chance, outcome }) => ({
          share: chance / weight,
          values: explorer.values.all[outcome],
        }));
        const table = sharesOfBins(outcomes, binnings, budget);
        budget.spend(table.length / 16);
        return caseOf(weight, table);
      };
      const firstRows = explorer.waysFrom(0);
      const states = new Set(firstRows.map(({ to }) => to));
      if (states.size > MOST_CASES) throw new TooMuchWork();
      const cases = new Map<string, Case>();
      for (const state of states) {
        const later = explorer.waysFrom(state);
        if (later.some(({ to }) => to !== state)) throw dependent;
        const { weight, shares } = ofWays(firstRows.filter(({ to }) => to === state));
        const key = keyOf(shares);
        if (key !== keyOf(ofWays(later).shares)) throw dependent;
        cases.set(key, { weight: weight + (cases.get(key)?.weight ?? 0), shares });
        yield;
      }
      return { all: [...cases.values()] };
    },
  );
}

function keyOf(shares: Case['shares']): string {
  return Array.from(shares, ([bin, share]) => `${bin}:${share.toPrecision(11)}`).join();
}
