#!/usr/bin/env node
import { RvsError } from '../index.js';
import { TooLarge } from '../reading/decode.js';
import { InputError } from '../workspace/workspace.js';
import { parseCall, type Call } from './call.js';
import { check, definitions, sample } from './commands.js';
import { HELP } from './help.js';
import { Inputs } from './inputs.js';
import { note, print, printable } from './output.js';
import { report } from './report.js';
import { serve } from './serve.js';

/** The build puts it in. */
declare const PACKAGE_VERSION: string;

const COMMANDS = { serve, sample, check, definitions };

async function run(call: Call): Promise<number> {
  if (call.help || call.version) {
    await print(call.help ? HELP : `${PACKAGE_VERSION}\n`);
    return 0;
  }
  const inputs = await Inputs.read(call);
  try {
    return await COMMANDS[call.command](inputs, call);
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    process.stderr.write(report(cause.diagnostics, inputs.texts));
    return 1;
  }
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // The reader has all that it wants, as with `| head`.
    if (error.code === 'EPIPE') process.exit();
    if (stream === process.stdout) note(`cannot write the output: ${error.message}`);
    process.exit(2);
  });
}

try {
  process.exitCode = await run(parseCall(process.argv.slice(2)));
} catch (cause) {
  if (!(cause instanceof InputError)) throw cause;
  note(printable(cause.message));
  process.exitCode = cause instanceof TooLarge ? 1 : 2;
}
