import type { Model, SourceFile } from '../model/api.js';
import { LiveModel } from '../model/liveModel.js';
import { isDialect, type Dialect } from '../model/settings.js';
import { convert } from '../systemverilog/convert.js';
import { writeC } from '../writers/c/writeC.js';
import { writeCrate } from '../writers/crate/writeCrate.js';
import { writeSystemVerilog, type SystemVerilogText } from '../writers/sv/writeSystemVerilog.js';

export type { SystemVerilogText };

/** What was left out, or may draw otherwise, at its place in the SystemVerilog. */
export interface ConversionNote {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface Conversion {
  /** The Rvs. It is empty where there is nothing to convert. */
  readonly text: string;
  readonly notes: readonly ConversionNote[];
}

export interface CrateText {
  /** One file, with no imports. */
  readonly text: string;
  /** What will differ, in sentences. */
  readonly notes: readonly string[];
}

/**
 * Converts the random variables in some SystemVerilog. Several files are read as one, so that a
 * class finds the enums and parameters of a package. Any text will do. Throws RangeError for a bad dialect.
 */
export function fromSystemVerilog(
  source: string | readonly SourceFile[],
  options: { readonly dialect?: Dialect } = {},
): Conversion {
  const { dialect = 'standard' } = options;
  if (!isDialect(dialect)) throw new RangeError(`there is no dialect ${String(dialect)}`);
  const files = typeof source === 'string' ? [{ path: 'main.sv', text: source }] : source;
  const { text, notes } = convert({ files, dialect });
  return { text, notes };
}

/**
 * The program as C99 with a DPI package and a Python module: the text of each file, by its name. The files hold no seed.
 * Throws RangeError in `rvs-0.5`, where the crate itself is the C library.
 */
export function toC(model: Model): Record<string, string> {
  const build = LiveModel.buildOf(model);
  if (build.dialect !== 'standard') {
    throw new RangeError(
      'in rvs-0.5 the crate itself is the C library: use toCrate for text that it takes',
    );
  }
  return Object.fromEntries(writeC(build).map(({ path, text }) => [path, text]));
}

/** Text that the crate accepts, and that means the same. Throws RvsError for what it cannot say. */
export function toCrate(model: Model): CrateText {
  return writeCrate(LiveModel.buildOf(model));
}

/**
 * The ranges and lists as `inside` and `dist`, and the pools of single tickets as `randc`, with the same
 * shares. Any other variable is left out, with a note.
 */
export function toSystemVerilog(model: Model): SystemVerilogText {
  return writeSystemVerilog(LiveModel.buildOf(model));
}
