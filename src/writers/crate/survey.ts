import { variableNamed, type Build } from '../../model/build.js';
import { shapeTable } from '../../model/buildShape.js';
import { partsOf } from '../../syntax/partsOf.js';
import type { ListShape } from '../../model/streams/list.js';
import { constantOf } from '../../program/constants.js';
import { divides } from '../../program/operators.js';
import { lookUp, type VariableSymbol } from '../../program/symbols.js';
import type { Expression, ListExpression } from '../../syntax/ast.js';
import {
  ANY,
  binaryBounds,
  exactly,
  hull,
  sequenceBounds,
  unaryBounds,
  type Bounds,
} from '../../model/bounds.js';

/** What holds of an expression under every seed. A stream's traits hold only under its own. */
export interface Facts extends Bounds {
  /** Its draws may depend on the seed. */
  readonly chance: boolean;
  /** It takes random words, as `r{7}` does, though that leaves nothing to chance. */
  readonly words: boolean;
  /** A draw may depend on how many came before it. */
  readonly memory: boolean;
  /** It reads a `.prev` that can change. */
  readonly watches: boolean;
  /** It reads a `.prev` that may not be done, though a row is drawn in order. */
  readonly late: boolean;
  /** It may divide by 0. */
  readonly fails: boolean;
  /** The variables that it advances, directly or not. */
  readonly draws: ReadonlySet<VariableSymbol>;
}

const PLAIN = {
  chance: false,
  words: false,
  memory: false,
  watches: false,
  late: false,
  fails: false,
  draws: new Set<VariableSymbol>(),
};

/** Answers what the writer must know before it moves, repeats or drops a draw. */
export class Survey {
  /** How often the program names each variable. */
  readonly uses = new Map<VariableSymbol, number>();
  /** The variables that a look or a `.prev` reads, where that can change, if only by becoming done. */
  readonly watched = new Set<VariableSymbol>();
  private readonly shapes: Map<ListExpression, ListShape>;
  private readonly known = new Map<Expression, Facts>();
  private dropped: Set<VariableSymbol> | undefined;

  constructor(readonly build: Build) {
    this.shapes = new Map(build.lists.map((shape) => [shape.node, shape]));
    for (const owner of build.program.variables) this.count(owner.definition.expression, owner);
  }

  shapeOf(node: ListExpression): ListShape {
    const shape = this.shapes.get(node);
    if (!shape) throw new TypeError('a list was not built');
    return shape;
  }

  /** A bare constant has its value as its `.prev` from the start. */
  isBareConstant({ name }: VariableSymbol): boolean {
    const stream = this.build.variables.get(name)?.stream;
    return stream?.kind === 'constant' && stream.folded === undefined && !stream.traits.frozen;
  }

  /** No draw changes the `.prev` of a bare constant that was drawn at build. */
  isDoneConstant(symbol: VariableSymbol): boolean {
    return this.isBareConstant(symbol) && variableNamed(this.build, symbol.name).done;
  }

  /** Whether a draw of it at build may become a number in the crate's text. */
  mayBeDropped(symbol: VariableSymbol): boolean {
    const within = (node: Expression, owner: VariableSymbol): VariableSymbol[] => {
      const isFolded =
        node.kind === 'expand' || (node.kind === 'range' && this.isSingle(node, owner));
      const weights = 'entries' in node ? node.entries.flatMap(({ weight }) => weight ?? []) : [];
      return [
        ...(isFolded ? [node] : weights).flatMap((part) => [...this.of(part, owner).draws]),
        ...partsOf(node).flatMap((part) => within(part, owner)),
      ];
    };
    const { variables } = this.build.program;
    this.dropped ??= new Set(variables.flatMap((one) => within(one.definition.expression, one)));
    return this.dropped.has(symbol);
  }

  /** Whether nothing can tell when, or how often, such an expression is drawn by its own stream. */
  isQuiet(facts: Facts): boolean {
    return !facts.watches && this.isUnseen(facts);
  }

  /** Whether a draw of it leaves no trace in other variables. */
  isUnseen({ draws }: Facts): boolean {
    return [...draws].every((v) => !this.watched.has(v) && !this.ofVariable(v).memory);
  }

  /** Whether it can be written twice, or as its value. */
  isFixed(facts: Facts): boolean {
    return facts.low === facts.high && !facts.memory && this.isQuiet(facts);
  }

  ofVariable(variable: VariableSymbol): Facts {
    return this.of(variable.definition.expression, variable);
  }

  of(node: Expression, owner: VariableSymbol): Facts {
    if (node.kind === 'number') return { ...PLAIN, ...exactly(node.value) };
    const facts = this.known.get(node) ?? this.find(node, owner);
    this.known.set(node, facts);
    return facts;
  }

