import type { Diagnostic } from '../syntax/diagnostic.js';
import type { Dialect } from './settings.js';

/** A source with a name of its own, which its imports are looked for beside. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
}

export interface CompileOptions {
  /** From 0 to 2³² − 1. The default is 0. */
  readonly seed?: number;
  /** The default is `standard`. */
  readonly dialect?: Dialect;
  /** The name of the first source, `main.rvs` by default. The second is `<source 2>`. */
  readonly fileName?: string;
  /** Folders, each with an optional `key=`: a list, or joined by `:` (`;` on Windows). */
  readonly searchPath?: string | readonly string[];
  /** Gets a path such as `lib/x.rvs`, and returns undefined where there is no such file. */
  readonly readFile?: (path: string) => string | undefined;
  /** Gives one name to a file that several paths reach, so that it is read once. */
  readonly realPath?: (path: string) => string;
}

/** An endless stream of unsigned 32-bit values. */
export interface Variable extends Iterable<number> {
  readonly name: string;
  /** Draws a value. After an RvsError, it throws the same again until `reset`. */
  next(): number;
  /** The last value drawn. */
  prev(): number;
  /** Whether the last draw ended a cycle. */
  done(): boolean;
  /** The same as a call of `next` for each element, but faster. Returns `out`. */
  fill<T extends Uint32Array>(out: T): T;
  /** Puts this variable, and all that it reads, back to just after compiling. */
  reset(): void;
  /** Its printed expression. */
  toString(): string;
}

export interface Struct extends Iterable<Record<string, number>> {
  readonly name: string;
  /** The fields' names, without the struct's. */
  readonly fields: string[];
  /** One draw of each field, in order. */
  next(): Record<string, number>;
  /** Resets each field. */
  reset(): void;
}

/** What a test bench draws at one step. It draws the model's own variables, so they move on with it. */
export interface Row extends Iterable<Record<string, number>> {
  /** In the order in which they are drawn. A field is `S::a`. */
  readonly names: string[];
  /** One draw of each, in order. */
  next(): Record<string, number>;
}

export interface Model {
  /** The variables, in order of first definition. A field is `S::a`. */
  readonly names: string[];
  readonly structNames: string[];
  readonly warnings: Diagnostic[];
  get(name: string): Variable | undefined;
  struct(name: string): Struct | undefined;
  /**
   * The bench's row: every variable that is no constant and that no other variable draws. With `names`
   * it is the row for those variables or structs. Throws RangeError for a name that is neither.
   */
  row(names?: readonly string[]): Row;
  /** Puts every variable back to just after compiling. */
  reset(): void;
  /** The printed definitions. */
  toString(): string;
}
