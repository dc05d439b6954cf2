import { readProgram } from '../program/readProgram.js';
import { parseSearchPath } from '../program/searchPath.js';
import { Source } from '../syntax/source.js';
import type { CompileOptions, SourceFile } from './api.js';
import { build, type Build } from './build.js';
import { isDialect, isSeed } from './settings.js';

export type Sources = string | readonly (string | SourceFile)[];

/**
 * The whole way from text to a build. It has no warnings yet that need exact shares: see
 * `withWarnings`. Throws RvsError, or RangeError for a bad seed or dialect.
 */
export function compileBuild(sources: Sources, options: CompileOptions = {}): Build {
  const {
    seed = 0,
    dialect = 'standard',
    fileName = 'main.rvs',
    searchPath = '.',
    readFile = () => undefined,
    realPath = (path) => path,
  } = options;
  if (!isSeed(seed)) {
    throw new RangeError(
      `the seed must be a whole number from 0 to 4294967295, not ${String(seed)}`,
    );
  }
  if (!isDialect(dialect)) {
    throw new RangeError(`the dialect must be "standard" or "rvs-0.5", not ${String(dialect)}`);
  }
  const named = (typeof sources === 'string' ? [sources] : sources).map((source, i) =>
    typeof source === 'string'
      ? new Source(i === 0 ? fileName : `<source ${i + 1}>`, source)
      : new Source(source.path, source.text),
  );
  const files = { searchPath: parseSearchPath(searchPath), readFile, realPath };
  return build(readProgram(named, files), dialect, seed);
}