  private find(node: Exclude<Expression, { kind: 'number' }>, owner: VariableSymbol): Facts {
    if (node.kind === 'name') return this.ofName(node.name, node.looks ? 'look' : 'name', owner);
    if (node.kind === 'prev' || node.kind === 'copy')
      return this.ofName(node.variable.name, node.kind, owner);
    const scope = { symbols: this.build.program.symbols, struct: owner.struct };
    const parts = operandsOf(node).map((part) => this.of(part, owner));
    const all = {
      chance: parts.some(({ chance }) => chance),
      words: parts.some(({ words }) => words),
      memory: parts.some(({ memory }) => memory),
      watches: parts.some(({ watches }) => watches),
      late: parts.some(({ late }) => late),
      fails: parts.some(({ fails }) => fails),
      draws: new Set(parts.flatMap(({ draws }) => [...draws])),
    };
    const [a, b] = parts;
    switch (node.kind) {
      case 'unary':
        return { ...all, ...unaryBounds(node.operator, a) };
      case 'binary': {
        const fails = all.fails || (divides(node.operator) && b.low === 0);
        return { ...all, ...binaryBounds(node.operator, a, b), fails };
      }
      case 'compare':
      case 'inside':
      case 'junction':
      case 'not':
      case 'choice': {
        const value = constantOf(node, scope);
        const bounds = node.kind === 'choice' ? hull(parts.slice(1)) : { low: 0, high: 1 };
        const late = node.kind === 'choice' && parts.slice(1).some(({ late }) => late);
        return { ...all, ...(value === undefined ? bounds : exactly(value)), late };
      }
      case 'shape': {
        const { low, values } = shapeTable(node, scope);
        return { ...PLAIN, low, high: low + values.length - 1, chance: true, words: true };
      }
      case 'range': {
        const { low, high } = hull(parts);
        const ifEqual = exactly(this.build.rules.equalLimits(low));
        if (low === high) return { ...all, ...ifEqual };
        return {
          ...all,
          ...hull(mayMeet(a, b) ? [a, b, ifEqual] : parts),
          chance: true,
          words: true,
        };
      }
      case 'sequence': {
        const [offset, increment, count] = allArguments<Bounds>(parts, exactly);
        const standard = this.build.dialect === 'standard';
        const bounds = (standard && sequenceBounds(offset, increment, count)) || ANY;
        return { ...all, ...bounds, memory: true };
      }
      case 'sample':
      case 'pool':
      case 'pattern': {
        const { weights, total } = this.shapeOf(node).tickets;
        const isWeight = node.entries.flatMap(({ weight }) => (weight ? [true, false] : false));
        const choice = weights.filter((weight) => weight > 0).length > 1;
        return {
          ...all,
          ...hull(parts.filter((_, i) => !isWeight[i])),
          chance: all.chance || (node.kind !== 'pattern' && choice),
          words: all.words || node.kind === 'sample' || (node.kind === 'pool' && total > 1),
          memory: all.memory || (node.kind !== 'sample' && total > 1),
        };
      }
      case 'once':
        return { ...a, ...all, memory: all.memory || all.watches };
      case 'group':
      case 'done':
      case 'expand':
      case 'rule':
        return { ...a, ...all };
    }
  }

  private isSingle(node: Expression, owner: VariableSymbol): boolean {
    const { low, high } = this.of(node, owner);
    return low === high;
  }

  private ofName(
    name: string,
    use: 'name' | 'look' | 'prev' | 'copy',
    owner: VariableSymbol,
  ): Facts {
    const symbol = lookUp(this.build.program, name, owner);
    if (symbol?.kind !== 'variable') {
      const members = symbol?.kind === 'enum' ? symbol.members : [];
      const named = symbol?.kind === 'member' ? [symbol] : members;
      return { ...PLAIN, ...hull(named.map(({ value }) => exactly(value))) };
    }
    if (use === 'look' && symbol.constant !== undefined)
      return { ...PLAIN, ...exactly(symbol.constant) };
    const facts = this.ofVariable(symbol);
    if (use === 'name') return { ...facts, draws: new Set([...facts.draws, symbol]) };
    if (use === 'copy' || this.isBareConstant(symbol)) return facts;
    const late = use === 'prev' && (facts.memory || facts.late || symbol.index > owner.index);
    return { ...PLAIN, low: 0, high: facts.high, chance: facts.chance, watches: true, late };
  }

  private count(node: Expression, owner: VariableSymbol, method?: 'prev' | 'copy'): void {
    const symbol = node.kind === 'name' && lookUp(this.build.program, node.name, owner);
    if (symbol && symbol.kind === 'variable') {
      this.uses.set(symbol, (this.uses.get(symbol) ?? 0) + 1);
      const looks = node.looks && method === undefined && symbol.constant === undefined;
      if ((method === 'prev' || looks) && !this.isDoneConstant(symbol)) this.watched.add(symbol);
    }
    const inner = node.kind === 'prev' || node.kind === 'copy' ? node.kind : undefined;
    for (const part of partsOf(node)) this.count(part, owner, inner);
  }
}

/** Its parts, without the constants of a set or a shape. */
export function operandsOf(node: Expression): readonly Expression[] {
  return node.kind === 'inside' ? [node.operand] : node.kind === 'shape' ? [] : partsOf(node);
}

export function mayMeet(a: Bounds, b: Bounds): boolean {
  return a.low <= b.high && b.low <= a.high;
}

/** The offset, increment and count of a `Sequence` in `standard`, from those that are written. */
export function allArguments<T>(written: readonly T[], absent: (value: number) => T): [T, T, T] {
  return [
    written.length > 1 ? written[0] : absent(0),
    written.length > 2 ? written[1] : absent(1),
    written[written.length - 1],
  ];
}
