import {
  compile,
  RvsError,
  type Diagnostic,
  type Model,
  type SourceFile,
} from '../library/core.js';
import { InputError } from '../workspace/inputError.js';
import type { Inputs } from './inputs.js';
import { note, printable } from './output.js';
import { report } from './report.js';

const SEED_DEPENDENT: readonly Diagnostic['code'][] = [
  'empty-pool',
  'division-by-zero',
  'bad-sequence',
  'no-value',
  'limit',
];

/** Other seeds to try. Those past the least are tried only while there is time. */
const TRIES = { least: 3, most: 256, ms: 1000 };

export async function cFiles(inputs: Inputs): Promise<SourceFile[]> {
  const { sources, overrides, options, texts } = inputs;
  if (options.dialect !== 'standard') {
    throw new InputError(
      'in rvs-0.5 the crate itself is the C library: use --to crate for text that it takes',
    );
  }
  const { model, notes } = underSomeSeed(options.seed, (seed) =>
    compile([...sources, ...overrides], { ...options, seed }),
  );
  inputs.noteSets(model);
  inputs.noteSequence();
  process.stderr.write(report(model.warnings, texts));
  for (const text of notes) note(printable(text));
  const { toC } = await import('../library/convert.js');
  return Object.entries(toC(model)).map(([path, text]) => ({ path, text }));
}

/**
 * The C takes its seed at run time, so a program is refused only if it builds under none of the
 * seeds that are tried. Throws the RvsError of the first seed then.
 */
export function underSomeSeed(
  seed: number,
  compileWith: (seed: number) => Model,
): { model: Model; notes: string[] } {
  const deadline = Date.now() + TRIES.ms;
  let fault: RvsError | undefined;
  for (let tried = 0; ; tried++) {
    const built = (seed + tried) >>> 0;
    try {
      return { model: compileWith(built), notes: fault ? [noteOn(fault, seed, built)] : [] };
    } catch (cause) {
      if (!(cause instanceof RvsError)) throw cause;
      fault ??= cause;
      const goesOn = tried < TRIES.least || (tried < TRIES.most && Date.now() < deadline);
      if (!goesOn || !SEED_DEPENDENT.includes(fault.diagnostics[0].code)) throw fault;
    }
  }
}

function noteOn(fault: RvsError, failed: number, built: number): string {
  return `the program builds under seed ${built} but not under seed ${failed}, where \`rvs_model_create\` will give this error: ${fault.message}`;
}
