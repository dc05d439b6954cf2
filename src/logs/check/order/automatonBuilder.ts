import { WORD } from '../../../model/bounds.js';
import { Shares, type Supports } from '../../../analysis/onDemand.js';
import { applyBinary, divides } from '../../../program/operators.js';
import { recordOf, type VariableSymbol } from '../../../program/symbols.js';
import type {
  BinaryExpression,
  BinaryOperator,
  ChoiceExpression,
  Expression,
  ListExpression,
  Name,
  SequenceExpression,
} from '../../../syntax/ast.js';
import { partsOf } from '../../../syntax/partsOf.js';
import { isSteady } from '../once/onceValues.js';
import { membership } from '../values/membership.js';
import { listAutomaton } from './listAutomaton.js';
import { constant, free, once, sequence, wrapped, type OrderAutomaton } from './automaton.js';

const FIXED = new Set<Expression['kind']>(['number', 'group', 'pattern', 'sequence', 'name']);
const MOST_NODES = 5000;
const MOST_STEPS = 16;
const MOST_SPELT_OUT = 1024;
/** A side of a choice waits while the other is drawn, so its cycles are taken to last this much longer. */
const SIDE_SLOWNESS = 32;

/** An operator with a constant, which a value goes through on its way out. */
interface Operation {
  readonly operator: BinaryOperator;
  readonly operand: number;
  readonly operandFirst: boolean;
}

/** Where an expression stands: in whose definition, and under which operations, innermost first. */
interface Context {
  readonly owner: VariableSymbol;
  readonly operations: readonly Operation[];
}

/** Makes a variable's automaton from its text, so that it holds for every seed. */
export class AutomatonBuilder {
  /** The longest burst that an `r{}` may pick, and the longest cycle of any part. */
  longestPick = 1;
  longestCycle = 1;
  /** The entries of all lists, which is what one step may cost. */
  size = 0;
  /** Whether the automaton is made of patterns and constants alone, and so leaves no choice. */
  isFixed = true;
  private nodes = 0;
  private inSide = false;

  constructor(
    private readonly supports: Supports,
    /** Whether one place alone draws from this variable, and so sees all of its draws. */
    private readonly isPrivate: (symbol: VariableSymbol) => boolean,
  ) {}

  variable(owner: VariableSymbol, operations: readonly Operation[] = []): OrderAutomaton {
    const automaton = this.build(owner.definition.expression, { owner, operations });
    // The rules of its struct skip draws.
    if (recordOf(owner)) return this.free(this.supports.ofVariable(owner), operations, true);
    // What is drawn once stays the same, whoever else draws it.
    const stays =
      automaton.cycle === 1 && isSteady(owner.definition.expression, owner, this.supports);
    return stays || this.isPrivate(owner)
      ? automaton
      : this.free(this.supports.ofVariable(owner), operations, automaton.cycle === 1);
  }

  private build(node: Expression, context: Context): OrderAutomaton {
    const automaton =
      ++this.nodes > MOST_NODES ? free(() => true, false) : this.make(node, context);
    this.isFixed &&= FIXED.has(node.kind) && (automaton.ordered || automaton.only !== undefined);
    if (automaton.cycle < Infinity) this.noteCycle(automaton.cycle);
    return automaton;
  }

  private noteCycle(draws: number): void {
    const rows = this.inSide && draws > 1 ? draws * SIDE_SLOWNESS : draws;
    this.longestCycle = Math.max(this.longestCycle, rows);
  }

  private make(node: Expression, context: Context): OrderAutomaton {
    const { owner, operations } = context;
    const support = this.supports.of(node, owner);
    switch (node.kind) {
      case 'group':
        return this.build(node.operand, context);
      case 'done':
        return wrapped(this.build(node.operand, context), 'always');
      case 'once':
        return once(membership(this.through(support, operations)));
      case 'name':
      case 'copy':
        if (node.kind === 'name' && node.looks) return this.free(support, operations, true);
        return this.named(
          node.kind === 'name' ? node : node.variable,
          node.kind === 'copy',
          context,
        );
      case 'unary': {
        const negation = {
          operator: '-',
          operand: node.operator === '-' ? 0 : -1,
          operandFirst: true,
        } as const;
        return this.build(node.operand, { owner, operations: [negation, ...operations] });
      }
      case 'binary':
        return this.binary(node, context);
      case 'sequence':
        return this.sequence(node, context);
      case 'pattern':
      case 'sample':
      case 'pool':
        return this.list(node, context);
      case 'choice':
        return this.choice(node, context);
      case 'rule':
      case 'compare':
      case 'inside':
      case 'junction':
      case 'not':
        // Their parts are built only for the lengths of their cycles.
        for (const part of partsOf(node)) this.build(part, { owner, operations: [] });
        return this.free(support, operations, true);
      case 'shape':
      case 'number':
      case 'range':
      case 'expand':
        return this.free(support, operations, true);
      case 'prev':
        return this.free(support, operations, false);
    }
  }

  private named(name: Name, isCopy: boolean, { owner, operations }: Context): OrderAutomaton {
    const symbol = this.supports.symbol(name, owner);
    if (symbol?.kind !== 'variable')
      return this.free(this.supports.of(name, owner), operations, true);
    // Draws at build may have left it within a cycle.
    const inner = isCopy
      ? this.build(symbol.definition.expression, { owner: symbol, operations })
      : this.variable(symbol, operations);
    return wrapped(inner, 'own');
  }

  /** A value does not tell which side gave it, so the order of neither is followed. */
  private choice(node: ChoiceExpression, context: Context): OrderAutomaton {
    const { inSide } = this;
    this.build(node.condition, { ...context, operations: [] });
    this.inSide = true;
    const sides = [node.yes, node.no].map((side) => this.build(side, context));
    this.inSide = inSide;
    const alwaysDone = sides.every(({ cycle }) => cycle === 1);
    return this.free(this.supports.of(node, context.owner), context.operations, alwaysDone);
  }

