import type { Model } from '../model/api.js';
import { LiveModel } from '../model/liveModel.js';
import { lookUp, type VariableSymbol } from '../program/program.js';
import type { Definition, Expression, Name } from '../syntax/ast.js';
import { suggest } from '../syntax/nearest.js';

export interface IdleOverride {
  readonly name: string;
  /** The end of a message, which offers the nearest name of the files, if there is one. */
  readonly hint: string;
}

/** The variables that only the sources named `overrides` define, and that nothing uses. */
export function idleOverrides(model: Model, overrides: readonly string[]): IdleOverride[] {
  const { program } = LiveModel.buildOf(model);
  const isOverride = ({ source }: Definition): boolean => overrides.includes(source.file);
  const known = new Set<VariableSymbol>();
  const winners = program.variables.map((variable) => ({ variable, ...variable }));
  for (const { variable, definition } of [...winners, ...program.overridden]) {
    if (!isOverride(definition)) known.add(variable);
    for (const { name } of namesIn(definition.expression)) {
      const used = lookUp(program, name, variable);
      if (used?.kind === 'variable') known.add(used);
    }
  }
  const candidates = Array.from(known, ({ name }) => name);
  return program.variables
    .filter((variable) => !known.has(variable))
    .map(({ name, definition }) => ({
      name,
      hint: suggest(name, definition.name, candidates).hint,
    }));
}

/** With no recursion, since a definition that was overridden has never had its depth checked. */
function* namesIn(root: Expression): Generator<Name> {
  const waiting: (Expression | undefined)[] = [root];
  while (waiting.length > 0) {
    const node = waiting.pop();
    if (node?.kind === 'name') yield node;
    else if (node) for (const part of partsOf(node)) waiting.push(part);
  }
}

function partsOf(node: Exclude<Expression, Name>): readonly (Expression | undefined)[] {
  switch (node.kind) {
    case 'number':
      return [];
    case 'prev':
    case 'copy':
      return [node.variable];
    case 'group':
    case 'done':
    case 'once':
    case 'unary':
      return [node.operand];
    case 'expand':
      return [node.operand, node.count];
    case 'binary':
      return [node.left, node.right];
    case 'range':
      return [node.first, node.second];
    case 'sequence':
      return node.args;
    case 'sample':
    case 'pool':
    case 'pattern':
      return node.entries.flatMap(({ weight, value }) => [weight, value]);
  }
}
