import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../workspace/inputError.js';
import { toOneFile } from '../writers/html/oneFile.js';
import type { LaterAssets } from '../writers/html/pack.js';
import { BUILT_PAGE } from './builtPage.js';
import type { Call } from './call.js';
import type { Command } from './command.js';
import { cFiles } from './exportC.js';
import { gather } from './gather.js';
import { withInputs, type Inputs } from './inputs.js';
import { note, print, printable } from './output.js';
import { report } from './report.js';
import { saveFile, saveFolder } from './save.js';

/** Each throws RvsError or InputError, and notes what it must. With nothing to write, it gives undefined. */
const WRITERS = { c: cFiles, crate: crateText, html: oneFile, sv: constraints };
const KINDS = Object.keys(WRITERS) as (keyof typeof WRITERS)[];

export const exportCommand: Command = {
  name: 'export',
  usage: 'export FILE… --to KIND',
  summary: 'write the program for another tool',
  options: {
    to: {
      value: 'KIND',
      help: 'c (C, DPI and Python), sv (constraints), crate (text for the crate) or html (one page)',
    },
    out: { value: 'PATH', help: 'the folder for c; otherwise a file (default: standard output)' },
  },
  run: runExport,
};

function runExport(call: Call): Promise<number> {
  const kind = call.choose('to', KINDS);
  if (!kind) throw new InputError(`export needs --to, with ${KINDS.join(' or ')}`);
  const out = call.read('out', 'a path', (path) => path || undefined) ?? '-';
  if (kind === 'c' && out === '-') {
    throw new InputError(`--to ${kind} writes several files: name their folder with --out`);
  }
  return withInputs(call, async (inputs) => {
    const written = await WRITERS[kind](inputs);
    if (written === undefined) return 1;
    if (typeof written !== 'string') saveFolder(out, written, inputs);
    else if (out === '-') await print(written);
    else saveFile(out, written, inputs);
    return 0;
  });
}

async function crateText(inputs: Inputs): Promise<string> {
  const { toCrate } = await import('../library/convert.js');
  const model = inputs.compile();
  // This export is the cure for what the crate would refuse.
  const warnings = model.warnings.filter(({ code }) => code !== 'not-in-crate');
  process.stderr.write(report(warnings, inputs.texts));
  const { text, notes } = toCrate(model);
  for (const line of notes) note(printable(line));
  return text;
}

async function constraints(inputs: Inputs): Promise<string | undefined> {
  const { toSystemVerilog } = await import('../library/convert.js');
  const { text, notes } = toSystemVerilog(inputs.compileAndWarn());
  for (const line of notes) note(printable(line));
  if (text) return text;
  note('no variable is a range or a list, so there is nothing to write');
  return undefined;
}

/** Like the served page, it takes a program with faults, and shows them. */
async function oneFile(inputs: Inputs): Promise<string> {
  const workspace = gather(inputs);
  inputs.noteSequence();
  const assets = join(BUILT_PAGE, 'assets');
  const [name] = readdirSync(assets).filter((file) => file.startsWith('playground-'));
  const later = (await import(pathToFileURL(join(assets, name)).href)) as LaterAssets;
  return toOneFile(later.packed, workspace);
}
