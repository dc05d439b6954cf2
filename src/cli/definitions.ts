import type { Command } from './command.js';
import { withInputs } from './inputs.js';
import { print } from './output.js';

export const definitions: Command = {
  name: 'definitions',
  usage: 'definitions FILE…',
  summary: 'print the definitions as they were built',
  options: {},
  run: (call) =>
    withInputs(call, async (inputs) => {
      await print(inputs.compileAndWarn().toString());
      return 0;
    }),
};