  private binary(node: BinaryExpression, { owner, operations }: Context): OrderAutomaton {
    const sides = [node.left, node.right];
    const [left, right] = sides.map((side) => this.supports.of(side, owner).only);
    const operand = right ?? left;
    const operandFirst = right === undefined;
    const follows =
      operand !== undefined && !(divides(node.operator) && (operandFirst || operand === 0));
    const [a, b] = sides.map((side, i) =>
      this.build(side, {
        owner,
        operations:
          follows && i === +operandFirst
            ? [{ operator: node.operator, operand, operandFirst }, ...operations]
            : [],
      }),
    );
    const alwaysDone = a.cycle === 1 && b.cycle === 1;
    if (!follows) return this.free(this.supports.of(node, owner), operations, alwaysDone);
    return wrapped(operandFirst ? b : a, alwaysDone ? 'always' : 'maybe');
  }

  private sequence(node: SequenceExpression, { owner, operations }: Context): OrderAutomaton {
    for (const arg of node.args) this.build(arg, { owner, operations: [] });
    const [first, end, step] = this.supports.argumentsOf(node, owner);
    const counts = this.supports.build.dialect === 'standard' ? end : crateCount(first, end, step);
    const [start, stride, count] = [first.only, step.only, counts?.only];
    this.noteCycle(counts?.max ?? Math.min(WORD, end.max + first.max));
    this.isFixed &&= start !== undefined && stride !== undefined && count !== undefined;
    const steps = step.list(MOST_STEPS);
    if (!steps || !operations.every(keepsSteps)) {
      if (start === undefined || stride === undefined || !count || count > MOST_SPELT_OUT) {
        return this.free(this.supports.of(node, owner), operations, false);
      }
      const values = Array.from({ length: count }, (_, i) =>
        constant(apply(start + Math.imul(i, stride), operations)),
      );
      return listAutomaton(
        'pattern',
        values,
        values.map(() => 1),
      );
    }
    const outSteps = Array.from(
      steps.keys(),
      (one) => (apply(one, operations) - apply(0, operations)) | 0,
    );
    const mostCount = counts?.max ?? Infinity;
    const [outStep] = outSteps;
    const placed =
      start !== undefined &&
      steps.size === 1 &&
      outStep !== 0 &&
      Math.abs(outStep) * mostCount <= WORD;
    return sequence({
      first: membership(this.through(first, operations)),
      steps: outSteps,
      isCount: counts ? membership(counts) : () => true,
      mostCount,
      placeOf: placed
        ? (value) =>
            ((Math.sign(outStep) * (value - apply(start, operations))) >>> 0) / Math.abs(outStep)
        : undefined,
    });
  }

  private list(node: ListExpression, context: Context): OrderAutomaton {
    const { owner, operations } = context;
    const entries: OrderAutomaton[] = [];
    const weights: number[] = [];
    let known = true;
    for (const [i, { weight: written, value }] of node.entries.entries()) {
      const weight = written ? this.supports.of(written, owner).only : 1;
      if (weight === 0) continue;
      const symbol = value.kind === 'name' ? this.supports.symbol(value, owner) : undefined;
      const values =
        symbol?.kind === 'enum'
          ? symbol.members.map((member) => member.value)
          : value.kind === 'expand' && this.supports.expansion(node, i);
      known &&= weight !== undefined && values !== undefined;
      for (const entry of values
        ? values.map((one) => constant(apply(one, operations)))
        : [this.build(value, context)]) {
        entries.push(entry);
        weights.push(weight ?? 1);
        if (node.kind === 'sample') this.longestPick = Math.max(this.longestPick, entry.cycle);
      }
    }
    this.size += entries.length;
    // Where a weight or an expansion was drawn at build, only each entry's own order is known.
    return known || node.kind === 'sample'
      ? listAutomaton(node.kind, entries, weights)
      : wrapped(listAutomaton('sample', entries, weights), 'maybe');
  }

  private free(
    support: Shares,
    operations: readonly Operation[],
    alwaysDone: boolean,
  ): OrderAutomaton {
    const values = this.through(support, operations);
    return values.only !== undefined && alwaysDone
      ? constant(values.only)
      : free(membership(values), alwaysDone);
  }

  private through(support: Shares, operations: readonly Operation[]): Shares {
    return operations.reduce((values, { operator, operand, operandFirst }) => {
      const other = Shares.of(operand);
      return this.supports.combine(
        operator,
        operandFirst ? other : values,
        operandFirst ? values : other,
      );
    }, support);
  }
}

function apply(value: number, operations: readonly Operation[]): number {
  for (const { operator, operand, operandFirst } of operations) {
    const [a, b] = operandFirst ? [operand, value] : [value, operand];
    value = applyBinary(operator, a | 0, b | 0);
  }
  return value >>> 0;
}

/** Whether it turns equal steps into equal steps. */
function keepsSteps({ operator, operandFirst }: Operation): boolean {
  return '+-*'.includes(operator) || (operator === '<<' && !operandFirst);
}

/** The length of a cycle in `rvs-0.5`, where the arguments are constants and it does not wrap. */
function crateCount(
  { only: first }: Shares,
  { only: last }: Shares,
  { only: step }: Shares,
): Shares | undefined {
  if (first === undefined || last === undefined || !step) return undefined;
  const stride = first <= last ? step : WORD - step;
  const wraps = first <= last ? last + stride >= WORD : stride > last;
  return wraps && first !== last
    ? undefined
    : Shares.of(Math.floor(Math.abs(last - first) / stride) + 1);
}
