// Narrowing works on limits as they are written, so that the result keeps the names of constants and
// stays right whatever is filled in. What it cannot do is left to a rule, or to counting.

import { quote } from '../../syntax/source.js';
import type { KeptItem } from '../lists/writeDist.js';
import type { Clause, Variable } from '../translate/problem.js';
import { inType } from '../translate/readSet.js';
import type { Dist } from '../translate/translator.js';
import { attempt, Conflict, UNDECIDED, Unsupported } from '../unsupported.js';
import { Assumptions } from '../values/assumptions.js';
import { testsIn } from '../values/conditions.js';
import {
  ABOVE_ALL,
  BELOW_ALL,
  distinct,
  isOpen,
  isSingle,
  outside,
  within,
} from '../values/ranges.js';
import type { Cutter, ValueRange } from '../values/ranges.js';
import { extreme, fitsWord, isForeign, isNegative, literal, ZERO } from '../values/snippet.js';
import type { Among, Snippet } from '../values/snippet.js';
import { throughView, valuesOfView, viewOf, type View } from './strides.js';

/** What a clause asks of one variable, where its other conditions are decided. */
export interface Demand {
  readonly clause: Clause;
  readonly body: Snippet;
}

export interface Narrowed {
  /** Without a `dist` there is one, in which no value stands twice. A type from elsewhere leaves it endless. */
  readonly items: readonly KeptItem[];
  readonly assumptions: Assumptions;
}

/** Where demands do not narrow together, so many are tried one by one. */
const MOST_TRIED = 48;

/** It tests the variable itself against constants. */
export function isPlain(body: Snippet): body is Snippet & Among {
  return body.kind === 'among' && body.tested.kind === 'draw';
}

/** The values that meet all `demands`. Throws Conflict where there are none. */
export function narrow(variable: Variable, demands: readonly Demand[], dist?: Dist): Narrowed {
  return new Narrower(variable).narrow(demands, dist);
}

/** Gives an end to a range of a variable whose type is not in the text. */
export function ended(range: ValueRange, variable: Variable, assumptions: Assumptions): ValueRange {
  if (range.high !== ABOVE_ALL) return range;
  const high = variable.largest();
  assumptions.assume(range.low, high);
  return { ...range, high };
}

class Narrower {
  private readonly assumptions = new Assumptions();
  private readonly cutter: Cutter;
  private readonly all: readonly ValueRange[];

  constructor(private readonly variable: Variable) {
    const { type, draw } = variable;
    this.cutter = { assumptions: this.assumptions, mayBeEnum: !type };
    this.all = type?.values ?? [
      { low: literal(draw.least < 0n ? -(1n << 31n) : 0n), high: ABOVE_ALL },
    ];
  }

  /** A list comes first, as what the others cut. Remainders come last, as they make no ranges. */
  narrow(demands: readonly Demand[], dist: Dist | undefined): Narrowed {
    const { variable, assumptions, cutter } = this;
    for (const { clause } of demands) assumptions.adopt(clause.assumptions);
    const bodies = demands.map(({ body }) => body);
    const list = dist ? undefined : bodies.find(isList);
    const whole = { ranges: this.all };
    let items: KeptItem[] = dist
      ? dist.items.map((item) => ({ item, ranges: this.listed(item.condition) }))
      : [{ item: whole, ranges: list ? distinct(this.listed(list), cutter) : this.all }];
    const periodOf = (body: Snippet): number => Number(viewIn(body)?.period?.value ?? -1);
    const rank = (body: Snippet): number =>
      isPlain(body) && body.ranges.some(isEndless) ? 0 : periodOf(body) < 0 ? 1 : 2;
    const steps = bodies
      .filter((body) => body !== list)
      .sort((a, b) => rank(a) - rank(b) || periodOf(b) - periodOf(a));
    for (const body of steps) {
      const isAlone = items.length === 1;
      items = items.map(({ item, ranges }) => ({
        item,
        ranges: this.applied(body, ranges, isAlone),
      }));
    }
    items = items.filter(({ ranges }) => ranges.length > 0);
    if (items.every(({ item: { weight } }) => weight?.value === 0n && !weight.isOpen))
      throw new Conflict(`it leaves ${quote(variable.name)} no value`);
    return { items, assumptions };
  }

  private listed(condition: Snippet): ValueRange[] {
    const { type } = this.variable;
    if (!isList(condition)) return this.applied(condition, this.all, true);
    return type ? inType(condition.ranges, type, this.cutter) : [...condition.ranges];
  }

