import { RvsError } from '../syntax/diagnostic.js';
import { Source } from '../syntax/source.js';
import { checkNames } from './checkNames.js';
import { declare } from './declare.js';
import type { Program } from './program.js';
import { readItems, type FileSystem } from './readItems.js';
import { readQuestions } from './readQuestions.js';
import { withSoundFixes, type Rewrite } from './soundFixes.js';

/** Reads the sources and all that they import. Throws RvsError. */
export function readProgram(sources: readonly Source[], files: FileSystem): Program {
  const imported = new Map<string, string>();

  function readFile(path: string): string | undefined {
    const text = files.readFile(path);
    if (typeof text === 'string') imported.set(path, text);
    return text;
  }

  /** It sees only the files that were read already, and so has no effect outside. */
  function readAgain(rewrite: Rewrite): void {
    const texts = new Map(Array.from(imported, ([path, text]) => [path, rewrite(path, text)]));
    read(
      sources.map(({ file, text }) => new Source(file, rewrite(file, text))),
      { ...files, readFile: (path) => texts.get(path) },
    );
  }

  try {
    return read(sources, { ...files, readFile });
  } catch (cause) {
    if (!(cause instanceof RvsError)) throw cause;
    const texts = [...sources.map(({ text }) => text), ...imported.values()];
    const size = texts.reduce((sum, text) => sum + text.length, 0);
    throw new RvsError(withSoundFixes(cause.diagnostics, size, readAgain));
  }
}

function read(sources: readonly Source[], files: FileSystem): Program {
  const declared = declare(readItems(sources, files));
  const reads = checkNames(declared);
  return { ...declared, reads, ...readQuestions(declared.symbols, declared.questionLines) };
}
