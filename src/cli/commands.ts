import { RvsError, type Diagnostic, type Model } from '../index.js';
import { earlyErrors } from '../analysis/earlyErrors.js';
import { exportDraws } from '../formats/exportDraws.js';
import { DEFAULT_DRAWS, InputError } from '../workspace/workspace.js';
import type { Call } from './call.js';
import type { Inputs } from './inputs.js';
import { note, print } from './output.js';
import { report } from './report.js';

// Each command returns the exit status.

function compileAndWarn(inputs: Inputs): Model {
  const model = inputs.compile();
  process.stderr.write(report(model.warnings, inputs.texts));
  return model;
}

function variablesFor(model: Model, name: string): string[] {
  if (model.get(name)) return [name];
  const struct = model.struct(name);
  if (struct) return struct.fields.map((field) => `${name}::${field}`);
  const some = model.names.slice(0, 10).join(', ') + (model.names.length > 10 ? ', …' : '');
  throw new InputError(`there is no variable named ${name}; the program has ${some || 'none'}`);
}

export async function sample(inputs: Inputs, call: Call): Promise<number> {
  const model = compileAndWarn(inputs);
  const chosen = call.names.flatMap((name) => variablesFor(model, name));
  const names = call.names.length > 0 ? [...new Set(chosen)] : model.names;
  if (names.length === 0) {
    note('the program defines no variables, so there is nothing to draw');
    return 1;
  }
  const draws = call.draws ?? inputs.link?.draws ?? DEFAULT_DRAWS;
  const request = { names, draws, together: call.together, format: call.format ?? 'csv' };
  for (const { text } of exportDraws(model, request)) await print(text);
  return 0;
}

export async function definitions(inputs: Inputs): Promise<number> {
  await print(compileAndWarn(inputs).toString());
  return 0;
}

export async function check(inputs: Inputs): Promise<number> {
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
