import type { Expression, Name } from '../syntax/ast.js';
import { partsOf } from '../syntax/partsOf.js';
import type { Declared } from './program.js';
import { lookUp, type NamedSymbol, type VariableSymbol } from './symbols.js';

/** A name that stands as a value, with what it means if it is defined. */
export interface Use {
  readonly node: Name;
  readonly symbol: NamedSymbol | undefined;
}

/** The names that are entries of a list, or all of a definition, and so reach the draws unchanged. */
export class NamedValues {
  readonly all: readonly Use[];
  /** By a variable's index: its own uses, the variables among them, and those that have it among theirs. */
  private readonly uses: readonly Use[][];
  private readonly parts: readonly VariableSymbol[][];
  private readonly wholes: readonly VariableSymbol[][];

  constructor(readonly program: Declared) {
    const { variables } = program;
    this.uses = variables.map((owner) =>
      namesIn(owner, program).map((node) => ({
        node,
        symbol: lookUp(program, node.name, owner),
      })),
    );
    this.all = this.uses.flat();
    this.parts = this.uses.map((own) =>
      own.flatMap(({ symbol }) => (symbol?.kind === 'variable' ? symbol : [])),
    );
    this.wholes = variables.map(() => []);
    this.parts.forEach((own, i) =>
      own.forEach(({ index }) => this.wholes[index].push(variables[i])),
    );
  }

  /**
   * The uses in any variable that draws from `owner`, and in all that those draw from, the nearest first.
   * `top` is the outermost of those that brings several variables together.
   */
  drawnWith(owner: VariableSymbol): { top?: VariableSymbol; uses: Use[] } {
    const family = new Set([owner]);
    for (const each of family) for (const whole of this.wholes[each.index]) family.add(whole);
    const top = [...family].findLast(({ index }) => this.parts[index].length > 1);
    for (const each of family) for (const part of this.parts[each.index]) family.add(part);
    return { top, uses: [...family].flatMap(({ index }) => this.uses[index]) };
  }
}

function namesIn(owner: VariableSymbol, program: Declared): Name[] {
  const { expression } = owner.definition;
  const values = [expression];
  const nodes = [expression];
  for (const node of nodes) {
    for (const part of partsOf(node)) nodes.push(part);
    if ('entries' in node) {
      // In `r{Coin: 50}` the name is meant as the value. Next to a 0, as in `r{w: 0, v: 1}`, it is not.
      const swappable = node.entries.every(
        ({ value }) => value.kind !== 'number' || value.value > 0,
      );
      for (const { weight, value } of node.entries) {
        const swapped =
          swappable &&
          value.kind === 'number' &&
          weight?.kind === 'name' &&
          lookUp(program, weight.name, owner)?.kind !== 'variable';
        values.push(swapped ? weight : value);
      }
    }
    if (node.kind === 'choice') values.push(node.yes, node.no);
    if (node.kind === 'rule') values.push(node.operand);
  }
  return values.flatMap((value) => nameBehind(value) ?? []);
}

function nameBehind(node: Expression): Name | undefined {
  if (node.kind === 'prev' || node.kind === 'copy') return node.variable;
  if (node.kind === 'group' || node.kind === 'done' || node.kind === 'once')
    return nameBehind(node.operand);
  return node.kind === 'name' ? node : undefined;
}
