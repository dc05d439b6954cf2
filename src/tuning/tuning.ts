import type { Judgement } from '../analysis/onDemand.js';
import type { CompileOptions, SourceFile } from '../model/api.js';
import type { FileEdit } from './edits.js';

export interface TuneOptions extends CompileOptions {
  /** Files that must stay as they are, by the paths that diagnostics give. */
  readonly keep?: readonly string[];
}

export interface BeforeAndAfter<T> {
  readonly before: T;
  readonly after: T;
}

export interface TunedFigure {
  /** A share from 0 to 1, a mean or a percentile. */
  readonly figure: number;
  /** The same as the page prints it. */
  readonly text: string;
  readonly judgement: Judgement;
}

export interface TunedExpectation extends BeforeAndAfter<TunedFigure> {
  readonly file: string;
  readonly line: number;
  /** As written, up to `expect`. */
  readonly question: string;
  /** What follows `expect`. */
  readonly expected: string;
}

export interface TunedList {
  /** The variable that it stands in. */
  readonly name: string;
  /** What its shares are of: draws, unless it is only a part of its variable, or they are not known. */
  readonly of: 'draws' | 'picks';
  readonly entries: readonly {
    readonly label: string;
    readonly weight: BeforeAndAfter<number>;
    readonly share: BeforeAndAfter<number>;
  }[];
}

/** Where no weights were found, nothing is changed: `after` is `before`, and there are no edits. */
export interface Tuning {
  /** `impossible` is proved. `not-found` is not. */
  readonly outcome: 'holds' | 'tuned' | 'not-found' | 'impossible';
  /** In the order of each file's text. */
  readonly edits: readonly FileEdit[];
  /** The files that have edits, with those made. */
  readonly files: readonly SourceFile[];
  readonly lines: readonly (BeforeAndAfter<string> & {
    readonly file: string;
    readonly line: number;
  })[];
  readonly lists: readonly TunedList[];
  readonly expectations: readonly TunedExpectation[];
  /** Present where questions with an expectation are faulty. `outcome` speaks only of the others. */
  readonly faulty?: readonly {
    readonly file: string;
    readonly line: number;
    /** As written, with its `expect`. */
    readonly question: string;
    readonly message: string;
  }[];
  /**
   * Sentences, with code in backticks: one for each of `faulty`, then why there are no weights, or
   * what else would change.
   */
  readonly remarks: readonly string[];
}
