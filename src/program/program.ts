import type { Definition } from '../syntax/ast.js';
import type { ProgramItems } from './readItems.js';
import type { ProgramQuestions } from './readQuestions.js';
import type { NamedSymbol, VariableSymbol } from './symbols.js';

/** All files as one program: what each name means, and which definitions win. */
export interface Program extends ProgramItems, ProgramQuestions {
  readonly symbols: ReadonlyMap<string, NamedSymbol>;
  readonly variables: readonly VariableSymbol[];
  readonly overridden: readonly { definition: Definition; variable: VariableSymbol }[];
}
