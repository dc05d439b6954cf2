import { InputError } from '../workspace/workspace.js';
import type { Call } from './call.js';
import type { Command } from './command.js';
import { cTarget } from './exportC.js';
import { crateTarget } from './exportCrate.js';
import { htmlTarget } from './exportHtml.js';
import { withInputs } from './inputs.js';
import { print } from './output.js';
import { saveFile, saveFolder } from './save.js';
import type { Target } from './target.js';

const TARGETS: Record<string, Target> = { c: cTarget, crate: crateTarget, html: htmlTarget };
const NAMES = Object.keys(TARGETS);

export const exportCommand: Command = {
  name: 'export',
  usage: 'export FILE… --to KIND',
  summary: 'write the program for another tool',
  options: {
    to: { value: 'KIND', help: 'c (C and DPI), crate (text for the crate) or html (one page)' },
    out: { value: 'PATH', help: 'the folder for c; otherwise a file (default: standard output)' },
  },
  run: runExport,
};

function runExport(call: Call): Promise<number> {
  const name = call.choose('to', NAMES);
  if (!name) throw new InputError(`export needs --to, with ${NAMES.join(' or ')}`);
  const target = TARGETS[name];
  const out = call.read('out', 'a path', (path) => path || undefined) ?? '-';
  if (target.output === 'folder' && out === '-') {
    throw new InputError(`--to ${name} writes several files: name their folder with --out`);
  }
  return withInputs(call, async (inputs) => {
    if (target.output === 'folder') saveFolder(out, await target.write(inputs), inputs);
    else if (out === '-') await print(await target.write(inputs));
    else saveFile(out, await target.write(inputs), inputs);
    return 0;
  });
}
