import { binaryBounds, exactly, hull, type Bounds } from '../../../model/bounds.js';
import type { Budget } from '../../shares/budget.js';
import { isPowerOfTwo } from '../../shares/integers.js';
import { lastOf, type Run } from '../../shares/run.js';
import { usesIn, type Formula, type Operation, type Roll } from './formula.js';

/** The most stretches of a roll that are tried. */
const MOST_TRIES = 1024;

/**
 * For each value of a formula over one roll, the runs of that roll which give it. It halves the roll's
 * values until the formula's bounds meet, so it suits comparisons. Undefined where that takes too long.
 */
export function partition(
  formula: Formula,
  roll: Roll,
  budget: Budget,
): Map<number, Run[]> | undefined {
  const parts = new Map<number, Run[]>();
  const { size } = usesIn([formula]);
  const waiting = [roll.shares.runs];
  for (let tries = 0, runs; (runs = waiting.pop()); tries++) {
    if (tries === MOST_TRIES) return undefined;
    budget.spend(2 * size + runs.length / 4);
    const stretch = hull(runs.map((run) => ({ low: run.start, high: lastOf(run) })));
    const { low, high } = boundsOf(formula, () => stretch);
    if (low < high) waiting.push(...halves(runs).reverse());
    else parts.set(low, (parts.get(low) ?? []).concat(runs));
  }
  return parts;
}

function halves(runs: readonly Run[]): (readonly Run[])[] {
  if (runs.length > 1) return [runs.slice(0, runs.length >> 1), runs.slice(runs.length >> 1)];
  const [{ start, step, count, share }] = runs;
  const part = (from: number, to: number): Run[] => [
    { start: start + from * step, step, count: to - from, share: (share * (to - from)) / count },
  ];
  return [part(0, Math.floor(count / 2)), part(Math.floor(count / 2), count)];
}

/** Limits of its values, given those of its rolls. */
export function boundsOf(
  root: Formula,
  ofRoll = ({ shares }: Roll): Bounds => ({ low: shares.min, high: shares.max }),
): Bounds {
  const known = new Map<Operation, Bounds>();
  function of(formula: Formula): Bounds {
    if (typeof formula === 'number') return exactly(formula >>> 0);
    if (formula.kind === 'roll') return ofRoll(formula);
    let bounds = known.get(formula);
    if (!bounds)
      known.set(formula, (bounds = operated(formula, of(formula.left), of(formula.right))));
    return bounds;
  }
  return of(root);
}

function operated({ operator }: Operation, a: Bounds, b: Bounds): Bounds {
  const flag = (must: boolean, may: boolean): Bounds => ({ low: +must, high: +may });
  if (operator === '<') return flag(a.high < b.low, a.low < b.high);
  if (operator === '==')
    return flag(a.low === b.high && a.high === b.low, a.low <= b.high && b.low <= a.high);
  if (operator === 'if') return { low: b.low * a.low, high: b.high * a.high };
  if (operator === 'given') return a;
  // A mask of the low bits keeps the order within one block.
  const block =
    b.low === b.high && operator === '&' && isPowerOfTwo((b.low + 1) | 0) ? b.low + 1 : 0;
  if (block > 0 && Math.floor(a.low / block) === Math.floor(a.high / block)) {
    return { low: a.low % block, high: a.high % block };
  }
  return binaryBounds(operator, a, b);
}