  private applied(body: Snippet, ranges: readonly ValueRange[], isAlone: boolean): ValueRange[] {
    const { variable, assumptions, cutter } = this;
    const by: Cutter =
      isAlone && ranges.length === 1
        ? { ...cutter, tighter: (...ends) => this.tighter(...ends) }
        : cutter;
    const view = viewIn(body);
    if (!view?.period && ranges.some(({ stride }) => stride)) undecided();
    // A hole that is yet to be filled in cannot be taken to lie in each of several items.
    if (
      !isAlone &&
      body.kind === 'among' &&
      !body.holds &&
      body.ranges.some((one) => isOpen(one) && !isForeign(one.low))
    )
      undecided();
    if (!view) return kept(ranges, body, (tested) => tested.kind === 'draw', by);
    const seen = kept([valuesOfView(view)], body, () => true, { ...cutter, tighter: undecided });
    return throughView(
      view.period ? ranges.map((range) => ended(range, variable, assumptions)) : ranges,
      view,
      seen,
      by,
    );
  }

  /** A limit is taken to lie within its type. Of two limits, `Min` or `Max` picks the tighter. */
  private tighter(end: 'low' | 'high', own: Snippet, other: Snippet): Snippet {
    const [a, b] = end === 'low' ? [own, other] : [other, own];
    const isTypes = this.all.some((range) => range[end] === own);
    if (isTypes || [a, b].some((limit) => isNegative(limit) || !fitsWord(limit.value))) {
      this.assumptions.assume(a, b);
      return other;
    }
    for (const limit of [a, b]) this.assumptions.assume(ZERO, limit);
    return extreme(end === 'low' ? 'Max' : 'Min', own, other);
  }
}

/** Those of `ranges` for which `condition` holds, where they are the values of all that it tests. */
function kept(
  ranges: readonly ValueRange[],
  condition: Snippet,
  isTested: (tested: Snippet) => boolean,
  by: Cutter,
): ValueRange[] {
  const inner = (own: readonly ValueRange[], part: Snippet): ValueRange[] =>
    kept(own, part, isTested, by);
  if (ranges.length === 0) return [];
  if (condition.kind === 'number') return condition.value === 0n ? [] : [...ranges];
  if (condition.kind === 'all') return condition.parts.reduce(inner, [...ranges]);
  if (condition.kind === 'any')
    return distinct(
      condition.parts.flatMap((part) => inner(ranges, part)),
      by,
    );
  if (condition.kind !== 'among' || !isTested(condition.tested)) return undecided();
  const { ranges: own, holds } = condition;
  const [{ low, high }] = own;
  if (holds) return within(ranges, own.length > 1 ? distinct(own, by) : own, by);
  // The opposite of a limit is a limit.
  if (own.length > 1 || !isEndless(own[0])) return outside(ranges, own, by);
  const rest = outside([{ low: BELOW_ALL, high: ABOVE_ALL }], [{ low, high }], by);
  return within(ranges, rest, by);
}

function undecided(): never {
  throw new Unsupported(UNDECIDED);
}

/** The one view through which a condition sees its variable, where there is one. */
function viewIn(condition: Snippet): View | undefined {
  const [first, ...others] = testsIn(condition).map((test) =>
    test.kind === 'among' ? test.tested : test,
  );
  return others.every(({ text }) => text === first.text) ? viewOf(first) : undefined;
}

function isEndless(range: ValueRange): boolean {
  return !isSingle(range) && (range.low === BELOW_ALL || range.high === ABOVE_ALL);
}

/** Whether it lists the values of its variable, as `inside` and `==` do. */
function isList(body: Snippet): body is Snippet & Among {
  return isPlain(body) && body.holds && !body.ranges.some(isEndless);
}

/**
 * Narrows by as many demands as it can, and leaves the rest. `isOptional` tells those that give way in
 * a conflict. `earlier` is what the variable's other branches assume, which must hold with this one's.
 */
export function narrowByMost(
  variable: Variable,
  demands: readonly Demand[],
  dist: Dist | undefined,
  earlier: Assumptions,
  isOptional: (demand: Demand) => boolean,
): Narrowed & { readonly left: readonly Demand[]; readonly conflict?: Demand } {
  const tryWith = (own: readonly Demand[]): Narrowed | Unsupported =>
    attempt(() => {
      const narrowed = narrow(variable, own, dist);
      if (earlier.contradict(narrowed.assumptions)) throw new Unsupported(UNDECIDED);
      return narrowed;
    });
  const hard = demands.filter((one) => !isOptional(one));
  const optional = demands.filter(isOptional).reverse();
  const left: Demand[] = [];
  let [used, best] = [hard, tryWith(hard)];
  let conflict: Demand | undefined;
  if (best instanceof Unsupported) [used, best] = [[], narrow(variable, [], dist)];
  const pending = [...(used === hard ? [] : hard), ...optional];
  left.push(...pending.splice(MOST_TRIED));
  for (const demand of pending) {
    const [{ ranges }, other] = best.items;
    if (isOptional(demand) && !other && ranges.length === 1 && isSingle(ranges[0])) break;
    const next = tryWith([...used, demand]);
    if (!(next instanceof Unsupported)) [used, best] = [[...used, demand], next];
    else if (!(next instanceof Conflict)) left.push(demand);
    else if (!isOptional(demand)) conflict ??= demand;
  }
  return { ...best, left, conflict };
}
