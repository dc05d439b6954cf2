import { statSync } from 'node:fs';
import type { Tuning } from '../tuning/tuning.js';
import { InputError } from '../workspace/inputError.js';
import type { Command } from './command.js';
import { realPath } from './disk.js';
import { withInputs, type Inputs } from './inputs.js';
import { note, print, printable } from './output.js';

export const tuneCommand: Command = {
  name: 'tune',
  usage: 'tune FILE…',
  summary: 'find weights under which all expectations hold',
  options: { write: { help: 'make the changes in the files' } },
  run: (call) => withInputs(call, (inputs) => run(inputs, call.has('write'))),
};

async function run(inputs: Inputs, write: boolean): Promise<number> {
  const { sources, overrides, options, texts } = inputs;
  inputs.compileAndWarn();
  const { tune } = await import('../tuning/tune.js');
  const keep = [...overrides.map(({ path }) => path), ...(write ? notOnDisk(inputs) : [])];
  const tuning = tune([...sources, ...overrides], { ...options, keep });
  const found = tuning.outcome === 'tuned' || tuning.outcome === 'holds';
  const status = found && !tuning.faulty ? 0 : 1;
  // Before any output, so that a reader that closes the pipe early changes neither.
  if (write) (await import('./editInPlace.js')).editInPlace(tuning.edits, texts);
  process.exitCode = status;
  await print(
    describe(tuning)
      .map((line) => `${printable(line)}\n`)
      .join(''),
  );
  for (const { path } of write ? tuning.files : []) note(printable(`wrote ${path}`));
  if (!write && tuning.outcome === 'tuned') note('nothing is written without --write');
  return status;
}

/** Throws InputError where that is all of them. */
function notOnDisk({ texts, link }: Inputs): string[] {
  const linked = new Set(link?.files.map(({ path }) => path));
  const paths = [...texts.keys()].filter(
    (path) => linked.has(path) || !statSync(realPath(path), { throwIfNoEntry: false })?.isFile(),
  );
  if (paths.length < texts.size) return paths;
  throw new InputError('--write needs a file: it cannot change a link, a pipe or standard input');
}

function describe({ outcome, lines, expectations, faulty, remarks }: Tuning): string[] {
  if (expectations.length === 0 && !faulty)
    return ['There is no expectation to meet, such as `//? x == 0 expect 25%`.'];
  return [
    ...lines.flatMap(({ file, line, before, after }) => [
      `${file}:${line}:`,
      `- ${before}`,
      `+ ${after}`,
    ]),
    ...expectations.map(({ file, line, question, expected, before, after }) => {
      const figure = before.text === after.text ? after.text : `${before.text} -> ${after.text}`;
      return `${file}:${line}: ${after.judgement}: ${question}: ${figure}, expected ${expected}`;
    }),
    ...remarks,
    ...(outcome === 'holds' && !faulty ? ['No weight needs to change.'] : []),
  ];
}
