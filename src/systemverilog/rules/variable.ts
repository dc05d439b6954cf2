import type { Span } from '../../syntax/source.js';
import { lineOf, type Node } from '../read/parse.js';
import type { Constraint, Guard, Scope } from '../read/scope.js';
import type { Target } from '../gather/frame.js';

/** A constraint on one variable, which holds where its guards do. */
export interface Rule extends Constraint {
  readonly node: Node;
  readonly scope: Scope;
  readonly blockName: string | undefined;
  /** The nodes that name its own variable. */
  readonly subjects: ReadonlySet<Node>;
  /** The guards that ask about that variable itself, which are not among `guards`. */
  readonly ownGuards: readonly Guard[];
  /** The nodes of its guards that name other random variables. */
  readonly draws: ReadonlyMap<Node, RandomVariable>;
}

/** A constraint that is left out. */
export interface Omission {
  readonly span: Span;
  /** On one line, with its conditions. */
  readonly text: string;
  /** The end of the sentence "it is left out, since…". */
  readonly reason: string;
}

export interface RandomVariable extends Target {
  /** Its declaration, or where it is first named. */
  readonly span: Span;
  /** Where a `dist` weighs the values of an expression, that expression. */
  readonly expression?: Node;
  readonly rules: Rule[];
  readonly lacks: Omission[];
  /** The variables that the text has solved before it. */
  readonly after: Set<RandomVariable>;
}

export function omissionOf(
  constraint: Constraint & { ownGuards?: readonly Guard[] },
  reason: string,
): Omission {
  const { span, soft, guards, ownGuards = [] } = constraint;
  const conditions = [...guards, ...ownGuards].map(
    ({ span: own, holds }) => `if (${holds ? lineOf(own) : negation(lineOf(own))}) `,
  );
  return { span, reason, text: `${conditions.join('')}${soft ? 'soft ' : ''}${lineOf(span)}` };
}

export function negation(condition: string): string {
  const [, mark, name] = /^(!?)([\w.:]+)$/.exec(condition) ?? [];
  return name ? (mark ? name : `!${name}`) : `!(${condition})`;
}

/** The variables that the conditions of its rules ask about. */
export function askedBy({ rules }: RandomVariable): RandomVariable[] {
  return [...new Set(rules.flatMap(({ draws }) => [...draws.values()]))];
}

/** These, and all that `next` leads to from them. */
export function reached(
  first: Iterable<RandomVariable>,
  next: (variable: RandomVariable) => Iterable<RandomVariable>,
): Set<RandomVariable> {
  const all = new Set(first);
  for (const variable of all) for (const other of next(variable)) all.add(other);
  return all;
}
