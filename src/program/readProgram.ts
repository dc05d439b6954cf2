import type { Source } from '../syntax/source.js';
import { checkNames } from './checkNames.js';
import { declare } from './declare.js';
import type { Program } from './program.js';
import { readItems, type FileSystem } from './readItems.js';

/** Reads the sources and all that they import. Throws RvsError. */
export function readProgram(sources: readonly Source[], files: FileSystem): Program {
  const program = declare(readItems(sources, files));
  checkNames(program);
  return program;
}
