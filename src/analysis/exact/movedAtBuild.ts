import type { Build } from '../../model/build.js';
import { partsOf, within } from '../../syntax/partsOf.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { lookUp } from '../../program/symbols.js';
import type { Expression } from '../../syntax/ast.js';

/**
 * The names of the variables that chance may have moved at build, as `Expand(s, [1, 2])` moves `s`,
 * and of their copies. Where these stand when drawing begins differs from seed to seed.
 */
export function movedAtBuild({ program, variables, dialect }: Build): Set<string> {
  const moved = new Set<string>();
  const copies: [string, string][] = [];

  for (const { symbol } of variables.values()) {
    const named = (node: Expression): VariableState | undefined => {
      const name = node.kind === 'name' ? node : 'variable' in node && node.variable;
      return variables.get((name && lookUp(program, name.name, symbol)?.name) || '');
    };
    for (const node of within([symbol.definition.expression])) {
      if (node.kind === 'copy') copies.push([symbol.name, named(node)?.name ?? '']);
      const drawn = within(drawnAtBuild(node, dialect === 'rvs-0.5'));
      const names = drawn.flatMap((each) => named(each) ?? []);
      if (names.length === 0) continue;
      const reached = [...walk(names, 'all')];
      const byChance =
        drawn.some(({ kind }) => kind === 'range' || kind === 'sample' || kind === 'pool') ||
        reached.some(
          ({ name, stream: { traits } }) => traits.random || traits.frozen || moved.has(name),
        );
      if (byChance) for (const { name } of reached) moved.add(name);
    }
  }
  for (const [copy, original] of copies) if (moved.has(original)) moved.add(copy);
  return moved;
}

export function holdsCopy({ symbol }: VariableState): boolean {
  return within([symbol.definition.expression]).some(({ kind }) => kind === 'copy');
}

function drawnAtBuild(node: Expression, sequences: boolean): readonly Expression[] {
  if ('entries' in node) return node.entries.flatMap(({ weight }) => weight ?? []);
  const draws = node.kind === 'range' || node.kind === 'expand' || (sequences && 'args' in node);
  return draws ? partsOf(node) : [];
}
