import type { Definition, Name } from '../syntax/ast.js';
import type { ProgramItems } from './readItems.js';
import type { ProgramQuestions } from './readQuestions.js';
import type { NamedSymbol, VariableSymbol } from './symbols.js';

/** What each name means, and which definitions win. */
export interface Declared extends ProgramItems {
  readonly symbols: ReadonlyMap<string, NamedSymbol>;
  readonly variables: readonly VariableSymbol[];
  readonly overridden: readonly { definition: Definition; variable: VariableSymbol }[];
}

/**
 * The looks and `.prev`s that read no plain last value, by the name in them. A `memory` leads back to
 * the variable that it stands in, so nothing that recurses may follow it. A `trial` is a value of the
 * present try of a rule.
 */
export type Reads = ReadonlyMap<Name, 'memory' | 'trial'>;

/** All files as one program, with its names checked. */
export interface Program extends Declared, ProgramQuestions {
  readonly reads: Reads;
}
