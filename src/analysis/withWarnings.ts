import type { Build } from '../model/build.js';
import { rareRules } from './exact/rareRules.js';
import { warningsOnQuestions } from './questions/questionWarnings.js';

/** Adds the warnings that need exact shares: those on rules, and on what a sound question asks. */
export function withWarnings(build: Build): Build {
  const rare = rareRules(build);
  const bearing = new Map(rare.map(([found, { symbol }]) => [symbol, found]));
  return {
    ...build,
    warnings: [...build.warnings, ...rare.map(([found]) => found), ...warningsOnQuestions(build)],
    trapOf: (variable) => build.trapOf(variable, bearing),
  };
}
