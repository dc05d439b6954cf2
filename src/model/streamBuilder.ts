import { intervalsOf, type Scope } from '../program/constants.js';
import { lookUp, type VariableSymbol } from '../program/symbols.js';
import type { RandomBits } from '../random/randomBits.js';
import type {
  Expression,
  JunctionExpression,
  Name,
  RangeExpression,
  SequenceExpression,
  ShapeExpression,
} from '../syntax/ast.js';
import { isConditionNode } from '../syntax/ast.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import type { Span } from '../syntax/source.js';
import type { BuildContext, BuildSite } from './buildContext.js';
import { buildList } from './buildList.js';
import { shapeTable } from './buildShape.js';
import { Binary } from './streams/binary.js';
import { Choice } from './streams/choice.js';
import { Comparison } from './streams/comparison.js';
import { Constant } from './streams/constant.js';
import { Done } from './streams/done.js';
import { Inside } from './streams/inside.js';
import { knownValue } from './streams/knownValue.js';
import { Once } from './streams/once.js';
import { Prev } from './streams/prev.js';
import { Range } from './streams/range.js';
import { Reference } from './streams/reference.js';
import { Rule } from './streams/rule.js';
import { Shape } from './streams/shape.js';
import type { Stream } from './streams/stream.js';
import { Trial } from './streams/trial.js';
import { Unary } from './streams/unary.js';
import { freezes, LEAF, type Traits } from './traits.js';
import { mixedShift, wideShift, wrapped, wrappedLimits } from './traps/arithmeticTraps.js';
import { clipped, equalLimits, frozenLimit, runawaySequence } from './traps/buildTraps.js';
import { redrawnField } from './traps/nameTraps.js';
import type { VariableState } from './variableState.js';

const RANGE: Traits = { ...LEAF, random: true, varies: true };

/** Builds one variable's expression, depth first and left to right. Its names have been checked. */
export class StreamBuilder implements BuildSite {
  /** Whether a draw at build took words from this variable's generator. */
  drewAtRandom = false;
  atBuild = false;
  /** What the owner's own rule tries, once that is built. */
  private tried: Stream | undefined;

  constructor(
    readonly context: BuildContext,
    readonly owner: VariableSymbol,
    readonly generator: RandomBits,
  ) {}

  build(node: Expression): Stream {
    if (node.kind === 'group') return this.build(node.operand);
    this.context.meter.add('nodes', 1, node);
    const stream = this.make(node);
    checkLimit('drawVisits', stream.traits.cost, node);
    return stream;
  }

  /** Builds an expression that will be drawn at build. */
  buildToDraw(node: Expression): Stream {
    const outer = this.atBuild;
    this.atBuild = true;
    const stream = this.build(node);
    this.atBuild = outer;
    return stream;
  }

  /** Counts `count` draws of `stream` at build. */
  countDraws(stream: Stream, count: number, span: Span): void {
    this.context.meter.add('buildVisits', stream.traits.cost * count, span);
    this.drewAtRandom ||= stream.traits.random;
  }

  /** Builds a limit or a weight, and draws its unsigned value. */
  drawOnce(what: 'limit' | 'weight', node: Expression): { value: number; stream: Stream } {
    const stream = this.buildToDraw(node);
    this.countDraws(stream, 1, node);
    const value = stream.next() >>> 0;
    this.warn(frozenLimit(this, what, node, stream, value));
    return { value, stream };
  }

  warn(found: Diagnostic | undefined): void {
    if (found) this.context.warnings.add(found, this.owner);
  }

  get inCrateDialect(): boolean {
    return this.context.warnings.dialect === 'rvs-0.5';
  }

  private make(node: Expression): Stream {
    switch (node.kind) {
      case 'number':
        return new Constant(node.value | 0);
      case 'name': {
        const symbol = lookUp(this.context.program, node.name, this.owner);
        if (symbol?.kind === 'member') {
          this.context.warnings.namesEnum(this.owner, symbol.owner);
          return new Constant(symbol.value | 0, LEAF, symbol);
        }
        if (node.looks) return this.read(node, true);
        const variable = this.variable(node);
        // The field that is drawn again suffers too: its records skip those draws.
        const found = redrawnField(this, node, variable);
        if (found) this.context.warnings.add(found, this.owner, variable.symbol);
        return Reference.of(variable);
      }
      case 'prev':
        return this.read(node.variable, false);
      case 'copy':
        return this.copy(this.variable(node.variable).stream, node);
      case 'done':
        return Done.of(this.build(node.operand));
      case 'once':
        return Once.of(this.build(node.operand));
      case 'unary':
        return Unary.of(node.operator, this.build(node.operand));
      case 'binary': {
        const left = this.build(node.left);
        const right = this.build(node.right);
        this.warn(mixedShift(node));
        this.warn(wideShift(node, right));
        return Binary.of(node, left, right);
      }
      case 'compare':
        return Comparison.of(
          node.operator,
          node.signed,
          this.build(node.left),
          this.build(node.right),
        );
      case 'inside':
        return Inside.of(this.build(node.operand), intervalsOf(node, this.scope));
      case 'not':
        return Comparison.of('==', false, this.build(node.operand), new Constant(0));
      case 'junction':
        return this.junction(node);
      case 'choice':
        return Choice.of(
          node,
          this.build(node.condition),
          this.build(node.yes),
          this.build(node.no),
        );
      case 'rule':
        this.tried = this.build(node.operand);
        return Rule.of(this.context.state(this.owner), this.tried, {
          node: node.condition,
          condition: this.build(node.condition),
        });
      case 'shape':
        return this.shape(node);
      case 'range':
        return this.range(node);
      case 'sequence':
        return this.sequence(node);
      case 'pattern':
      case 'sample':
      case 'pool':
        return buildList(this, node);
      case 'group':
      case 'expand':
        throw new TypeError(`a ${node.kind} is not a stream`);
    }
  }

