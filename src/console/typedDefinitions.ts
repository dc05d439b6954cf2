// What is typed in the console overrides the files, but only until the files define that name anew:
// the later definition wins.

import type { Program } from '../program/program.js';
import type { Item } from '../syntax/ast.js';
import { parse } from '../syntax/parse.js';
import { Source, textOf, withoutComments } from '../syntax/source.js';

/** One definition, enum, struct or import. */
export interface TypedDefinition {
  readonly text: string;
  /** What it defines. An import has none. */
  readonly name: string | undefined;
  /** What the files made of that name when they were last looked at. */
  readonly inFiles: string | undefined;
}

/** The same for two texts that differ only in layout or comments. */
function meaningIn(files: Program, name: string | undefined): string | undefined {
  const symbol = files.symbols.get(name ?? '');
  if (symbol?.kind !== 'variable') return symbol?.kind;
  return withoutComments(textOf(symbol.definition.expression)).replace(/\s/g, '');
}

function textOfItem(item: Item): string {
  switch (item.kind) {
    case 'definition':
      return textOf(item);
    case 'import':
      return `import ${item.path.name};`;
    case 'struct': {
      const parts = item.fields.map(textOf);
      for (const { condition, fieldsAbove } of item.rules.toReversed()) {
        parts.splice(fieldsAbove, 0, `where ${textOf(condition)};`);
      }
      return `struct ${item.name.name} { ${parts.join(' ')} }`;
    }
    case 'enum': {
      const members = item.members.map(({ name, value }) => `${name.name} = ${value}`);
      return `enum ${item.name.name} { ${members.join(', ')} }`;
    }
  }
}

/** A line's items, so that each can give way by itself. Throws RvsError. */
export function splitDefinitions(line: string, files: Program): TypedDefinition[] {
  return parse(new Source('<console>', line)).map((item) => {
    const name = item.kind === 'import' ? undefined : item.name.name;
    return { text: textOfItem(item), name, inFiles: meaningIn(files, name) };
  });
}

/** Those that still stand, and the names of those that the files have since defined anew. */
export function heldAgainst(
  definitions: readonly TypedDefinition[],
  files: Program,
): { standing: TypedDefinition[]; replaced: string[] } {
  const standing: TypedDefinition[] = [];
  const replaced = new Set<string>();
  for (const definition of definitions) {
    const { name } = definition;
    const inFiles = meaningIn(files, name);
    if (name && inFiles !== undefined && inFiles !== definition.inFiles) replaced.add(name);
    else standing.push({ ...definition, inFiles });
  }
  return { standing, replaced: [...replaced] };
}
