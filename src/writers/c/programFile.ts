import type { Program } from '../../program/program.js';
import { recordOf, type VariableSymbol } from '../../program/symbols.js';
import type { Span } from '../../syntax/source.js';
import { NodeTable, wordLiteral } from './nodes.js';

const WIDTH = 100;
const INDENT = ' '.repeat(4);

/**
 * The text of rvs_program.c. Users' names stand only in string literals. Its one external name is
 * `rvs_model_create`, so that a macro can rename it to link several programs. `row` is what
 * `rvs_next_row` draws.
 */
export function programFile(program: Program, row: readonly VariableSymbol[]): string {
  const table = new NodeTable(program);
  const { variables } = program;
  const records = [...new Set(variables.flatMap((variable) => recordOf(variable) ?? []))];
  const indices = new Map(records.map((record, i) => [record, variables.length + i]));
  const definitions = [
    ...variables.map((variable) => {
      const record = variable.struct && indices.get(variable.struct);
      return definition(variable.name, variable.definition, table.define(variable), record);
    }),
    ...records.map((each) => definition(each.name, each.declaration, table.defineRecord(each))),
  ];
  const handles = row.map(({ index }) => String(index + 1));
  return `/* Written by Rvs Playground: change the Rvs and export it again. See rvs_program.h. */
#include "rvs_program.h"

rvs_model *rvs_model_create(uint32_t seed) {
  /* Each table ends with an unused row, since C has no empty array. */
  static const rvs_definition definitions[] = {
${rows(definitions, '{"", "", 0, 0}')}
  };
  static const rvs_node nodes[] = {
${rows(table.nodes, '{RVS_END, 0, 0, 0}')}
  };
  static const uint32_t numbers[] = {
${rows(table.numbers.map(wordLiteral), '0')}
  };
  static const char *const rules[] = {
${rows(table.rules.map(stringLiteral), '""')}
  };
  static const uint32_t bench_row[] = {
${rows(handles, '0')}
  };
  static const rvs_program program = {definitions, ${variables.length}, ${records.length}, nodes, numbers, rules, bench_row};
  return rvs_model_of(&program, seed);
}
`;
}

function definition(name: string, { source }: Span, firstNode: number, record = 0): string {
  return `{${stringLiteral(name)}, ${stringLiteral(source.file)}, ${firstNode}, ${record}}`;
}

function rows(items: readonly string[], last: string): string {
  const lines: string[] = [];
  let line = '';
  for (const item of items.concat(last)) {
    if (line && line.length + item.length + 2 > WIDTH) {
      lines.push(line);
      line = '';
    }
    line += `${line ? ' ' : INDENT}${item},`;
  }
  return lines.concat(line).join('\n');
}

/**
 * UTF-8, with all but plain characters in octal, which unlike hex cannot run on into the next
 * character. That takes in `?`, since two of them start a trigraph.
 */
export function stringLiteral(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  const escaped = text.replace(/[^\w:./<> -]+/g, (run) =>
    Array.from(new TextEncoder().encode(run), octal).join(''),
  );
  return `"${escaped}"`;
}
