#!/usr/bin/env node
import { TooLarge } from '../reading/decode.js';
import { InputError } from '../workspace/workspace.js';
import { parseCall } from './call.js';
import { COMMANDS } from './commands.js';
import { help } from './help.js';
import { note, print, printable } from './output.js';

/** The build puts it in. */
declare const PACKAGE_VERSION: string;

async function run(args: string[]): Promise<number> {
  const { command, call } = parseCall(args, COMMANDS);
  if (!call.has('help') && !call.has('version')) return command.run(call);
  await print(call.has('help') ? help(COMMANDS) : `${PACKAGE_VERSION}\n`);
  return 0;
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
