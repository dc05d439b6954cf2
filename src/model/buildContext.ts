import type { Program } from '../program/program.js';
import type { VariableSymbol } from '../program/symbols.js';
import type { BuildMeter } from './buildMeter.js';
import type { DialectRules } from './dialects.js';
import type { ListShape } from './streams/list.js';
import type { VariableState } from './variableState.js';
import type { Warnings } from './warnings.js';

/** What the builds of all variables share. */
export interface BuildContext {
  readonly program: Program;
  readonly rules: DialectRules;
  readonly meter: BuildMeter;
  readonly warnings: Warnings;
  /** Every list built from the text so far. */
  readonly lists: ListShape[];
  /** Builds the variable first, if need be. */
  variable(symbol: VariableSymbol): VariableState;
  /** The variable as it stands, which may be before its build. */
  state(symbol: VariableSymbol): VariableState;
}

/** Where a build stands, which is all that a check for a trap may see of it. */
export interface BuildSite {
  readonly context: BuildContext;
  readonly owner: VariableSymbol;
  /** Whether what is being built now will be drawn at build. */
  readonly atBuild: boolean;
  readonly inCrateDialect: boolean;
}
