import type { Span } from '../../syntax/source.js';
import { lineOf, type Node } from '../read/parse.js';
import type { Constraint, Guard, Scope } from '../read/scope.js';
import type { Located } from './frame.js';

export interface RandomVariable extends Located {
  /** Its declaration, or where it is first named. */
  readonly span: Span;
  /** Constraints on it that are left out. They also change the variables that it is tied to. */
  readonly lacks: Omission[];
  /** What `post_randomize` does to it and Rvs does not. */
  readonly lacksAfterwards: Omission[];
}

/** An expression with the random variables that it names. */
export interface Bound {
  readonly node: Node;
  readonly scope: Scope;
  readonly draws: ReadonlyMap<Node, RandomVariable>;
}

export interface BoundConstraint extends Bound, Omit<Constraint, 'node'> {
  readonly blockName: string | undefined;
  /** The statement that it is a part of. A soft one is kept or dropped whole. */
  readonly whole: Constraint;
  /** The conditions of each `disable soft` that drops it. */
  readonly disabledIf: { readonly guards: readonly Guard[]; readonly scope: Scope }[];
}

/** A plain assignment in `post_randomize`. */
export interface Assignment extends Bound {
  readonly span: Span;
  readonly variable: RandomVariable;
}

/** A constraint that is left out, or whose shares may differ. */
export interface Omission {
  readonly span: Span;
  /** On one line, with its conditions. */
  readonly text: string;
  /** The end of a sentence, after "since". */
  readonly reason: string;
  /** It holds in every row, and only the shares are in doubt. */
  readonly holds?: boolean;
}

/** What is written to a memory changes the next call, and with it all that is tied to the memory. */
export function lackAfterwards(variable: RandomVariable, omission: Omission): void {
  (variable.isMemory ? variable.lacks : variable.lacksAfterwards).push(omission);
}

export function omissionOf({ span, soft, guards }: Constraint, reason: string): Omission {
  const conditions = guards.map(
    ({ span: own, holds }) => `if (${holds ? lineOf(own) : negation(lineOf(own))}) `,
  );
  return { span, reason, text: `${conditions.join('')}${soft ? 'soft ' : ''}${lineOf(span)}` };
}

function negation(condition: string): string {
  const [, mark, name] = /^(!?)([\w.:]+)$/.exec(condition) ?? [];
  return name ? (mark ? name : `!${name}`) : `!(${condition})`;
}
