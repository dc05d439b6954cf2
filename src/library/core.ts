import { analyse, withWarnings } from '../analysis/onDemand.js';
export { ask, type Asked, type TotalDistribution } from '../analysis/onDemand.js';
import type { CompileOptions, Model, SourceFile } from '../model/api.js';
import { variableNamed } from '../model/build.js';
import { compileBuild } from '../model/compileBuild.js';
import { LiveModel } from '../model/liveModel.js';
import { rowOf } from '../model/rows.js';

export { LogError } from '../logs/read/logError.js';
export type {
  Base,
  Finding,
  FindingKind,
  LogColumn,
  LoggedBin,
  LoggedCover,
  LoggedQuestion,
  LoggedVariable,
  LogReport,
  VerifyOptions,
} from '../logs/report.js';
export { verify } from '../logs/verifyLog.js';
export type { CompileOptions, Model, Row, SourceFile, Struct, Variable } from '../model/api.js';
export type { Dialect } from '../model/settings.js';
export type { Diagnostic, Edit, ErrorCode, Fix, WarningCode } from '../syntax/diagnostic.js';
export { RvsError } from '../syntax/diagnostic.js';

/**
 * Compiles one source, or several, of which later ones override earlier ones.
 * Throws RvsError for a fault in the program, and RangeError for a bad seed or dialect.
 */
export function compile(
  source: string | readonly (string | SourceFile)[],
  options: CompileOptions = {},
): Model {
  return new LiveModel(withWarnings(compileBuild(source, options)));
}

export type Expected =
  | {
      readonly exact: true;
      /** The long-run share of draws from `low` to `high`, both included. */
      probability(low: number, high?: number): number;
      /** Present where values drawn once, at build or by `Once`, count as this seed's constants. */
      readonly note?: string;
    }
  | { readonly exact: false; readonly reason: string };

/**
 * Works out the long-run shares of a freshly compiled variable that is drawn alone, or with `row`
 * in its row, as its card shows it. It disturbs nothing. Throws RangeError where the model has no such variable.
 */
export function expected(
  model: Model,
  name: string,
  options: { readonly row?: boolean } = {},
): Expected {
  const build = LiveModel.buildOf(model);
  const target = variableNamed(build, name);
  const analysis = analyse(build, target, options.row ? rowOf(build, [target]) : [target]);
  if (!analysis.exact) return analysis;
  const { shares, note } = analysis;
  const probability = (low: number, high = low): number => shares.between(low, high);
  return { exact: true, probability, ...(note && { note }) };
}
