import { isInfix, type Entry, type Expression, type Name } from '../syntax/ast.js';
import { ErrorList, replaceWith } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { qualified } from '../syntax/makeEnum.js';
import { suggest } from '../syntax/nearest.js';
import { partsOf } from '../syntax/partsOf.js';
import { quote, shorten } from '../syntax/source.js';
import { findCircles, unitOf, type Unit } from './circles.js';
import { constantOf, intervalsOf, type Scope } from './constants.js';
import { missingEnum, type MissingEnum } from './missingEnum.js';
import { NamedValues } from './namedValues.js';
import type { Declared, Reads } from './program.js';
import {
  fieldsOf,
  lookUp,
  notDefined,
  recordOf,
  type StructSymbol,
  type VariableSymbol,
} from './symbols.js';

const IN_A_LIST = 'can stand only directly inside `{}`, `r{}`, `Sample` or `Pattern`';

/**
 * Checks that each name in a winning definition means something that may stand there, that no
 * variable draws itself, and that nothing is too deep. Later stages can then recurse freely, except
 * along what this finds to be a memory.
 */
export function checkNames(program: Declared): Reads {
  const checker = new NameChecker(program);
  for (const variable of program.variables) checker.variable(variable, 0);
  checker.errors.throwIfAny();
  return checker.reads;
}

/** A variable whose definition is being checked, or the last field for the rules of its struct. */
interface Site {
  readonly variable: VariableSymbol;
  /** Those whose bare name, and whose `.prev`, mean the value of the present try. */
  readonly triedByName: ReadonlySet<VariableSymbol>;
  readonly triedByPrev: ReadonlySet<VariableSymbol>;
}

const NONE = new Set<VariableSymbol>();

/** Each method takes the depth at which its subject stands, and returns the subject's height. */
class NameChecker {
  readonly errors = new ErrorList();
  readonly reads = new Map<Name, 'memory' | 'trial'>();
  private readonly heights: Int32Array;
  /** Each is needed by the one before it. */
  private readonly chain: Site[] = [];
  private circles: Map<Unit, number> | undefined;
  /** Those that were reported. One error stands for all of an enum's members. */
  private readonly enums: MissingEnum[] = [];
  private values: NamedValues | undefined;

  constructor(private readonly program: Declared) {
    this.heights = new Int32Array(program.variables.length).fill(-1);
  }

  variable(variable: VariableSymbol, depth: number): number {
    if (this.heights[variable.index] >= 0) return this.heights[variable.index];
    const record = recordOf(variable);
    if (record) return this.record(record, depth);
    return this.definition(variable, NONE, depth);
  }

  private definition(variable: VariableSymbol, tried: Site['triedByName'], depth: number): number {
    const { expression } = variable.definition;
    const height = this.at({ variable, triedByName: tried, triedByPrev: tried }, expression, depth);
    if (this.errors.none) variable.constant = constantOf(expression, this.scopeOf(variable));
    return (this.heights[variable.index] = height);
  }

  /** A draw of any field may draw them all, so all have the height of the highest. */
  private record(struct: StructSymbol, depth: number): number {
    const fields = fieldsOf(this.program, struct);
    const tried = new Set<VariableSymbol>();
    let height = 0;
    for (const variable of fields) {
      height = Math.max(height, this.definition(variable, tried, depth));
      tried.add(variable);
    }
    for (const { condition, fieldsAbove } of struct.rules) {
      const triedByPrev = new Set(fields.slice(0, fieldsAbove));
      const site = { variable: fields[fields.length - 1], triedByName: tried, triedByPrev };
      height = Math.max(height, this.at(site, condition, depth));
    }
    for (const { index } of fields) this.heights[index] = height;
    return height;
  }

  private at(site: Site, node: Expression, depth: number): number {
    this.chain.push(site);
    const height = this.expression(node, depth);
    this.chain.pop();
    return height;
  }

  private expression(node: Expression, depth: number): number {
    checkLimit('depth', depth, node);
    switch (node.kind) {
      case 'number':
        return 0;
      case 'name':
        return this.name(node, depth, undefined);
      case 'prev':
      case 'copy':
        return this.name(node.variable, depth, node.kind);
      case 'group':
        if (!isInfix(node.operand)) return this.above([node.operand], depth);
        return this.expression(node.operand, depth);
      case 'done':
      case 'once':
      case 'unary':
      case 'not':
      case 'binary':
      case 'compare':
      case 'junction':
      case 'choice':
      case 'range':
      case 'sequence':
      case 'shape':
        return this.above(partsOf(node), depth);
      case 'inside': {
        const values = partsOf(node).filter((part, i) => i === 0 || !this.isEnum(part));
        const height = this.above(values, depth);
        if (this.errors.none) intervalsOf(node, this.scopeOf(this.current));
        return height;
      }
      case 'rule': {
        const { variable, triedByName, triedByPrev } = this.chain[this.chain.length - 1];
        const height = this.expression(node.operand, depth);
        const site = { variable, triedByName: new Set(triedByName).add(variable), triedByPrev };
        return Math.max(height, 1 + this.at(site, node.condition, depth + 1));
      }
      case 'expand':
        this.errors.add('misplaced', node, `\`Expand\` ${IN_A_LIST}`);
        return 0;
      case 'pattern':
      case 'pool':
      case 'sample':
        return 1 + node.entries.reduce((most, e) => Math.max(most, this.entry(e, depth + 1)), 0);
    }
  }

  private above(children: readonly Expression[], depth: number): number {
    let height = 0;
    for (const child of children) height = Math.max(height, this.expression(child, depth + 1));
    return height + 1;
  }

