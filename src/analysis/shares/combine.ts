import { WORD } from '../../model/bounds.js';
import { applyBinary, divides } from '../../program/operators.js';
import type { BinaryOperator, UnaryOperator } from '../../syntax/ast.js';
import { add, divide, eachValue, multiply, remainder, scale, subtract } from './arithmetic.js';
import { bitwise } from './bitwise.js';
import { canBeZero, TooMuchWork, type Budget } from './budget.js';
import { Mixture } from './mixture.js';
import { clip, countBetween, lastOf, type Run } from './run.js';
import { Shares } from './shares.js';

type OnRuns = (out: Mixture, a: Run, b: Run, weight: number) => void;

function byEachRight(apply: (out: Mixture, a: Run, b: number, weight: number) => void): OnRuns {
  return (out, a, b, weight) => {
    out.foresee(b.count, 1);
    eachValue(b, weight, (value, part) => apply(out, a, value, part));
  };
}

const ON_RUNS: Record<BinaryOperator, OnRuns> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': byEachRight(divide),
  '%': byEachRight(remainder),
  '<<': byEachRight((out, a, bits, weight) => scale(out, a, 2 ** bits, weight)),
  '>>': byEachRight((out, a, bits, weight) => divide(out, a, 2 ** bits, weight)),
  '&': (...args) => bitwise('&', ...args),
  '|': (...args) => bitwise('|', ...args),
  '^': (...args) => bitwise('^', ...args),
  Min: (...args) => extreme('Min', ...args),
  Max: (...args) => extreme('Max', ...args),
};

/** Each value of a run comes as often as it beats the other run. A tie goes to `a`. */
function extreme(operator: 'Min' | 'Max', out: Mixture, a: Run, b: Run, weight: number): void {
  for (const [own, other, tie] of [
    [a, b, 0],
    [b, a, 1],
  ] as const) {
    const beaten = (value: number): number =>
      operator === 'Min'
        ? countBetween(other, value + tie, WORD)
        : countBetween(other, 0, value - tie);
    // Beyond the other run's ends, all values beat equally many.
    const edges = [0, other.start, lastOf(other) + 1, WORD];
    for (let i = 0; i < 3; i++) {
      for (const part of clip(
        [{ ...own, share: weight / other.count }],
        edges[i],
        edges[i + 1] - 1,
      )) {
        const add = (run: Run): void => {
          const count = beaten(run.start);
          if (count > 0) out.run(run.start, run.step, run.count, run.share * count);
        };
        if (i !== 1) add(part);
        else {
          out.foresee(part.count, 1);
          eachValue(part, part.share, (start, share) => add({ start, step: 1, count: 1, share }));
        }
      }
    }
  }
}

/** The shares of `a operator b`, where the two are independent. */
export function combine(operator: BinaryOperator, a: Shares, b: Shares, budget: Budget): Shares {
  if (divides(operator) && b.min === 0) throw canBeZero('a divisor');
  if (a.outline || b.outline) throw new TooMuchWork();
  budget.spend(4);
  if (a.only !== undefined && b.only !== undefined) {
    return Shares.of(applyBinary(operator, a.only | 0, b.only | 0));
  }
  const right = operator === '<<' || operator === '>>' ? combine('%', b, Shares.of(32), budget) : b;
  const out = new Mixture(budget);
  out.foresee(a.runs.length * right.runs.length, 1);
  for (const x of a.runs) {
    for (const y of right.runs) {
      const weight = x.share * y.share;
      if (x.count * y.count > 4) ON_RUNS[operator](out, x, y, weight);
      else pairByPair(operator, out, x, y, weight);
    }
  }
  return out.toShares();
}

function pairByPair(operator: BinaryOperator, out: Mixture, a: Run, b: Run, weight: number): void {
  eachValue(a, weight, (x, ofX) => {
    eachValue(b, ofX, (y, part) => out.point(applyBinary(operator, x | 0, y | 0), part));
  });
}

export function negate(operator: UnaryOperator, shares: Shares, budget: Budget): Shares {
  return combine('-', Shares.of(operator === '-' ? 0 : -1), shares, budget);
}
