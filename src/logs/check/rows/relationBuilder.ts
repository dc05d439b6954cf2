import type { Supports } from '../../../analysis/onDemand.js';
import { intervalsOf } from '../../../program/constants.js';
import { COMPARE, flipFor, isInside } from '../../../program/operators.js';
import { recordOf, type VariableSymbol } from '../../../program/symbols.js';
import type { CompareExpression, Expression, Name } from '../../../syntax/ast.js';
import { membership } from '../values/membership.js';
import {
  among,
  anyOf,
  applied,
  binary,
  mapped,
  MOST_LISTED,
  settled,
  unary,
  type Relation,
} from './relation.js';

const MOST_NODES = 2000;
const [FALSE, TRUE] = [0, 1].map((value) => settled(() => value, false));
const EITHER = among([0, 1]);

/** A logged value that a relation rests on. */
export interface Read {
  readonly symbol: VariableSymbol;
  /** It is that of the row before. */
  readonly back: boolean;
  /** The rule that reads it. */
  readonly rule: Expression | undefined;
  /** As a signed word. Whoever asks the relation fills it in first. */
  value: number;
}

/** What the log has of the row. */
export interface RowView {
  /** Whether the row draws it once, in its own turn, so that its last value is that of a row. */
  isInTurn(symbol: VariableSymbol): boolean;
  isLogged(symbol: VariableSymbol, looks: boolean): boolean;
}

/** A rule that was broken, or a condition with the side that it chose. */
export interface Reason {
  readonly condition: Expression;
  readonly chosen?: { readonly holds: boolean; readonly side: Expression };
}

/** Where an expression stands. */
interface Context {
  readonly owner: VariableSymbol;
  /** The member of the row whose draw it is part of. */
  readonly turn: VariableSymbol;
  readonly rule?: Expression;
  /** In the owner's own rule, the value on trial. */
  readonly trial?: Relation;
}

/** Works out from its text what a variable can be, given the logged values that it reads or looks at. */
export class RelationBuilder {
  readonly reads: Read[] = [];
  /** Variables that the log lacks, and whose values follow from those that it has. */
  readonly derived = new Set<VariableSymbol>();
  /** The last condition that decided anything while a relation was asked. A finding quotes it. */
  reason: Reason | undefined;
  private nodes = 0;

  constructor(
    private readonly supports: Supports,
    private readonly view: RowView,
  ) {}

  /** Of a member of the row, under these rules of its struct. */
  member(owner: VariableSymbol, rules: readonly Expression[]): Relation {
    const context = { owner, turn: owner };
    const own = this.build(owner.definition.expression, context);
    return rules.reduce((operand, rule) => this.ruled(operand, rule, context, false), own);
  }

  private build(node: Expression, context: Context): Relation {
    const made = ++this.nodes > MOST_NODES ? undefined : this.make(node, context);
    if (made?.bound && made.few && made.few.most <= MOST_LISTED) return made;
    const support = this.supports.of(node, context.owner);
    const values = support.list(MOST_LISTED);
    const words = values && Array.from(values.keys(), (value) => value | 0);
    if (made?.bound) {
      const list = made.few?.list ?? (() => words?.filter(made.allows) ?? []);
      return words ? { ...made, few: { most: words.length, list } } : made;
    }
    if (words?.length === 1) return settled(() => words[0], false);
    const has = membership(support);
    return { few: words && among(words).few, bound: false, allows: (value) => has(value >>> 0) };
  }

  private make(node: Expression, context: Context): Relation | undefined {
    const build = (part: Expression): Relation => this.build(part, context);
    switch (node.kind) {
      case 'group':
      case 'done':
        return build(node.operand);
      case 'name':
        return node.looks ? this.read(node, true, context) : this.drawn(node, context);
      case 'copy':
        return this.drawn(node.variable, context);
      case 'prev':
        return this.read(node.variable, false, context);
      case 'unary':
        return unary(node.operator, build(node.operand));
      case 'binary':
        return binary(node.operator, build(node.left), build(node.right));
      case 'pattern':
      case 'sample':
      case 'pool':
        return anyOf(node.entries.map(({ value }) => build(value)));
      case 'compare':
        return this.compare(node, context);
      case 'inside': {
        const { symbols } = this.supports.build.program;
        const intervals = intervalsOf(node, { symbols, struct: context.owner.struct });
        return mapped(build(node.operand), (value) => +isInside(value, intervals));
      }
      case 'not':
        return mapped(build(node.operand), (value) => +(value === 0));
      case 'junction': {
        const [left, right] = [node.left, node.right].map((side) => this.truth(side, context));
        return this.choose(left, node.operator === '&&' ? [FALSE, right] : [right, TRUE]);
      }
      case 'choice': {
        const { condition, yes, no } = node;
        const reasons = [no, yes].map((side, i) => ({ condition, chosen: { holds: i > 0, side } }));
        return this.choose(this.truth(condition, context), [build(no), build(yes)], reasons);
      }
      case 'rule':
        return this.ruled(build(node.operand), node.condition, context, true);
      case 'number':
      case 'once':
      case 'range':
      case 'sequence':
      case 'expand':
      case 'shape':
        return undefined;
    }
  }

