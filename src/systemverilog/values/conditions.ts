// A condition is a snippet that is 1 or 0. `not` turns its comparisons round, so there is no form for
// negation. What can be decided from numbers and members alone is decided here.

import { ABOVE_ALL, BELOW_ALL, isSingle, single, type ValueRange } from './ranges.js';
import { BINDING, bound, boundsOfWidth, isNegative, isNumber, liesWithin } from './snippet.js';
import { madeOf, offsetOf, ONE, plus, spanning, ZERO } from './snippet.js';
import type { Bounds, Relation, Snippet } from './snippet.js';

export const TRUE = ONE;
export const FALSE = ZERO;

const BIT = { least: 0n, most: 1n };

/** A chain of `&&` or `||` has no more parts than this, since Rvs limits its depth. */
const LONGEST_CHAIN = 64;

/** The guards of a long `else if` chain are turned round again and again. */
const OPPOSITES = new WeakMap<Snippet, Snippet>();

export const RELATIONS: Record<Relation, (a: bigint, b: bigint) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
};

export function isCondition({ kind }: Snippet): boolean {
  return kind === 'among' || kind === 'compare' || kind === 'all' || kind === 'any';
}

/** That `value` is not 0. */
export function truthOf(value: Snippet): Snippet {
  if (isCondition(value)) return value;
  return liesWithin(value, BIT) ? among(value, [single(ONE)]) : among(value, [single(ZERO)], false);
}

export function not(condition: Snippet): Snippet {
  const opposite = OPPOSITES.get(condition) ?? oppositeOf(condition);
  OPPOSITES.set(condition, opposite);
  if (isCondition(condition) && isCondition(opposite)) OPPOSITES.set(opposite, condition);
  return opposite;
}

function oppositeOf(condition: Snippet): Snippet {
  if (isNumber(condition)) return condition.value === 0n ? TRUE : FALSE;
  if (condition.kind === 'among')
    return among(condition.tested, condition.ranges, !condition.holds);
  if (condition.kind === 'all') return any(condition.parts.map(not));
  if (condition.kind === 'any') return all(condition.parts.map(not));
  if (condition.kind !== 'compare') return not(truthOf(condition));
  const { left, relation, right } = condition;
  if (relation === '==' || relation === '!=')
    return compare(left, relation === '==' ? '!=' : '==', right);
  return compare(right, relation === '<' ? '<=' : '<', left);
}

export const all = (conditions: readonly Snippet[]): Snippet => junction('all', conditions);
export const any = (conditions: readonly Snippet[]): Snippet => junction('any', conditions);

/** The conditions that `kind` joins in it, which may be only itself. */
export function membersOf(kind: 'all' | 'any', condition: Snippet): readonly Snippet[] {
  return condition.kind === kind ? condition.parts : [condition];
}

/** The comparisons that `&&` and `||` join in it. */
export function testsIn(condition: Snippet): Snippet[] {
  return condition.kind === 'all' || condition.kind === 'any'
    ? condition.parts.flatMap(testsIn)
    : [condition];
}

export function junction(kind: 'all' | 'any', conditions: readonly Snippet[]): Snippet {
  const [neutral, decisive] = kind === 'all' ? [TRUE, FALSE] : [FALSE, TRUE];
  const flat = conditions.flatMap((one) => membersOf(kind, one));
  if (flat.some((one) => isNumber(one, decisive.value))) return decisive;
  const parts = [...new Map(flat.map((one) => [one.text, one])).values()].filter(
    (one) => !isNumber(one),
  );
  const texts = new Set(parts.map(({ text }) => text));
  if (parts.some((one) => one.kind === 'among' && !one.holds && texts.has(not(one).text)))
    return decisive;
  if (parts.length < 2) return parts.at(0) ?? neutral;
  const isDecided = parts.some(({ value }) => value === decisive.value);
  const made = madeOf(parts, (isDecided ? decisive : neutral).value, BINDING[kind]);
  const sides = parts.map((part) => bound(part, BINDING.compare));
  return { ...made, ...BIT, kind, parts, text: chained(sides, kind === 'all' ? ' && ' : ' || ') };
}

function chained(texts: readonly string[], mark: string): string {
  if (texts.length <= LONGEST_CHAIN) return texts.join(mark);
  const halves = [texts.slice(0, texts.length / 2), texts.slice(texts.length / 2)];
  return halves.map((half) => `(${chained(half, mark)})`).join(mark);
}

export function choice(condition: Snippet, left: Snippet, right: Snippet): Snippet {
  if (isNumber(condition)) return condition.value === 0n ? right : left;
  const { value } = condition.value === 0n ? right : left;
  const text = `${bound(condition, BINDING.any)} ? ${bound(left, BINDING.any)} : ${right.text}`;
  const bounds = spanning([left.least, left.most, right.least, right.most]);
  const made = madeOf([condition, left, right], value, BINDING.choice);
  return { ...made, ...bounds, kind: 'choice', condition, left, right, text };
}

/** The values of the word that holds `snippets`: a signed one where any of them may be below 0. */
export function wordFor(...snippets: readonly Snippet[]): Bounds {
  const isSigned = snippets.some((one) =>
    one.draws.length > 0 ? one.least < 0n : isNegative(one),
  );
  return boundsOfWidth(32, isSigned);
}

