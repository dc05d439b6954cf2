import type { Budget } from '../../shares/budget.js';
import { combine } from '../../shares/combine.js';
import { WORD } from '../../../model/bounds.js';
import { Mixture } from '../../shares/mixture.js';
import { Shares } from '../../shares/shares.js';
import { usesIn, type Formula, type Operation } from './formula.js';

/** BDDs are good at sums and bits, and bad at products, so runs get far longer for those. */
const STEPS = 3000;
const PRODUCT_STEPS = 400_000;

/**
 * Gives the shares of any part of `roots` that uses no roll twice and shares none with the rest, so
 * that its operands are independent. It gives undefined for other parts, and for those that take
 * more than `patience` steps.
 */
export function byRuns(
  roots: readonly Formula[],
  budget: Budget,
  patience = STEPS,
): (formula: Formula) => Shares | undefined {
  const uses = usesIn(roots);
  budget.spend(10 * uses.size);
  const results = new Map<Formula, Shares | undefined>();

  function sharesOf(formula: Formula): Shares | undefined {
    if (typeof formula === 'number') return Shares.of(formula);
    if (formula.kind === 'roll') return formula.shares;
    if (!results.has(formula)) results.set(formula, ofOperation(formula));
    return results.get(formula);
  }

  function ofOperation({ operator, left, right }: Operation): Shares | undefined {
    if (operator === 'given') return undefined;
    if ([left, right].some((side) => typeof side !== 'number' && uses.get(side) !== 1)) return;
    const a = sharesOf(left);
    const b = a && sharesOf(right);
    if (!a || !b) return undefined;
    if (operator === '==' || operator === '<') return compare(operator, a, b, budget);
    if (operator === 'if') return a.outline ? undefined : orZero(a, b, budget);
    const most = '*/%'.includes(operator) ? Math.max(patience, PRODUCT_STEPS) : patience;
    return budget.attempt(most, () => combine(operator, a, b, budget));
  }

  return sharesOf;
}

/**
 * The same values, with a plain roll for each operation that runs can hold however long they take.
 * It is the way out where BDDs are worse, as for a sum of lists or a hash.
 */
export function asRolls(values: readonly Formula[], budget: Budget): Formula[] {
  const uses = usesIn(values);
  const runsOf = byRuns(values, budget, Infinity);
  return values.map((value) => {
    if (typeof value === 'number' || value.kind === 'roll' || uses.get(value) !== 1) return value;
    const shares = runsOf(value);
    return shares ? { kind: 'roll', shares, label: '' } : value;
  });
}

/** Only where one side is a constant, or both are tables of single values. */
function compare(operator: '==' | '<', a: Shares, b: Shares, budget: Budget): Shares | undefined {
  const value = b.only ?? a.only;
  if (value === undefined) return compareTables(operator, a, b, budget);
  const other = b.only === undefined ? b : a;
  budget.spend(other.runs.length);
  // The other side's share below the constant, at it, and above it.
  const holds = operator === '==' ? 1 : other === a ? 0 : 2;
  const edges = [0, value, value + 1, WORD];
  const mixture = new Mixture(budget);
  for (let i = 0; i < 3; i++) {
    const share = other.between(edges[i], edges[i + 1] - 1);
    if (share > 0) mixture.point(Number(i === holds), share);
  }
  return mixture.toShares();
}

function compareTables(
  operator: '==' | '<',
  a: Shares,
  b: Shares,
  budget: Budget,
): Shares | undefined {
  const isTable = ({ runs }: Shares): boolean =>
    runs.reduce((sum, run) => sum + run.count, 0) <= 16 * runs.length;
  if (a.outline || b.outline || !isTable(a) || !isTable(b)) return undefined;
  budget.spend(4 * (a.runs.length + b.runs.length));
  const [ofA, ofB] = [a, b].map((side) => side.list(Infinity) ?? new Map<number, number>());
  let [less, equal, greater, belowA, belowB] = [0, 0, 0, 0, 0];
  for (const value of Uint32Array.from(new Set([...ofA.keys(), ...ofB.keys()])).sort()) {
    const [x = 0, y = 0] = [ofA.get(value), ofB.get(value)];
    [less, equal, greater] = [less + belowA * y, equal + x * y, greater + belowB * x];
    [belowA, belowB] = [belowA + x, belowB + y];
  }
  const mixture = new Mixture(budget);
  const shares = operator === '<' ? [equal + greater, less] : [less + greater, equal];
  shares.forEach((share, holds) => share > 0 && mixture.point(holds, share));
  return mixture.toShares();
}

function orZero(value: Shares, condition: Shares, budget: Budget): Shares {
  const mixture = new Mixture(budget);
  if (condition.min === 0) mixture.point(0, condition.between(0, 0));
  if (condition.max === 1) mixture.add(value, condition.between(1, 1));
  return mixture.toShares();
}
