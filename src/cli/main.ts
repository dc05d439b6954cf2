#!/usr/bin/env node
import { TooLarge } from '../reading/decode.js';
import { InputError } from '../workspace/inputError.js';
import { check } from './check.js';
import { COMMON_OPTIONS, parseCall, type Command } from './command.js';
import { definitions } from './definitions.js';
import { exportCommand } from './export.js';
import { help } from './help.js';
import { importCommand } from './import.js';
import { note, print, printable } from './output.js';
import { sample } from './sample.js';
import { serve } from './serve.js';
import { tuneCommand } from './tune.js';
import { verify } from './verify.js';

/** In the order of the help. The first is run when none is named. */
const COMMANDS: readonly Command[] = [
  serve,
  sample,
  check,
  tuneCommand,
  verify,
  definitions,
  importCommand,
  exportCommand,
];

/** The build puts it in. */
declare const PACKAGE_VERSION: string;

async function run(args: string[]): Promise<number> {
  const { command, call } = parseCall(args, COMMANDS);
  if (call.has('help') || call.has('version')) {
    await print(call.has('help') ? help(COMMANDS) : `${PACKAGE_VERSION}\n`);
    return 0;
  }
  const status = await command.run(call);
  for (const option of call.unused(Object.keys(COMMON_OPTIONS)))
    note(`${command.name} does not use --${option}`);
  return status;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // The reader has all that it wants, as with `| head`.
  if (error.code === 'EPIPE') process.exit();
  note(`cannot write the output: ${error.message}`);
  process.exit(2);
});
// Notes that nobody reads are no reason to cut the result short.
process.stderr.on('error', () => undefined);

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (cause) {
  if (!(cause instanceof InputError)) throw cause;
  note(printable(cause.message));
  process.exitCode = cause instanceof TooLarge ? 1 : 2;
}
