import type { Diagnostic } from '../../syntax/diagnostic.js';
import type { Fit } from '../checks/goodnessOfFit.js';
import type { ListReport } from '../checks/listReport.js';
import type { Verdict } from '../checks/verdict.js';
import type { Notation } from '../written/notation.js';
import type { Bar } from './bars.js';
import type { Interval } from './bins.js';
import type { EntryBar } from './entryTally.js';
import type { Missing } from './missingValues.js';
import type { Spread } from './spread.js';

/** The chart of a variable that is a list. */
export interface Entries {
  readonly kind: 'sample' | 'pool' | 'pattern';
  readonly bars: readonly EntryBar[];
  /** The members of its enum that it cannot give. */
  readonly leftOut: readonly string[];
  /** A pick may give several draws, so the two have different shares. */
  readonly bursts: boolean;
  /** What is done to an entry's value, as in `BASE + entry`. */
  readonly through: string | undefined;
}

/** The charts of one variable's values, wherever those came from. */
export interface Charts {
  /** Draws made so far. */
  readonly draws: number;
  readonly notation: Notation;
  readonly entries: Entries | undefined;
  readonly bars: readonly Bar[];
  /** The values that the author wrote as constants. */
  readonly named: readonly number[];
  /** The values that an entry or a member has, with its colour. They may overlap. */
  readonly colours: readonly (Interval & { readonly colour: number })[];
  /** Of the values below a zoomed histogram's first bar. */
  readonly before: { readonly count: number; readonly expected: number };
  readonly firstValues: Uint32Array;
  /** The row of the entry that gave each of those, or −1. */
  readonly firstRows: Int16Array;
  /** Enum members' names for the values of the bars and the first draws. */
  readonly names: ReadonlyMap<number, string>;
  readonly spread: Spread | undefined;
  /** For each bit from 0: the draws in which it was 1, and the exact share of such draws. */
  readonly ones: readonly number[];
  readonly expectedOnes: readonly number[] | undefined;
  readonly missing: Missing | undefined;
  /** Why there are no expected shares. */
  readonly declined: string | undefined;
  /** What the expected shares assume. */
  readonly note: string | undefined;
}

/** All that a card shows of one variable. Its size does not grow with the draws. */
export interface Summary extends Charts {
  /** Two summaries with one number are equal. */
  readonly id?: number;
  /** The value, where every draw must be the same. */
  readonly constant: number | undefined;
  /** 1 where that one of the first draws was done. */
  readonly firstDone: Uint8Array;
  readonly fit: Fit | undefined;
  readonly lists: readonly (ListReport & { readonly verdict: Verdict | undefined })[];
  readonly verdict: Verdict;
  /** Where its draws are known not to be independent: what order they come in. */
  readonly order: 'without replacement' | 'in a fixed order' | undefined;
  /** The variables that vary, and that it reads by `.prev` alone. */
  readonly reads: readonly string[];
  /** The variables that it names bare, and so draws anew, where that gives another value. */
  readonly drawsAnew: readonly string[];
  /** The error that ended the draws early. */
  readonly failure: Diagnostic | undefined;
}