  private drawn(name: Name, context: Context): Relation | undefined {
    const owner = this.supports.symbol(name, context.owner);
    // A field may give its value of a record that was drawn rows ago.
    if (owner?.kind !== 'variable' || recordOf(owner)) return undefined;
    return this.build(owner.definition.expression, { ...context, owner, trial: undefined });
  }

  /** A look, or a `.prev`. */
  private read(name: Name, looks: boolean, context: Context): Relation | undefined {
    const { supports, view } = this;
    const { owner, turn, rule, trial } = context;
    const symbol = supports.symbol(name, owner);
    if (symbol?.kind !== 'variable' || (looks && symbol.constant !== undefined)) return undefined;
    const isTried = supports.build.program.reads.get(name) === 'trial';
    if (isTried && symbol === owner && trial) return trial;
    if (!view.isInTurn(symbol)) return undefined;
    const isAhead = symbol.index < turn.index && !(recordOf(turn) && symbol.struct === turn.struct);
    const read = { symbol, back: !isTried && !isAhead, rule, value: 0 };
    if (view.isLogged(symbol, looks)) {
      this.reads.push(read);
      return settled(() => read.value, true);
    }
    if (read.back) return undefined;
    const derived = this.build(symbol.definition.expression, { owner: symbol, turn: symbol, rule });
    if (derived.value) this.derived.add(symbol);
    return derived;
  }

  private compare(node: CompareExpression, context: Context): Relation | undefined {
    const { operator, signed } = node;
    const [left, right] = [node.left, node.right].map((side) => {
      const relation = this.build(side, context);
      const isFew = relation.few && relation.few.most <= MOST_LISTED;
      if (isFew || signed || operator === '==' || operator === '!=') return relation;
      // Where any value is less or greater than another, the least or the greatest is.
      const { min, max } = this.supports.of(side, context.owner);
      return among([min | 0, max | 0]);
    });
    const [flip, holds] = [flipFor(signed), COMPARE[operator]];
    return applied(left, right, (a, b) => +holds(a ^ flip, b ^ flip));
  }

  /** A value as a condition, which is 1 or 0. */
  private truth(node: Expression, context: Context): Relation {
    return mapped(this.build(node, context), (value) => +(value !== 0)) ?? EITHER;
  }

  /** `sides` and `reasons` are for the condition's values, 0 and 1. */
  private choose(condition: Relation, sides: Relation[], reasons?: Reason[]): Relation {
    const { value: holds, few } = condition;
    const bound = [condition, ...sides].some((part) => part.bound);
    const chosen = (outcome: number): Relation => {
      this.reason = reasons?.[outcome] ?? this.reason;
      return sides[outcome];
    };
    if (holds && sides.every(({ value }) => value))
      return settled(() => chosen(holds()).value?.() ?? NaN, bound);
    const open = (): Relation[] => {
      const outcomes = few?.list();
      return outcomes?.length === 1 ? [chosen(outcomes[0])] : sides;
    };
    return { ...anyOf(sides, open), bound };
  }

  /** With `isOwn` the rule follows a definition, and is asked about each value. A struct's rule reads logged fields. */
  private ruled(
    operand: Relation,
    condition: Expression,
    context: Context,
    isOwn: boolean,
  ): Relation {
    let tried = 0;
    const trial = isOwn ? settled(() => tried, true) : undefined;
    const holds = this.truth(condition, { ...context, rule: condition, trial });
    if (!holds.bound) return operand;
    const allows = (value: number): boolean => {
      if (!operand.allows(value)) return false;
      tried = value;
      if (holds.allows(1)) return true;
      this.reason = { condition };
      return false;
    };
    return { allows, value: operand.value, few: operand.few, bound: true };
  }
}