  private entry({ weight, value }: Entry, depth: number): number {
    const height = weight ? this.expression(weight, depth) : 0;
    if (this.isEnum(value)) return height;
    if (value.kind !== 'expand') return Math.max(height, this.expression(value, depth));
    const parts = value.count ? [value.operand, value.count] : [value.operand];
    return Math.max(height, this.above(parts, depth));
  }

  private isEnum(node: Expression): boolean {
    return node.kind === 'name' && lookUp(this.program, node.name, this.current)?.kind === 'enum';
  }

  private name(node: Name, depth: number, method: 'prev' | 'copy' | undefined): number {
    const symbol = lookUp(this.program, node.name, this.current);
    const name = (): string => quote(node.name);
    switch (symbol?.kind) {
      case 'variable':
        if (method === 'prev' || (node.looks && !method))
          return this.read(symbol, node, depth, method);
        return this.draw(symbol, node, depth, method);
      case 'member':
        if (!method) break;
        this.errors.add(
          'unknown-name',
          node,
          `\`.${method}\` needs a variable, and ${name()} is an enum member`,
        );
        break;
      case 'enum':
        this.errors.add(
          'misplaced',
          node,
          `the enum ${name()} ${IN_A_LIST}; for any member write ${quote(`r{${node.name}}`)}`,
        );
        break;
      case 'struct':
        this.errors.add(
          'misplaced',
          node,
          `the struct ${name()} is not a value: name one of its fields, with \`::\``,
        );
        break;
      case undefined:
        this.unknown(node);
    }
    return 0;
  }

  /** A look, or a `.prev`. */
  private read(variable: VariableSymbol, node: Name, depth: number, method?: 'prev'): number {
    const { triedByName, triedByPrev } = this.chain[this.chain.length - 1];
    if ((method ? triedByPrev : triedByName).has(variable)) {
      this.reads.set(node, 'trial');
      return this.use(this.heights[variable.index], node, depth);
    }
    // One that has been checked may still be on a circle, which closes through a memory.
    const circles = (this.circles ??= findCircles(this.program));
    if (circles.get(unitOf(variable)) !== circles.get(unitOf(this.current))) {
      return this.use(this.variable(variable, depth + 1), node, depth);
    }
    this.reads.set(node, 'memory');
    return 0;
  }

  /** A name that draws, or a `.copy`. */
  private draw(variable: VariableSymbol, node: Name, depth: number, method?: 'copy'): number {
    const record = recordOf(variable);
    if (record && (method || record === this.current.struct)) {
      const cause = `the rules of ${quote(record.name)} draw its fields together`;
      if (method) this.errors.add('misplaced', node, `${cause}, so one alone cannot be copied`);
      else {
        const meant = `${node.name}.prev`;
        const message = `${cause}, so one may not draw another: write ${quote(meant)}`;
        this.errors.add('misplaced', node, message, replaceWith(node, meant));
      }
      return 0;
    }
    const unit = unitOf(variable);
    const checked = !record && this.heights[variable.index] >= 0;
    const start = checked ? -1 : this.chain.findIndex((site) => unitOf(site.variable) === unit);
    if (start < 0) return this.use(this.variable(variable, depth + 1), node, depth);

    const circle = new Set(this.chain.slice(start).map((site) => site.variable));
    const names = [...circle, variable].map(({ name }) => shorten(name));
    const overrides =
      circle.size === 1 && this.program.overridden.some((each) => each.variable === variable);
    const meant = `${node.name}.prev`;
    const advice = overrides
      ? ' (an override cannot read the definition it replaces)'
      : `; for its last value, write ${quote(meant)}`;
    const message = `${quote(variable.name)} needs itself: ${names.join(' → ')}${advice}`;
    this.errors.add(
      'cycle',
      node,
      message,
      overrides || method ? undefined : replaceWith(node, meant),
    );
    return 0;
  }

  private use(height: number, node: Name, depth: number): number {
    checkLimit('depth', depth + height + 1, node);
    return height + 1;
  }

  private scopeOf({ struct }: VariableSymbol): Scope {
    return { symbols: this.program.symbols, struct };
  }

  private unknown(node: Name): void {
    if (this.enums.some(({ mentions }) => mentions.has(node))) return;
    this.values ??= new NamedValues(this.program);
    const missing = missingEnum(this.values, node, this.current);
    if (missing?.mentions.has(node)) {
      this.enums.push(missing);
      this.errors.add('unknown-name', node, missing.message, missing.fix);
    } else {
      this.misspelt(node);
    }
  }

  private misspelt(node: Name): void {
    const { symbols } = this.program;
    const { struct } = this.current;
    const names = new Set(symbols.keys());
    for (const field of struct?.fields ?? []) {
      names.delete(field);
      if (node.looks || field !== this.current.name)
        names.add(field.slice(`${struct?.name}::`.length));
    }
    if (!node.looks) names.delete(this.current.name);
    const { hint, fix } = suggest(node.name, node, names);
    const meant = symbols.get(fix?.edits[0].insert ?? '');
    const edits =
      meant?.kind === 'member' &&
      qualified([{ ...node, member: meant.declaration.name }], meant.owner.name);
    const message = notDefined(this.program, node.name) + hint;
    this.errors.add(
      'unknown-name',
      node,
      message,
      edits ? { ...replaceWith(node, edits[0].insert), edits } : fix,
    );
  }

  private get current(): VariableSymbol {
    return this.chain[this.chain.length - 1].variable;
  }
}
