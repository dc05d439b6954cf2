import type { Build } from '../../model/build.js';
import type { Goal, Total } from '../../program/condition.js';
import type { TestQuestion } from '../../program/question.js';
import { orDeclined, type Declined } from '../exact/declined.js';
import type { ShareBetween } from '../exact/order/sums.js';
import { LEAST_ROUGH, rareTotals } from '../exact/order/testShares.js';
import { finish } from '../work.js';
import { exactTestShare } from './testAnswer.js';
import { shareBetween, type TotalTally } from './totalTally.js';

/**
 * Reads shares off the tally of a total alone. A rough tally will do for a chart, and takes a fraction
 * of the time, so the small shares that it lacks are worked out when one is first asked for.
 */
export function shareOfTotals(
  build: Build,
  question: TestQuestion,
  tally: TotalTally,
): ShareBetween {
  const { rows, totals } = question.subject;
  const [total] = totals;
  let ofSums: ShareBetween | Declined | undefined;

  function small(low: number, high: number): number | undefined {
    if (total.kind !== 'streak') {
      ofSums ??= orDeclined(() => finish(rareTotals(build, question)));
      return 'reason' in ofSums ? undefined : ofSums(low, high);
    }
    // Each length of a streak takes a pass of its own in any case.
    if (high < 0 || low > rows) return 0;
    const goal = within(total, Math.max(0, low), high < rows ? high : undefined);
    const subject = { ...question.subject, kind: 'tests', goal } as const;
    return finish(exactTestShare(build, { ...question, subject }, goal));
  }

  return (from, to) => {
    const share = shareBetween(tally, from, to);
    if (!tally.rough || share >= LEAST_ROUGH) return share;
    const [low, high] = [Math.ceil(from), Math.floor(Math.min(to, tally.greatest ?? Infinity))];
    return low <= high ? (small(low, high) ?? Math.max(Number.MIN_VALUE, share)) : 0;
  };
}

function within(total: Total, low: number, high: number | undefined): Goal {
  const left: Goal = { kind: 'compare', total, operator: '>=', limit: low };
  if (high === undefined) return left;
  return { kind: 'and', left, right: { kind: 'compare', total, operator: '<=', limit: high } };
}
