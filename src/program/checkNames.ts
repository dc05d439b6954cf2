import type { Entry, Expression, Name } from '../syntax/ast.js';
import { ErrorList } from '../syntax/diagnostic.js';
import { checkLimit } from '../syntax/limits.js';
import { suggest } from '../syntax/nearest.js';
import { quote, shorten } from '../syntax/source.js';
import { missingEnum, type MissingEnum } from './missingEnum.js';
import { NamedValues } from './namedValues.js';
import type { Program } from './program.js';
import { lookUp, type VariableSymbol } from './symbols.js';

const IN_A_LIST = 'can stand only directly inside `{}`, `r{}`, `Sample` or `Pattern`';

/**
 * Checks that each name in a winning definition means something that may stand there, that no
 * variable needs itself, and that nothing is too deep. Later stages can then recurse freely.
 */
export function checkNames(program: Program): void {
  const checker = new NameChecker(program);
  for (const variable of program.variables) checker.variable(variable, 0);
  checker.errors.throwIfAny();
}

/** Each method takes the depth at which its subject stands, and returns the subject's height. */
class NameChecker {
  readonly errors = new ErrorList();
  private readonly heights: Int32Array;
  /** The variables being checked, each needed by the one before it. */
  private readonly chain: VariableSymbol[] = [];
  /** Those that were reported. One error stands for all of an enum's members. */
  private readonly enums: MissingEnum[] = [];
  private values: NamedValues | undefined;

  constructor(private readonly program: Program) {
    this.heights = new Int32Array(program.variables.length).fill(-1);
  }

  variable(variable: VariableSymbol, depth: number): number {
    if (this.heights[variable.index] < 0) {
      this.chain.push(variable);
      this.heights[variable.index] = this.expression(variable.definition.expression, depth);
      this.chain.pop();
    }
    return this.heights[variable.index];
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
        if (node.operand.kind === 'binary') return this.expression(node.operand, depth);
        return this.above([node.operand], depth);
      case 'done':
      case 'once':
      case 'unary':
        return this.above([node.operand], depth);
      case 'binary':
        return this.above([node.left, node.right], depth);
      case 'range':
        return this.above([node.first, node.second], depth);
      case 'sequence':
        return this.above(node.args, depth);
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
    if (value.kind === 'name' && lookUp(this.program, value.name, this.current)?.kind === 'enum') {
      return height;
    }
    if (value.kind !== 'expand') return Math.max(height, this.expression(value, depth));
    const parts = value.count ? [value.operand, value.count] : [value.operand];
    return Math.max(height, this.above(parts, depth));
  }

  private name(node: Name, depth: number, method: 'prev' | 'copy' | undefined): number {
    const symbol = lookUp(this.program, node.name, this.current);
    const name = (): string => quote(node.name);
    switch (symbol?.kind) {
      case 'variable':
        return this.use(symbol, node, depth);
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

  private use(variable: VariableSymbol, node: Name, depth: number): number {
    const start = this.heights[variable.index] < 0 ? this.chain.indexOf(variable) : -1;
    if (start >= 0) {
      const names = [...this.chain.slice(start), variable].map(({ name }) => shorten(name));
      const note = names.length === 2 ? ` (${this.whyNotItself(variable)})` : '';
      this.errors.add(
        'cycle',
        node,
        `${quote(variable.name)} needs itself: ${names.join(' → ')}${note}`,
      );
      return 0;
    }
    const height = 1 + this.variable(variable, depth + 1);
    checkLimit('depth', depth + height, node);
    return height;
  }

  private whyNotItself(variable: VariableSymbol): string {
    return this.program.overridden.some((each) => each.variable === variable)
      ? 'an override cannot read the definition it replaces'
      : 'a variable cannot read itself, not even by `.prev`; to move in steps, use `Sequence`';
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
      if (field !== this.current.name) names.add(field.slice(`${struct?.name}::`.length));
    }
    names.delete(this.current.name);
    const { hint, fix } = suggest(node.name, node, names);
    const split = node.name.lastIndexOf('::');
    const owner = split < 0 ? undefined : symbols.get(node.name.slice(0, split));
    const part = owner?.kind === 'enum' ? 'member' : owner?.kind === 'struct' ? 'field' : undefined;
    const cause =
      owner && part
        ? `${quote(owner.name)} has no ${part} ${quote(node.name.slice(split + 2))}`
        : `${quote(node.name)} is not defined`;
    this.errors.add('unknown-name', node, cause + hint, fix);
  }

  private get current(): VariableSymbol {
    return this.chain[this.chain.length - 1];
  }
}
