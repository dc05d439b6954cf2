import type { Model, SourceFile } from '../../model/api.js';
import { LiveModel } from '../../model/liveModel.js';
import type { Dialect } from '../../model/settings.js';
import { RvsError, type Diagnostic } from '../../syntax/diagnostic.js';
import { InputError } from '../../workspace/workspace.js';
import { writeC } from './writeC.js';

const SEED_DEPENDENT: readonly Diagnostic['code'][] = [
  'empty-pool',
  'division-by-zero',
  'bad-sequence',
  'limit',
];

/** Other seeds to try. Those past the least are tried only while there is time. */
const TRIES = { least: 3, most: 256, ms: 1000 };

export interface CExport {
  readonly files: readonly SourceFile[];
  readonly warnings: readonly Diagnostic[];
  readonly notes: readonly string[];
}

/**
 * The C takes its seed at run time, so a program is refused only if it builds under none of the
 * seeds that are tried. Throws the RvsError of the first seed then, and InputError in `rvs-0.5`.
 */
export function exportC(
  { seed, dialect }: { readonly seed: number; readonly dialect: Dialect },
  compileWith: (seed: number) => Model,
): CExport {
  if (dialect !== 'standard') {
    throw new InputError(
      'in rvs-0.5 the crate itself is the C library: use --to crate for text that it takes',
    );
  }
  const deadline = Date.now() + TRIES.ms;
  let fault: RvsError | undefined;
  for (let tried = 0; ; tried++) {
    const built = (seed + tried) >>> 0;
    try {
      const { program, warnings } = LiveModel.buildOf(compileWith(built));
      const notes = fault ? [noteOn(fault, seed, built)] : [];
      return { files: writeC(program), warnings, notes };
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
