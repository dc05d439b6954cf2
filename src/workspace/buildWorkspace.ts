import type { Build } from '../model/build.js';
import { compileBuild } from '../model/compileBuild.js';
import type { ProgramSettings, SourceFile } from './workspace.js';

/** Compiles the entry files, and then `overrides`. Throws RvsError. */
export function buildWorkspace(
  program: ProgramSettings,
  overrides: readonly SourceFile[] = [],
): Build {
  const texts = new Map(program.files.map(({ path, text }) => [path, text]));
  const entries = program.entries.map((path) => ({ path, text: texts.get(path) ?? '' }));
  return compileBuild([...entries, ...overrides], {
    seed: program.seed,
    dialect: program.dialect,
    searchPath: program.searchPath.split(':'),
    readFile: (path) => texts.get(path),
  });
}
