import { earlyErrors } from '../analysis/earlyErrors.js';
import { RvsError, type Diagnostic } from '../index.js';
import type { Command } from './command.js';
import { withInputs, type Inputs } from './inputs.js';
import { print } from './output.js';
import { report } from './report.js';

export const check: Command = {
  name: 'check',
  usage: 'check FILE…',
  summary: 'print errors and warnings',
  options: {},
  run: (call) => withInputs(call, printDiagnostics),
};

async function printDiagnostics(inputs: Inputs): Promise<number> {
  let diagnostics: readonly Diagnostic[];
  try {
    const model = inputs.compile();
    diagnostics = [...earlyErrors(model), ...model.warnings];
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    ({ diagnostics } = cause);
  }
  const status = diagnostics.some(({ severity }) => severity === 'error') ? 1 : 0;
  // A reader that closes the pipe early must not turn a fault into a success.
  process.exitCode = status;
  await print(report(diagnostics, inputs.texts));
  return status;
}
