// The C is an interpreter and a table. `runtime/` is the interpreter, which is copied as it is: it
// builds and draws as `model` does, so a change to a draw there needs the same change here, and
// `e2e/interop` holds the two equal. `nodes` and `programFile` write the table. The SystemVerilog
// package and the Python module are templates, which `packageFile` and `pythonFile` fill in.

import type { SourceFile } from '../../model/api.js';
import { benchRow } from '../../model/benchRow.js';
import type { Build } from '../../model/build.js';
import { packageFile } from './packageFile.js';
import { programFile } from './programFile.js';
import { pythonFile } from './pythonFile.js';

const RUNTIME = import.meta.glob<string>('./runtime/*.{c,h,py,sv}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The run-time, and what it needs to know of the program. The build's seed does not go into them. */
export function writeC(build: Build): SourceFile[] {
  const { program } = build;
  const row = benchRow(build);
  const [drawn, members] = [row.drawn, row.members].map((all) => all.map(({ symbol }) => symbol));
  const files: Record<string, string> = {};
  for (const [source, text] of Object.entries(RUNTIME)) {
    files[source.slice(source.lastIndexOf('/') + 1)] = text;
  }
  files['rvs_program.c'] = programFile(program, drawn);
  files['rvs_pkg.sv'] = packageFile(files['rvs_pkg.sv'], program, members);
  const sources = Object.keys(files).filter((path) => /\.[ch]$/.test(path));
  files['rvs.py'] = pythonFile(files['rvs.py'], program, members, sources);
  return Object.entries(files).map(([path, text]) => ({ path, text }));
}
