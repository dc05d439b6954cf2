export const BASES = ['decimal', 'hex', 'binary'] as const;

export type Base = (typeof BASES)[number];

/** What the user may settle where a log can be read in several ways. */
export interface ReadOptions {
  /** The variables of a log that names none, in the order of its values. `-` skips a column. */
  readonly variables?: readonly string[];
  /** The variable that a name in the log stands for, or `-` to leave that name out. */
  readonly names?: Readonly<Record<string, string>>;
  /** The base of numbers that have no prefix: for all columns, or by variable or name in the log. */
  readonly base?: Base | Readonly<Record<string, Base>>;
  /** Read only the lines that hold this text, and the indented lines under them. */
  readonly only?: string;
}

/** Stands for a column that is not to be read. */
export const NO_VARIABLE = '-';

/** What the reader is told of a variable that a log may hold. */
export interface Loggable {
  readonly index: number;
  readonly name: string;
  readonly struct: string | undefined;
  /** Whether it is more than a constant. */
  readonly varies: boolean;
  /** It rests on a value that is drawn once, so `ownDraws` says little of another seed's. */
  readonly frozen: boolean;
  canGive(value: number): boolean;
  /** Its first few hundred draws, as an export of it alone holds them. */
  ownDraws(): Uint32Array;
  /** The chance that a draw, or one that is not 0, equals another stream's, however that is shifted. */
  coincidence(isNotZero?: boolean): number;
  /** The enums whose members it is made of. */
  enums(): ReadonlySet<string>;
}

export interface Member {
  readonly enum: string;
  readonly name: string;
  readonly value: number;
}

/** All that the reader knows of a program. */
export interface Vocabulary {
  readonly loggables: readonly Loggable[];
  readonly members: readonly Member[];
}
