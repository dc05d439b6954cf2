import type { Model } from '../model/api.js';
import { LiveModel } from '../model/liveModel.js';
import { partsOf } from '../syntax/partsOf.js';
import { lookUp, type VariableSymbol } from '../program/symbols.js';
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
  const waiting = [root];
  for (const node of waiting) {
    if (node.kind === 'name') yield node;
    for (const part of partsOf(node)) waiting.push(part);
  }
}
