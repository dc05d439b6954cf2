import { shapeTable } from '../../model/buildShape.js';
import { combine, negate } from '../shares/combine.js';
import { Budget, orDecline } from '../shares/budget.js';
import { WORD } from '../../model/bounds.js';
import { Mixture } from '../shares/mixture.js';
import { clip, gridOf } from '../shares/run.js';
import { Shares } from '../shares/shares.js';
import type { Build } from '../../model/build.js';
import { interpret, isCommon, type Domain } from '../../model/interpret.js';
import type { List } from '../../model/streams/list.js';
import { walk } from '../../model/walk.js';
import type { Term } from '../../program/condition.js';
import { lookUp, type NamedSymbol, type VariableSymbol } from '../../program/symbols.js';
import type {
  BinaryOperator,
  Expression,
  ListExpression,
  Name,
  SequenceExpression,
} from '../../syntax/ast.js';

const ANY_VALUE = Shares.uniform(0, WORD);
const STEPS_FOR_ONE = 100_000;
const MOST_EXPANDED = 2 ** 17;
const MOST_STEPS = 3_000_000;

/**
 * What one build drew says nothing of another seed, such as a log's. An expression's **support** comes from the
 * text alone, and holds every value that it can give under any seed and in any row. It may hold more, so only
 * what lies outside it is proved. The sizes of its shares mean nothing.
 */
export class Supports {
  private readonly known = new Map<Expression, Shares>();
  private readonly budget = new Budget(MOST_STEPS);
  private lists: Map<ListExpression, List> | undefined;
  private readonly domain: Domain<Shares> = {
    between: (low, high) => Shares.uniform(low, high - low + 1),
    union: (parts) => this.union(parts),
    unary: (operator, operand) => negate(operator, operand, this.budget),
    binary: (operator, left, right) => this.combine(operator, left, right),
  };

  /** `given` are expressions whose one value is known. */
  constructor(
    readonly build: Build,
    given: ReadonlyMap<Expression, number> = new Map(),
  ) {
    for (const [node, value] of given) this.known.set(node, Shares.of(value));
  }

  symbol({ name }: Name, owner: VariableSymbol): NamedSymbol | undefined {
    return lookUp(this.build.program, name, owner);
  }

  ofVariable(symbol: VariableSymbol): Shares {
    return this.of(symbol.definition.expression, symbol);
  }

  of(node: Expression, owner: VariableSymbol): Shares {
    if (node.kind === 'number') return Shares.of(node.value);
    let support = this.known.get(node);
    if (!support)
      this.known.set(node, (support = orElse(() => this.make(node, owner)) ?? ANY_VALUE));
    return support;
  }

  /** Of a value in a question. */
  ofTerm(term: Term): Shares {
    const make = (): Shares => {
      if (isCommon(term)) return interpret(term, (part: Term) => this.ofTerm(part), this.domain);
      const drawn = this.ofVariable(term.variable);
      return term.kind === 'prev' ? this.union([drawn, Shares.of(0)]) : drawn;
    };
    return orElse(make) ?? ANY_VALUE;
  }

  /** The values that an entry expanded to, where every seed gives the same. */
  expansion(node: ListExpression, index: number): number[] | undefined {
    if (!this.lists) {
      const lists = (this.lists = new Map<ListExpression, List>());
      walk([...this.build.variables.values()], 'all', (stream) => {
        if ('shape' in stream) lists.set(stream.shape.node, stream);
      });
    }
    const list = this.lists.get(node);
    if (!list || list.traits.frozen) return undefined;
    const { start, count } = list.shape.written[index];
    if (count > MOST_EXPANDED) return undefined;
    return list.entries
      .slice(start, start + count)
      .flatMap((entry) => (entry.kind === 'constant' ? entry.value >>> 0 : []));
  }

  /** Where the runs are too many to pair, their hulls will do. */
  combine(operator: BinaryOperator, a: Shares, b: Shares): Shares {
    const hull = ({ runs }: Shares): Shares => new Shares([gridOf(runs)]);
    const attempt = (x: Shares, y: Shares): Shares | undefined =>
      orElse(() => {
        this.budget.spend(Math.min(STEPS_FOR_ONE, 20 * x.runs.length * y.runs.length));
        return combine(operator, x, y, new Budget(STEPS_FOR_ONE));
      });
    return attempt(a, b) ?? attempt(hull(a), hull(b)) ?? ANY_VALUE;
  }

