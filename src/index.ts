import type { CompileOptions, Model, SourceFile } from './model/api.js';
import { compileBuild } from './model/compileBuild.js';
import { LiveModel } from './model/liveModel.js';

export type { CompileOptions, Model, SourceFile, Struct, Variable } from './model/api.js';
export type { Dialect } from './model/settings.js';
export type { Diagnostic, Edit, ErrorCode, Fix, WarningCode } from './syntax/diagnostic.js';
export { RvsError } from './syntax/diagnostic.js';

/**
 * Compiles one source, or several, of which later ones override earlier ones.
 * Throws RvsError for a fault in the program, and RangeError for a bad seed or dialect.
 */
export function compile(
  source: string | readonly (string | SourceFile)[],
  options: CompileOptions = {},
): Model {
  return new LiveModel(compileBuild(source, options));
}
