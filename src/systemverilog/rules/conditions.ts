import { codeOf, lineOf, operatorOf, pathOf, withoutGroups, type Node } from '../read/parse.js';
import type { Guard } from '../read/scope.js';
import { attempt, NO_SOLVER, Unsupported } from '../unsupported.js';
import { Assumptions } from '../values/assumptions.js';
import { Expressions, type Operand } from '../values/expressions.js';
import { ABOVE_ALL, BELOW_ALL, isOpen, isSingle, outside, single } from '../values/pieces.js';
import { wishApart, within, type Cutter, type Piece } from '../values/pieces.js';
import { INT } from '../values/readNumber.js';
import type { Symbols } from '../values/symbols.js';
import { literal, ONE, ZERO, type Term } from '../values/term.js';
import { not } from '../values/truth.js';
import type { Type } from '../values/type.js';
import { ValueReader } from '../translate/valueReader.js';
import type { RandomVariable, Rule } from './variable.js';

/** The last draw of a variable that is written already. */
export interface Draw extends Operand {
  readonly type: Type | undefined;
  /** The values that it may have, where no change to a constant can add to them. */
  readonly values: readonly Piece[] | undefined;
}

/** A test of one value, or one or all of several tests. */
type Test =
  | { readonly key: string; readonly all: readonly Piece[]; readonly pieces: readonly Piece[] }
  | { readonly isAny: boolean; readonly goals: readonly Goal[] };

interface Goal {
  readonly test: Test;
  readonly holds: boolean;
}

export interface Condition {
  readonly text: string;
  /** 1 or 0. */
  readonly truth: Term;
  readonly goal: Goal;
}

/** That a condition holds, or that it does not. */
export interface Outcome {
  readonly condition: Condition;
  readonly holds: boolean;
}

const EVERYTHING = [{ low: BELOW_ALL, high: ABOVE_ALL }];

/** After this many steps, outcomes are taken to be possible together, which only adds a branch. */
const MOST_STEPS = 2000;

/** Reads the guards of one group's rules, and tells which of their outcomes can come together. */
export class Conditions {
  private readonly known = new Map<string, Condition>();
  /** Names from elsewhere that some value is compared with, which are taken to be members. */
  private readonly members = new Map<string, Map<string, Piece>>();
  private readonly cutter: Cutter = { assumptions: new Assumptions(), mayBeEnum: true };

  constructor(
    private readonly symbols: Symbols,
    private readonly draws: ReadonlyMap<RandomVariable, Draw>,
  ) {}

  outcomeOf(guard: Guard, rule: Rule): Outcome {
    if (!guard.node) throw new Unsupported(NO_SOLVER);
    let { holds } = guard;
    let node = withoutGroups(guard.node);
    for (; operatorOf(node) === '!'; holds = !holds) node = withoutGroups(node.children[1]);
    const draws = new Map<Node, Draw>();
    for (const [mention, variable] of rule.draws) {
      const draw = this.draws.get(variable);
      if (!draw) throw new Unsupported('the values in its condition are not known');
      draws.set(mention, draw);
    }
    const expressions = new Expressions(this.symbols, rule.scope, draws);
    // `a != b` and `a == b` are one condition.
    const isUnequal = operatorOf(node) === '!=';
    const [a, , b] = node.children;
    const text = isUnequal ? `${lineOf(a)} == ${lineOf(b)}` : lineOf(node);
    const formula = expressions.truthOf(node);
    const truth = expressions.flagOf(text, isUnequal ? not(formula) : formula);
    // Its branches assume this later, when the rule can no longer be left out.
    if (!truth.drawn) new Assumptions().admit([truth]);
    const goal = this.goalOf(node, !isUnequal, expressions, draws);
    const condition = this.known.get(truth.text) ?? { text, truth, goal };
    this.known.set(truth.text, condition);
    return { condition, holds: holds !== isUnequal };
  }