  /** First, last and increment in `rvs-0.5`; else offset, count and increment. */
  argumentsOf({ args }: SequenceExpression, owner: VariableSymbol): [Shares, Shares, Shares] {
    const [a, b, c] = args.map((arg) => this.of(arg, owner));
    if (!b) return [Shares.of(0), a, Shares.of(1)];
    if (!c) return [a, b, Shares.of(1)];
    return this.build.dialect === 'standard' ? [a, c, b] : [a, b, c];
  }

  private make(node: Expression, owner: VariableSymbol): Shares {
    if (isCommon(node))
      return interpret(node, (part: Expression) => this.of(part, owner), this.domain);
    switch (node.kind) {
      case 'name':
        return node.looks ? this.lastValue(node, owner) : this.named(node, owner);
      case 'copy':
        return this.named(node.variable, owner);
      case 'prev':
        return this.lastValue(node.variable, owner);
      case 'shape': {
        const { low, values } = shapeTable(node, {
          symbols: this.build.program.symbols,
          struct: owner.struct,
        });
        return Shares.uniform(low, values.length);
      }
      case 'range':
        return this.range(this.of(node.first, owner), this.of(node.second, owner));
      case 'sequence':
        return this.sequence(...this.argumentsOf(node, owner));
      case 'pattern':
      case 'sample':
      case 'pool':
        return this.union(
          node.entries.flatMap(({ weight, value }, i) => {
            if (weight && this.of(weight, owner).only === 0) return [];
            const values = value.kind === 'expand' && this.expansion(node, i);
            return values ? values.map(Shares.of) : this.of(value, owner);
          }),
        );
    }
  }

  private lastValue(name: Name, owner: VariableSymbol): Shares {
    const symbol = this.symbol(name, owner);
    if (name.looks && symbol?.kind === 'variable' && symbol.constant !== undefined)
      return Shares.of(symbol.constant);
    if (this.build.program.reads.get(name) === 'memory') return ANY_VALUE;
    const stream = symbol && this.build.variables.get(symbol.name)?.stream;
    const isBare = stream?.kind === 'constant' && !stream.folded && !stream.traits.frozen;
    const support = this.named(name, owner);
    // A value on trial is 0 too, for a limit or a weight that reads it at build.
    return isBare || !stream ? support : this.union([support, Shares.of(0)]);
  }

  private named(name: Name, owner: VariableSymbol): Shares {
    const symbol = this.symbol(name, owner);
    if (symbol?.kind === 'variable') return this.ofVariable(symbol);
    const members =
      symbol?.kind === 'enum' ? symbol.members : symbol?.kind === 'member' ? [symbol] : [];
    return this.union(members.map(({ value }) => Shares.of(value)));
  }

  private range(a: Shares, b: Shares): Shares {
    const [low, high] = [Math.min(a.min, b.min), Math.max(a.max, b.max)];
    const equal = Shares.of(this.build.rules.equalLimits(low));
    if (low === high) return equal;
    const between = Shares.uniform(low, high - low + 1);
    return a.min <= b.max && b.min <= a.max ? this.union([between, equal]) : between;
  }

  private sequence(first: Shares, end: Shares, step: Shares): Shares {
    const steps = (count: number): Shares =>
      this.combine('+', first, this.combine('*', step, Shares.uniform(0, Math.max(1, count))));
    if (this.build.dialect === 'standard') return steps(end.max);
    const up = first.max <= end.min && end.max + step.max < WORD;
    const down = first.min >= end.max && WORD - step.min <= end.min;
    if (!up && !down) return ANY_VALUE;
    const [low, high] = up ? [first.min, end.max] : [end.min, first.max];
    const stride = Math.max(1, up ? step.min : WORD - step.max);
    const runs = clip(steps(Math.floor((high - low) / stride) + 1).runs, low, high);
    return new Shares(runs.sort((a, b) => a.start - b.start));
  }

  private union(supports: readonly Shares[]): Shares {
    if (supports.length < 2) return supports[0] ?? ANY_VALUE;
    const mixture = new Mixture(this.budget);
    for (const support of supports) mixture.add(support, 1);
    return mixture.toShares();
  }
}

function orElse(compute: () => Shares): Shares | undefined {
  const found = orDecline(compute);
  return found instanceof Shares ? found : undefined;
}