  private get scope(): Scope {
    return { symbols: this.context.program.symbols, struct: this.owner.struct };
  }

  private symbol({ name }: Name): VariableSymbol {
    const symbol = lookUp(this.context.program, name, this.owner);
    if (symbol?.kind !== 'variable') throw new TypeError(`${name} is not a variable`);
    return symbol;
  }

  /** A look, or a `.prev`. */
  private read(node: Name, look: boolean): Stream {
    const { context, owner } = this;
    const symbol = this.symbol(node);
    if (look && symbol.constant !== undefined) return new Constant(symbol.constant | 0);
    context.warnings.hasLooks ||= look;
    const read = context.program.reads.get(node);
    if (!read) return Prev.of(this.variable(node), { node, look, memory: false });
    context.warnings.names(owner, symbol);
    const variable = context.state(symbol);
    if (read === 'memory') return Prev.of(variable, { node, look, memory: true });
    return Trial.of(variable, look, ((symbol === owner && this.tried) || variable.stream).traits);
  }

  private junction(node: JunctionExpression): Stream {
    const [left, value] = [this.build(node.left), this.build(node.right)];
    const right = isConditionNode(node.right)
      ? value
      : Comparison.of('!=', false, value, new Constant(0));
    return node.operator === '&&'
      ? Choice.of(node, left, right, new Constant(0))
      : Choice.of(node, left, new Constant(1), right);
  }

  private shape(node: ShapeExpression): Stream {
    const table = shapeTable(node, this.scope);
    this.context.meter.add('nodes', table.values.length, node);
    this.warn(clipped(this, table));
    return new Shape(table, this.context.rules.picker(table.tickets), this.generator);
  }

  private variable(node: Name): VariableState {
    const symbol = this.symbol(node);
    const { warnings } = this.context;
    warnings.names(this.owner, symbol);
    const variable = this.context.variable(symbol);
    warnings.enums.get(symbol)?.forEach((each) => warnings.namesEnum(this.owner, each));
    return variable;
  }

  private copy(original: Stream, span: Span): Stream {
    this.context.meter.add('nodes', original.traits.size - 1, span);
    this.context.meter.add('tickets', original.traits.tickets, span);
    return original.copy({ generator: this.generator, variable: (shared) => shared });
  }

  private range(node: RangeExpression): Stream {
    const first = this.drawOnce('limit', node.first);
    const second = this.drawOnce('limit', node.second);
    for (const found of wrappedLimits(this, node, [first.value, second.value])) this.warn(found);
    const frozen = freezes(first.stream) || freezes(second.stream);
    if (first.value === second.value) {
      const value = this.context.rules.equalLimits(first.value);
      this.warn(equalLimits(node, first.value, value));
      return new Constant(value | 0, { ...LEAF, frozen });
    }
    const [a, b] = [first, second].map(({ stream }) =>
      stream.kind === 'constant' ? stream.member?.owner : undefined,
    );
    const traits = frozen ? { ...RANGE, frozen } : RANGE;
    const { wholeWords } = this.context.rules;
    const names = a === b ? a : undefined;
    return new Range(
      { first: first.value, second: second.value, names, wholeWords, traits },
      this.generator,
    );
  }

  private sequence(node: SequenceExpression): Stream {
    const args = node.args.map((arg) =>
      this.inCrateDialect ? this.buildToDraw(arg) : this.build(arg),
    );
    const sequence = this.context.rules.sequence(node, args);
    if (sequence.kind === 'crate-sequence') {
      this.countDraws(sequence, 1, node);
      sequence.startCycle();
      this.warn(runawaySequence(sequence));
    } else {
      this.warn(wrapped(this, 'count', node.args[args.length - 1], knownValue(sequence.args[2])));
    }
    return sequence;
  }
}