/** Neither side may have wrapped, except as a word does. */
export function compare(left: Snippet, relation: Relation, right: Snippet): Snippet {
  const isEquality = relation === '==' || relation === '!=';
  const isPlainer = (a: Snippet, b: Snippet): boolean =>
    a.draws.length === 0 && liesWithin(a, wordFor(b)) && (b.draws.length > 0 || !isFixed(b));
  const step = relation === '<' ? 1n : 0n;
  if (isPlainer(right, left)) {
    const range = isEquality ? single(right) : { low: BELOW_ALL, high: plus(right, -step) };
    return among(left, [range], relation !== '!=');
  }
  if (isPlainer(left, right)) {
    const range = isEquality ? single(left) : { low: plus(left, step), high: ABOVE_ALL };
    return among(right, [range], relation !== '!=');
  }
  const holds = RELATIONS[relation](left.value, right.value);
  if ((isFixed(left) && isFixed(right)) || left.text === right.text) return holds ? TRUE : FALSE;
  const isSigned = isEquality ? [left, right].some(isNegative) : wordFor(left, right).least < 0n;
  const text = `${sideText(left, isSigned)} ${relation} ${sideText(right)}`;
  const made = madeOf([left, right], BigInt(holds), BINDING.compare);
  return { ...made, ...BIT, kind: 'compare', relation, left, right, text };
}

/** That `tested` is in one of `given`, or in none. */
export function among(tested: Snippet, given: readonly ValueRange[], holds = true): Snippet {
  const { least, most } = isFixed(tested) ? tested : wordFor(tested);
  const isBelow = ({ isOpen, value }: Snippet, limit: bigint): boolean => !isOpen && value < limit;
  const isAbove = ({ isOpen, value }: Snippet, limit: bigint): boolean => !isOpen && value > limit;
  const ranges = given.flatMap((range) => {
    const { low, high } = range;
    if (isAbove(low, most) || isBelow(high, least)) return [];
    if (!isBelow(low, least) && !isAbove(high, most)) return range;
    return {
      ...range,
      low: isBelow(low, least) ? BELOW_ALL : low,
      high: isAbove(high, most) ? ABOVE_ALL : high,
    };
  });
  const isWhole = ({ low, high }: ValueRange): boolean =>
    isBelow(low, least + 1n) &&
    isAbove(high, most - 1n) &&
    (isFixed(tested) || low === BELOW_ALL || high === ABOVE_ALL);
  if (ranges.length === 0 || ranges.some(isWhole))
    return ranges.length > 0 === holds ? TRUE : FALSE;
  if (ranges.some((one) => isSingle(one) && one.low.text === tested.text))
    return holds ? TRUE : FALSE;
  if (
    isCondition(tested) &&
    ranges.length === 1 &&
    isNumber(ranges[0].low) &&
    isSingle(ranges[0])
  ) {
    const { value } = ranges[0].low;
    if (value < 2n) return (value === 1n) === holds ? tested : not(tested);
  }
  const isIn = ranges.some(
    ({ low, high }) => low.value <= tested.value && tested.value <= high.value,
  );
  const parts = [tested, ...ranges.flatMap(({ low, high }) => [low, high])];
  const made = madeOf(parts, BigInt(isIn === holds), BINDING.compare);
  return {
    ...made,
    ...BIT,
    kind: 'among',
    tested,
    ranges,
    holds,
    text: amongText(tested, ranges, holds),
  };
}

function isFixed({ kind }: Snippet): boolean {
  return kind === 'number' || kind === 'member';
}

function amongText(tested: Snippet, ranges: readonly ValueRange[], holds: boolean): string {
  const { least, most } = wordFor(tested);
  const side = sideText(
    tested,
    least < 0n && !ranges.every((one) => isSingle(one) && !isNegative(one.low)),
  );
  const [{ low, high }] = ranges;
  if (ranges.length === 1 && isSingle(ranges[0])) {
    const isBit = liesWithin(tested, BIT) && isNumber(low, 1n) && !holds;
    return isBit ? `${side} == 0` : `${side} ${holds ? '==' : '!='} ${sideText(low)}`;
  }
  const isUpper = high !== ABOVE_ALL;
  if (ranges.length === 1 && (!isUpper || low === BELOW_ALL || isNumber(low, least))) {
    const [limit, step] = isUpper ? [high, 1n] : [low, -1n];
    // `x < N` is right where `N - 1` would wrap.
    const isStrict = offsetOf(limit).offset === -step;
    const relation = (isUpper === holds ? '<' : '>') + (isStrict === holds ? '' : '=');
    return `${side} ${relation} ${sideText(isStrict ? plus(limit, step) : limit)}`;
  }
  const ends = new Map([
    [BELOW_ALL, least < 0n ? '-0x8000_0000' : '0'],
    [ABOVE_ALL, most < 1n << 31n ? '0x7fff_ffff' : '0xffff_ffff'],
  ]);
  const list = ranges.map((range) => {
    const limits = [range.low, range.high].map((limit) => ends.get(limit) ?? limit.text);
    return isSingle(range) ? limits[0] : `[${limits.join(', ')}]`;
  });
  const text = `${side} inside {${list.join(', ')}}`;
  return holds ? text : `!(${text})`;
}

function sideText(side: Snippet, isSigned = false): string {
  return isSigned ? `signed(${side.text})` : bound(side, BINDING.sum);
}
