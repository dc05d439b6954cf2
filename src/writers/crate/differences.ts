import { listInWords } from '../../formats/words.js';
import type { Build } from '../../model/build.js';
import { quote, type Span } from '../../syntax/source.js';
import type { Names } from './names.js';

/** Gathers what will differ between a program and its text for the crate. */
export class Differences {
  /** The names of definitions that now stand above their first use. */
  readonly moved = new Set<string>();
  /** The names of new variables. */
  readonly added = new Set<string>();
  /** The names of variables whose values were written out. */
  readonly folded = new Set<string>();
  private readonly placed: string[] = [];

  noteAt({ source, from }: Span, text: string): void {
    const { line, column } = source.locate(from);
    this.placed.push(`${source.file}:${line}:${column}: ${text}`);
  }

  /** `written` is the crate's text, compiled as the crate would. */
  notes(original: Build, written: Build, names: Names, chance: boolean): string[] {
    const quoted = (all: Iterable<string>): string => listInWords(Array.from(all, quote));
    const renamed = Array.from(names.changed.keys(), (symbol) => {
      return `${quote(symbol.name)} is ${quote(names.of(symbol))}`;
    });
    const structs = original.program.items.flatMap((item) =>
      item.kind === 'struct' ? item.name.name : [],
    );
    const converted = original.dialect === 'standard';
    return [
      converted &&
        chance &&
        'the crate has its own generator, so a seed gives other values; to see them, read the new text in the dialect rvs-0.5',
      written.warnings.some(({ code }) => code === 'shared-seed') &&
        'the crate has one shared seed: every variable starts from the same random state, so variables are correlated, and an expression that combines two of them may have other shares',
      renamed.length > 0 && `the crate allows fewer names, so ${listInWords(renamed)}`,
      structs.length > 0 &&
        `the crate has no structs: for a record of ${quoted(structs)}, draw each field once, in order`,
      this.moved.size > 0 &&
        `the crate needs each name defined above its use, so ${quoted(this.moved)} moved up`,
      this.folded.size > 0 &&
        `weights, expanded lists, sets and shapes are numbers now, so an override of ${quoted(this.folded)} no longer reaches them`,
      this.added.size > 0 &&
        `a value that is needed twice is held in a new variable: do not draw ${quoted(this.added)}`,
      ...this.placed,
    ].filter((note) => note !== false);
  }
}
