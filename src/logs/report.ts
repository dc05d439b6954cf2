import type { Finding } from './check/finding.js';
import type { LogLayout } from './read/scanner.js';
import type { Base, ReadOptions } from './read/inputs.js';

export type { Finding, FindingKind } from './check/finding.js';
export type { Base } from './read/inputs.js';

export interface VerifyOptions extends ReadOptions {
  /** Also compare the log, draw by draw, with the model's own seed. */
  readonly replay?: boolean;
  /** Judge only the source of this name, even if it is an echo. */
  readonly source?: string;
  /** Leave out the sources of these names. */
  readonly without?: readonly string[];
}

/** Whatever printed some of a log's lines. */
export interface LogSource {
  /** Words that its lines have, and the others' have not. */
  readonly name: string;
  /** A value for `only` that reads its lines and no others. */
  readonly only?: string;
  /** Its first line with that line's heading, where that stands, and how many lines it has. */
  readonly sample?: string;
  readonly line?: number;
  readonly lines?: number;
  /** Absent if it was not judged, as an echo or by choice. */
  readonly verdict?: LogReport['verdict'];
  /** The name of the source whose values it repeats. */
  readonly repeats?: string;
}

export interface LoggedVariable {
  readonly name: string;
  /** Its values in the log, without echoes and those that were left out. */
  readonly draws: number;
  /** Whether it has too few for a pass. */
  readonly tooFew: boolean;
}

/** A variable of which a pass says little or nothing. */
export interface UncheckedVariable {
  readonly name: string;
  /** Why, and which tests it did get, in sentences. */
  readonly reason: string;
  /** A name in the log that may be meant for it. */
  readonly label?: string;
}

/** How the values under one name in the log were read. */
export interface LogColumn {
  /** As the log writes it. Absent where the log names nothing. */
  readonly label?: string;
  readonly variable: string;
  /** Other variables that the label could stand for. */
  readonly others: string[];
  /** The ways in which its values are written, the commonest first. */
  readonly written: (Base | 'octal' | 'names')[];
  /** The base of its numbers that have no prefix, where that makes a difference. */
  readonly base?: Base;
  readonly values: number;
  /** Values with `x` or `z`, and values that are neither a 32-bit number nor a member. */
  readonly unknown: number;
  readonly unreadable: number;
}

/** A question of the program, held against the log. */
export interface LoggedQuestion {
  readonly text: string;
  /** The comment that names it in the program. */
  readonly name?: string;
  /** The rows of the log that count, and those of them in which it holds. */
  readonly rows: number;
  readonly holds: number;
  /** `holds / rows`, unless no row counts. */
  readonly share?: number;
  /** In place of `share`, for a question about a mean. */
  readonly mean?: number;
  /** In place of `share`, for a median or a percentile. */
  readonly value?: number;
  /** The definition's own answer, where that is known exactly. */
  readonly exact?: number;
  /** In place of those, for a cover. */
  readonly cover?: LoggedCover;
}

/** The bins that a log hit and missed. */
export interface LoggedCover {
  /** All rows, also those that `given` leaves out. */
  readonly rows: number;
  /** Those that can come. The missed ones come first, and of those the least likely miss. */
  readonly bins: readonly LoggedBin[];
  /** Each is a value as written, and a bin that it can never be in. */
  readonly holes: readonly { readonly text: string; readonly label: string }[];
  /** Of tests with so many rows: the mean number of bins that they hit, and the share that close. */
  readonly expected?: { readonly hit: number; readonly closes: number; readonly exact: boolean };
}

export interface LoggedBin {
  readonly labels: readonly string[];
  /** `FIXED × 6 × single` */
  readonly name: string;
  readonly hits: number;
  /** The chance that a test of this length misses it. */
  readonly missChance?: number;
}

/** How a log compares with a definition. */
export interface LogReport {
  readonly verdict: 'consistent' | 'inconsistent' | 'too-few';
  /** The verdict as a sentence. */
  readonly summary: string;
  /** Those that the log holds, in the order of the list of variables. */
  readonly variables: LoggedVariable[];
  readonly unchecked?: UncheckedVariable[];
  readonly findings: Finding[];
  /** Those whose variables the log holds. */
  readonly questions: LoggedQuestion[];
  /** What was left out, assumed or not tested. None of it is a fault of the log. */
  readonly notes: string[];
  readonly read: {
    readonly layout: LogLayout;
    readonly lines: number;
    /** Lines that held no value. */
    readonly skipped: number;
    readonly columns: LogColumn[];
    /** Names in the log that stand for no variable, as far as the first few hundred. */
    readonly names?: string[];
    /** Where the log has several. */
    readonly sources?: LogSource[];
  };
}

/** A report as `verify` gives it. */
export interface FullLogReport extends LogReport {
  readonly unchecked: UncheckedVariable[];
}
