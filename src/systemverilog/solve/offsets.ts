// `last inside {[first : first + 15]}` passes too seldom as a rule, but is `first.prev + [0, 15]`.

import { onOneLine } from '../lists/layout.js';
import { listed, writeEven } from '../lists/writeValues.js';
import type { Variable } from '../translate/problem.js';
import { ABOVE_ALL, BELOW_ALL, distinct, isOpen } from '../values/ranges.js';
import { Assumptions } from '../values/assumptions.js';
import { minus, plus, spanning, ZERO, type Snippet } from '../values/snippet.js';
import { solvedFrom } from './definitions.js';
import type { Demand } from './narrow.js';

/** A formula with a list in it, which gives evenly the values that the demands `used` allow. */
export function offsetFor(
  variable: Variable,
  demands: readonly Demand[],
): { value: Snippet; used: Demand[] } | undefined {
  const bare = (side: Snippet): Snippet =>
    side.kind === 'cut' && side.width === 32 ? side.whole : side;
  const limitIn = ({ body }: Demand, own: 'left' | 'right'): Snippet | undefined => {
    if (
      body.kind !== 'compare' ||
      !body.relation.startsWith('<') ||
      bare(body[own]).text !== variable.name
    )
      return undefined;
    const limit = bare(own === 'left' ? body.right : body.left);
    return plus(limit, body.relation === '<=' ? 0n : own === 'left' ? -1n : 1n);
  };
  const related = demands.filter(({ body }) => body.draws.length > 1);
  const [lower, upper] = (['right', 'left'] as const).map((own) =>
    related.find((one) => limitIn(one, own)),
  );
  const [low, high] = [lower && limitIn(lower, 'right'), upper && limitIn(upper, 'left')];
  if (lower && upper && low && high) {
    const span = minus(high, low);
    const list = listed(onOneLine(writeEven([{ low: ZERO, high: span }])), {
      least: 0n,
      most: span.value,
    });
    return span.isOpen || span.value < 0n
      ? undefined
      : { value: plus(low, list), used: [lower, upper] };
  }
  for (const demand of related) {
    const { body } = demand;
    if (body.kind !== 'among' || !body.holds || body.ranges.some(isOpen)) continue;
    const given = body.ranges.map((one) =>
      one.low === BELOW_ALL && body.tested.least >= 0n ? { ...one, low: ZERO } : one,
    );
    if (given.some((one) => one.low === BELOW_ALL || one.high === ABOVE_ALL)) continue;
    const ranges = distinct(given, { assumptions: new Assumptions(), mayBeEnum: false });
    const list = listed(
      onOneLine(writeEven(ranges)),
      spanning(ranges.flatMap((one) => [one.low.value, one.high.value])),
    );
    const value = solvedFrom(variable, body.tested, list);
    if (value) return { value, used: [demand] };
  }
  return undefined;
}