  arePossible(outcomes: readonly Outcome[]): boolean {
    const isRuledOut = ({ condition: { truth }, holds }: Outcome): boolean =>
      truth.isLiteral === true && (truth.value === 1n) !== holds;
    let steps = 0;
    const search = (goals: readonly Goal[], left: ReadonlyMap<string, Piece[]>): boolean => {
      if (goals.length === 0 || steps++ > MOST_STEPS) return true;
      const [{ test, holds }, ...rest] = goals;
      if ('goals' in test) {
        const inner = test.goals.map((goal) => turned(goal, holds));
        if (test.isAny !== holds) return search([...inner, ...rest], left);
        return inner.some((goal) => search([goal, ...rest], left));
      }
      const values = (holds ? within : outside)(
        left.get(test.key) ?? test.all,
        test.pieces,
        this.cutter,
      );
      return values.length > 0 && search(rest, new Map(left).set(test.key, values));
    };
    const goals = outcomes.map(({ condition, holds }) => turned(condition.goal, holds));
    return !outcomes.some(isRuledOut) && search(goals, new Map());
  }

  /** Members start with values of their own. */
  addWishes(assumptions: Assumptions): void {
    for (const members of this.members.values()) wishApart([...members.values()], assumptions);
  }

  private goalOf(
    whole: Node,
    holds: boolean,
    expressions: Expressions,
    draws: ReadonlyMap<Node, Draw>,
  ): Goal {
    const node = withoutGroups(whole);
    const [a, b, c] = node.children;
    const operator = operatorOf(node);
    if (operator === '!') return this.goalOf(b, !holds, expressions, draws);
    if (operator === '&&' || operator === '||') {
      const goals = [a, c].map((side) => this.goalOf(side, true, expressions, draws));
      return { test: { isAny: operator === '||', goals }, holds };
    }
    const subject = pathOf(node) === undefined && a ? withoutGroups(a) : node;
    const goal =
      pathOf(subject) !== undefined &&
      attempt(() => this.testOf(node, subject, expressions, draws));
    if (goal && !(goal instanceof Unsupported)) return turned(goal, holds);
    const key = `${expressions.truthOf(node).text} ${codeOf(node)}`;
    return { test: { key, all: [{ low: ZERO, high: ONE }], pieces: [single(ONE)] }, holds };
  }

  /** Undefined unless `node` compares `subject` with known values, or with members. */
  private testOf(
    node: Node,
    subject: Node,
    expressions: Expressions,
    draws: ReadonlyMap<Node, Draw>,
  ): Goal | undefined {
    const draw = draws.get(subject);
    const { text: key, most } = expressions.read(subject, INT, 0n).term;
    const largest = (): Term => {
      throw new Unsupported(NO_SOLVER);
    };
    const cutter = { assumptions: new Assumptions(), mayBeEnum: true };
    const reader = new ValueReader(expressions, { name: key, type: draw?.type, largest }, cutter);
    const found = reader.testOf(node, true, (one) => one === subject);
    if (!found) return undefined;
    const { pieces, excludes } = found;
    if (!pieces.some(isOpen)) {
      const all =
        draw?.values?.some(isOpen) === false
          ? draw.values
          : most
            ? [{ low: ZERO, high: literal(most) }]
            : EVERYTHING;
      return { test: { key, all, pieces }, holds: !excludes };
    }
    const isMember = (piece: Piece): boolean =>
      isSingle(piece) && piece.low.isForeign === true && /^[A-Z]/.test(piece.low.text);
    if (!pieces.every(isMember)) return undefined;
    const members = this.members.get(key) ?? new Map<string, Piece>();
    this.members.set(key, members);
    const numbered = (piece: Piece): Piece => {
      members.set(piece.low.text, piece);
      return single(literal(BigInt([...members.keys()].indexOf(piece.low.text))));
    };
    const all = draw?.values?.every(isMember) ? draw.values.map(numbered) : EVERYTHING;
    return {
      test: { key: `members of ${key}`, all, pieces: pieces.map(numbered) },
      holds: !excludes,
    };
  }
}

function turned({ test, holds }: Goal, same: boolean): Goal {
  return { test, holds: holds === same };
}
