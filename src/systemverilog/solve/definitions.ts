// A variable that an equality fixes is not drawn. It is written as a formula, and its other clauses
// become clauses on that formula.

import { clausesOf, rewritten, type Clause, type Variable } from '../translate/problem.js';
import { attempt, Unsupported } from '../unsupported.js';
import { substituted, valueNow } from '../values/parts.js';
import { isOpen, isSingle } from '../values/ranges.js';
import {
  cut,
  draw,
  joined,
  liesWithin,
  minus,
  plus,
  spanning,
  ZERO,
  type Snippet,
} from '../values/snippet.js';
import { isPlain, narrow } from './narrow.js';
import { domainOf } from './solutions.js';
import { isDistCondition, type Layers } from './stages.js';

export interface Defined {
  readonly variable: Variable;
  readonly value: Snippet;
  readonly clause: Clause;
}

/** A formula that repeats others can double at each step. */
const LONGEST_FORMULA = 2000;

/** The one value of `variable` for which an equality holds, where Rvs can say it. */
export function solvedFor(variable: Variable, equality: Snippet): Snippet | undefined {
  const [left, right] = sidesOf(equality);
  return left && solvedFrom(variable, left, right);
}

/** The same, for the sides of an equality. */
export function solvedFrom(
  { name, draw: own }: Variable,
  a: Snippet,
  b: Snippet,
): Snippet | undefined {
  const has = ({ draws }: Snippet): boolean => draws.includes(name);
  function isolate(side: Snippet, other: Snippet): Snippet | undefined {
    if (has(other)) return has(side) ? undefined : isolate(other, side);
    if (side.kind === 'draw') return has(side) ? other : undefined;
    if (side.kind === 'cut') return side.width === 32 ? isolate(side.whole, other) : undefined;
    if (side.kind !== 'operation') return undefined;
    const { left, operator, right } = side;
    const [inner, rest] = has(left) ? [left, right] : [right, left];
    if (has(rest)) return undefined;
    if (operator === '^') return isolate(inner, joined(other, '^', rest));
    if (operator === '+') return isolate(inner, minus(other, rest));
    if (operator !== '-') return undefined;
    return isolate(inner, inner === left ? plus(other, rest) : minus(rest, other));
  }
  const value = isolate(a, b);
  return value && (value.draws.length > 0 ? cut(value, 32, own.least < 0n) : value);
}

function sidesOf(equality: Snippet): Snippet[] {
  if (equality.kind === 'compare')
    return equality.relation === '==' ? [equality.left, equality.right] : [];
  const isOne =
    equality.kind === 'among' &&
    equality.holds &&
    equality.ranges.length === 1 &&
    isSingle(equality.ranges[0]);
  return isOne ? [equality.tested, equality.ranges[0].low] : [];
}

/** Takes out each variable that can be defined. A definition names only those after it, or those that are drawn. */
export function withoutDefined(
  variables: readonly Variable[],
  given: readonly Clause[],
  layers: Layers,
): { defined: Defined[]; clauses: readonly Clause[] } {
  const defined: Defined[] = [];
  const byName = new Map(variables.map((one) => [one.name, one]));
  let clauses = given;

  function definitionIn(clause: Clause): Defined | undefined {
    const { guards, body, isSoft, dist } = clause;
    if (
      isSoft ||
      guards.length > 0 ||
      dist ||
      body.text.length > LONGEST_FORMULA ||
      sidesOf(body).length === 0
    )
      return undefined;
    const uses = (name: string): Clause[] => clauses.filter(({ draws }) => draws.includes(name));
    const found = body.draws.flatMap((name) => {
      const variable = byName.get(name);
      const value =
        variable && !variable.source.isMemory && attempt(() => solvedFor(variable, body));
      if (!variable || !value || value instanceof Unsupported) return [];
      const isPlainSide = sidesOf(body).some(
        (side) => (side.kind === 'cut' ? side.whole : side).text === name,
      );
      const own = uses(name);
      // A constant need be put in only where other clauses name the variable.
      if (value.draws.length === 0)
        return isPlainSide && own.length > 1 ? { variable, value, clause, rank: 0 } : [];
      const isWeighed = own.some(
        (one) => one.dist?.draws.includes(name) || isDistCondition(name, one),
      );
      const isEarly = value.draws.some((other) => layers.of(other) > layers.of(name));
      if (isWeighed || isEarly || variable.source.declared?.kind === 'randc') return [];
      return {
        variable,
        value,
        clause,
        rank: (isPlainSide ? 0 : 1000) + (variable.type ? own.length : 0),
      };
    });
    return found
      .reverse()
      .sort((a, b) => a.rank - b.rank)
      .at(0);
  }

  for (let next; (next = firstOf(clauses, definitionIn));) {
    const { variable, value, clause } = next;
    const replace = (own: Snippet): Snippet => (own.text === variable.name ? value : own);
    const mayNotFit = variable.type !== undefined || value.draws.length > 0;
    const fits = mayNotFit
      ? clausesOf({ ...clause, body: substituted(domainOf(variable), replace) })
      : [];
    clauses = clauses.flatMap((one) =>
      one === clause ? fits : one.draws.includes(variable.name) ? rewritten(one, replace) : one,
    );
    defined.unshift(next);
  }
  return { defined, clauses };
}

function firstOf<T>(
  clauses: readonly Clause[],
  find: (clause: Clause) => T | undefined,
): T | undefined {
  for (const clause of clauses) {
    const found = find(clause);
    if (found) return found;
  }
  return undefined;
}

/** It holds in every row, and tests one variable against constants. */
export function isLimit({ guards, body, isSoft, draws }: Clause): boolean {
  return guards.length === 0 && !isSoft && draws.length === 1 && isPlain(body);
}

/** Gives variables the bounds that their limits prove, so that other clauses need fewer masks, signs and bits. */
export function tightened(
  variables: readonly Variable[],
  clauses: readonly Clause[],
): { variables: Variable[]; clauses: Clause[] } {
  const draws = new Map<string, Snippet>();
  const own = variables.map((variable) => {
    const limits = clauses.filter((clause) => isLimit(clause) && clause.draws[0] === variable.name);
    const narrowed = attempt(() =>
      narrow(
        variable,
        limits.map((clause) => ({ clause, body: clause.body })),
      ),
    );
    if (narrowed instanceof Unsupported || limits.length === 0) return variable;
    const { least, most } = variable.draw;
    const ends = narrowed.items[0].ranges.flatMap((range) => {
      const [low, high] = [range.low, range.high].map((limit) => valueNow(limit));
      const isProved = narrowed.assumptions.proves(ZERO, range.low);
      return isOpen(range)
        ? [least < 0n && isProved ? 0n : least, most]
        : [low, high < most ? high : most];
    });
    if (!liesWithin(spanning(ends), variable.draw)) return variable;
    draws.set(variable.name, draw(variable.name, spanning(ends)));
    return { ...variable, draw: draws.get(variable.name) ?? variable.draw };
  });
  const replace = (one: Snippet): Snippet => draws.get(one.text) ?? one;
  const isKept = (clause: Clause): boolean => isLimit(clause) || clause.dist !== undefined;
  return {
    variables: own,
    clauses: clauses.flatMap((clause) => (isKept(clause) ? clause : rewritten(clause, replace))),
  };
}
