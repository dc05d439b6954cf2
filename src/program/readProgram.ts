import { RvsError, type Diagnostic } from '../syntax/diagnostic.js';
import { Source } from '../syntax/source.js';
import { wrongSeparator } from '../syntax/wrongSeparator.js';
import { checkNames } from './checkNames.js';
import { declare } from './declare.js';
import type { Program } from './program.js';
import { readItems, type FileSystem } from './readItems.js';
import { readQuestions } from './readQuestions.js';
import { withSoundFixes, type Rewrite } from './soundFixes.js';

/** Characters of a file in which an error's cause is still looked for. */
const LONGEST_SEARCHED = 200_000;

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
    const all = [...sources, ...Array.from(imported, ([path, text]) => new Source(path, text))];
    const size = all.reduce((sum, { text }) => sum + text.length, 0);
    throw new RvsError(withSoundFixes(withCauses(cause.diagnostics, all), size, readAgain));
  }
}

/** One error for a wrong separator takes the place of all those that its fix would mend. */
function withCauses(errors: readonly Diagnostic[], sources: readonly Source[]): Diagnostic[] {
  const texts = sources.map(({ text }) => text);
  const labels = new Set<string>();
  return errors.flatMap((error) => {
    const source = sources.find(({ file }) => file === error.file);
    if (!source || error.code === 'limit' || source.text.length > LONGEST_SEARCHED) return error;
    const cause = wrongSeparator(error, source, texts);
    if (!cause) return error;
    const label = `${cause.file} ${cause.fix?.label}`;
    if (labels.has(label)) return [];
    labels.add(label);
    return cause;
  });
}

function read(sources: readonly Source[], files: FileSystem): Program {
  const declared = declare(readItems(sources, files));
  const reads = checkNames(declared);
  return { ...declared, reads, ...readQuestions(declared.symbols, declared.questionLines) };
}
