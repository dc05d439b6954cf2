import type { Diagnostic } from '../../syntax/diagnostic.js';
import type { Fit } from '../checks/chiSquare.js';
import type { ListReport } from '../checks/listReport.js';
import type { Verdict } from '../checks/verdict.js';
import type { Bar } from './bars.js';
import type { Missing } from './missingValues.js';
import type { Spread } from './tally.js';

/** All that a card shows of one variable. Its size does not grow with the draws. */
export interface Summary {
  /** Draws made so far. */
  readonly draws: number;
  /** The value, where every draw must be the same. */
  readonly constant: number | undefined;
  readonly bars: readonly Bar[];
  /** Of the values below a zoomed histogram's first bar. */
  readonly before: { readonly count: number; readonly expected: number };
  readonly firstValues: Uint32Array;
  /** 1 where that draw was done. */
  readonly firstDone: Uint8Array;
  /** Enum members' names for the values of the bars and the first draws. */
  readonly names: ReadonlyMap<number, string>;
  readonly spread: { readonly unsigned: Spread; readonly signed: Spread } | undefined;
  /** For each bit from 0, the draws in which it was 1. */
  readonly ones: readonly number[];
  readonly missing: Missing | undefined;
  /** Why there are no expected shares. */
  readonly declined: string | undefined;
  /** What the expected shares assume. */
  readonly note: string | undefined;
  readonly fit: Fit | undefined;
  readonly lists: readonly (ListReport & { readonly verdict: Verdict | undefined })[];
  readonly verdict: Verdict;
  /** Variables whose `.prev` it reads, and that nothing here advances. */
  readonly standingStill: readonly string[];
  /** The error that ended the draws early. */
  readonly failure: Diagnostic | undefined;
}
