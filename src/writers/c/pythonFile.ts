import type { Program } from '../../program/program.js';
import type { VariableSymbol } from '../../program/symbols.js';
import { fillIn } from './template.js';

/** The text of rvs.py. Users' names stand only in string literals, and need no escapes there. */
export function pythonFile(
  template: string,
  program: Program,
  row: readonly VariableSymbol[],
  sources: readonly string[],
): string {
  const enums = [...program.symbols.values()].filter((symbol) => symbol.kind === 'enum');
  return fillIn(template, {
    ROW: row.map(({ name }) => `"${name}",`),
    ENUMS: enums.map(({ name, members }) => {
      const values = members.map(({ declaration, value }) => `"${declaration.name}": ${value}`);
      return `"${name}": {${values.join(', ')}},`;
    }),
    SOURCES: sources.map((path) => `"${path}",`),
  });
}
