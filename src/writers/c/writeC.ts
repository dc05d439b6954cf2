// The C is an interpreter and a table. `runtime/` is the interpreter, which is copied as it is: it
// builds and draws as `model` does, so a change to a draw there needs the same change here, and
// `e2e/interop` holds the two equal. `nodes` and `programFile` write the table, and `enums` the
// program's part of the SystemVerilog package.

import type { SourceFile } from '../../model/api.js';
import type { Program } from '../../program/program.js';
import { enumDeclarations } from './enums.js';
import { programFile } from './programFile.js';

const RUNTIME = import.meta.glob<string>('./runtime/*.{c,h,sv}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const PACKAGE = 'rvs_pkg.sv';
const PLACE_OF_ENUMS = "  // The program's enums stand here.\n\n";

/** The run-time as it is, the program's tables, and its enums. No seed goes into them. */
export function writeC(program: Program): SourceFile[] {
  const runtime = Object.entries(RUNTIME).map(([source, text]) => {
    const path = source.slice(source.lastIndexOf('/') + 1);
    return { path, text: path === PACKAGE ? withEnums(text, program) : text };
  });
  return [...runtime, { path: 'rvs_program.c', text: programFile(program) }];
}

function withEnums(text: string, program: Program): string {
  const enums = enumDeclarations(program, text.match(/\brvs_\w+/g) ?? []);
  return text.replace(PLACE_OF_ENUMS, () => enums.map((one) => `${one}\n`).join(''));
}
