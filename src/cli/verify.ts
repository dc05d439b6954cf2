import { RvsError } from '../library/core.js';
import { BASES, type Base } from '../logs/read/inputs.js';
import type { FullLogReport, VerifyOptions } from '../logs/report.js';
import { reportLines } from '../logs/reportText.js';
import { verifyChunks } from '../logs/verifyLog.js';
import { InputError } from '../workspace/inputError.js';
import type { Call } from './call.js';
import type { Command } from './command.js';
import { Inputs } from './inputs.js';
import { LogInput } from './logInput.js';
import { print, printable } from './output.js';
import { report } from './report.js';

export const verify: Command = {
  name: 'verify',
  usage: 'verify FILE… --log LOG',
  summary: "hold a simulation's log against the program",
  options: {
    log: { value: 'LOG', help: 'the log, or - for standard input' },
    replay: { help: "also compare each draw with the seed's own" },
    var: {
      value: '[LABEL=]NAME',
      help: 'the variable of a bare column, or of a label; takes a list',
    },
    base: { value: '[NAME=]BASE', help: 'decimal, hex or binary, for numbers without a prefix' },
    only: { value: 'TEXT', help: 'read only the lines that hold this text' },
    source: { value: 'NAME', help: 'judge only this source of the log' },
    without: { value: 'NAME', help: 'leave out this source; may be given several times' },
    strict: { help: 'fail unless the log is consistent and every variable was checked' },
    format: { value: 'FORMAT', help: 'text (default) or json' },
  },
  run,
};

async function run(call: Call): Promise<number> {
  const path = call.text('log');
  if (path === undefined)
    throw new InputError('verify needs --log with a file, or - for standard input');
  if (call.all('log').length > 1) throw new InputError('verify takes one --log at a time');
  if (path === '-' && call.files.includes('-')) {
    throw new InputError('standard input cannot be both the program and the log');
  }
  const format = call.choose('format', ['text', 'json']) ?? 'text';
  const options = optionsOf(call);
  const inputs = await Inputs.read(call);
  const log = new LogInput(path);
  let found: FullLogReport;
  try {
    found = await verifyChunks(inputs.compileAndWarn(), () => log.chunks(), options);
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    // The status 1 is for a log that was checked.
    process.stderr.write(report(cause.diagnostics, inputs.texts));
    return 2;
  } finally {
    log.close();
  }
  const passes = found.verdict === 'consistent' && found.unchecked.length === 0;
  const status = found.verdict === 'inconsistent' || (call.has('strict') && !passes) ? 1 : 0;
  // A reader that closes the pipe early must not turn a finding into a success.
  process.exitCode = status;
  const lines =
    format === 'json' ? [JSON.stringify(found, undefined, 2)] : reportLines(found).map(printable);
  await print(`${lines.join('\n')}\n`);
  return status;
}

function optionsOf(call: Call): VerifyOptions {
  const split = (option: string): { plain: string[]; keyed: [string, string][] } => {
    const items = call.all(option).flatMap((text) => text.split(','));
    return {
      plain: items.filter((text) => !text.includes('=')),
      keyed: items.flatMap((text) => {
        const at = text.lastIndexOf('=');
        return at < 0 ? [] : [[text.slice(0, at).trim(), text.slice(at + 1).trim()]];
      }),
    };
  };
  for (const option of ['only', 'source'])
    if (call.all(option).length > 1) throw new InputError(`verify takes one --${option} at a time`);
  const [variables, bases] = [split('var'), split('base')];
  if (bases.plain.length > 0 && bases.keyed.length > 0) {
    throw new InputError('--base takes either one base for all columns, or NAME=BASE for some');
  }
  const forAll = bases.plain.at(-1);
  return {
    replay: call.has('replay'),
    only: call.text('only'),
    source: call.text('source'),
    without: call.all('without'),
    variables: variables.plain.length > 0 ? variables.plain : undefined,
    names: Object.fromEntries(variables.keyed),
    base: forAll
      ? baseOf(forAll)
      : Object.fromEntries(bases.keyed.map(([name, base]) => [name, baseOf(base)])),
  };
}

function baseOf(text: string): Base {
  const base =
    BASES.find((name) => name === text) ??
    ({ 10: 'decimal', 16: 'hex', 2: 'binary' } as const)[Number(text)];
  if (!base) throw new InputError(`--base takes ${BASES.join(' or ')}, not "${text}"`);
  return base;
}
