import { withWarnings } from '../analysis/firstLoad.js';
import type { Build } from '../model/build.js';
import { compileBuild } from '../model/compileBuild.js';
import { RvsError } from '../syntax/diagnostic.js';
import { offerImports } from './offerImports.js';
import type { ProgramSettings, SourceFile } from './workspace.js';

/** Compiles the entry files, and then `overrides`. Throws RvsError. */
export function buildWorkspace(
  program: ProgramSettings,
  overrides: readonly SourceFile[] = [],
): Build {
  function compile(files: readonly SourceFile[]): Build {
    const texts = new Map(files.map(({ path, text }) => [path, text]));
    const entries = program.entries.map((path) => ({ path, text: texts.get(path) ?? '' }));
    return compileBuild([...entries, ...overrides], {
      seed: program.seed,
      dialect: program.dialect,
      searchPath: program.searchPath.split(':'),
      readFile: (path) => texts.get(path),
    });
  }

  try {
    return withWarnings(compile(program.files));
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    throw new RvsError(offerImports(cause.diagnostics, program, compile));
  }
}
