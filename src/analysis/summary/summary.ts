import type { Diagnostic } from '../../syntax/diagnostic.js';
import type { Fit } from '../checks/goodnessOfFit.js';
import type { ListReport } from '../checks/listReport.js';
import type { Verdict } from '../checks/verdict.js';
import type { Notation } from '../written/notation.js';
import type { Bar } from './bars.js';
import type { Interval } from './bins.js';
import type { EntryRow } from './entryRows.js';
import type { EntryCounts } from './entryTally.js';
import type { Missing } from './missingValues.js';
import type { Order } from './order.js';
import type { RuleEffect } from './ruleEffect.js';
import type { Spread } from './spread.js';

export type { Order, RuleEffect };

/** A row of the chart of entries, with its draws. */
export interface EntryBar
  extends Pick<EntryRow, 'label' | 'declared' | 'colour' | 'start' | 'count'>, EntryCounts {
  /** Its long-run share of draws, where that is known. */
  readonly expected: number | undefined;
  /** Under a rule: the same without it. */
  readonly written: number | undefined;
  /** The draws that sampling noise explains, where each draw's entry is independent of all others. */
  readonly band: readonly [number, number] | undefined;
  /** A side's text. Its label is its condition. */
  readonly gives: string | undefined;
  /** The longest gap that any seed can give it, where that is proved. */
  readonly longestGap: number | undefined;
  /** Where its values lie, if no other row has one there. */
  readonly values: readonly Interval[] | undefined;
  /** The full names of the members that its values are, where all are members. */
  readonly members: readonly string[] | undefined;
  /** Where an entry with bursts is written: `offset` counts from the name of the variable `owner`. */
  readonly source:
    | {
        readonly owner: string;
        readonly offset: number;
        readonly text: string;
        readonly loose: boolean;
      }
    | undefined;
}

/** The chart of a variable that is a list or a choice. */
export interface Entries {
  readonly kind: 'sample' | 'pool' | 'pattern' | 'choice';
  /** A draw counts only if it passes a rule. */
  readonly ruled: boolean;
  /** They are many plain numbers, so the card opens on its values. */
  readonly numbers: boolean;
  readonly bars: readonly EntryBar[];
  /** The members of its enum that it cannot give. */
  readonly leftOut: readonly string[];
  /** What is done to an entry's value, as in `BASE + entry`. */
  readonly through: string | undefined;
}

/** The charts of one variable's values, wherever those came from. */
export interface Charts {
  /** Draws made so far. */
  readonly draws: number;
  readonly notation: Notation;
  readonly entries: Entries | undefined;
  readonly order: Order;
  readonly bars: readonly Bar[];
  /** The values that the author wrote as constants. */
  readonly named: readonly number[];
  /** The values that an entry or a member has, with its colour. They may overlap. */
  readonly colours: readonly (Interval & { readonly colour: number })[];
  /** Of the values below a zoomed histogram's first bar. */
  readonly before: { readonly count: number; readonly expected: number };
  readonly firstValues: Uint32Array;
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
  /** The test of the values, and its figures in words. */
  readonly fit: (Fit & { readonly figures: string | undefined }) | undefined;
  /** Where its value must pass a rule. */
  readonly rule?: RuleEffect;
  /** The spread of a log's values, where `spread` is the definition's. */
  readonly logged?: Spread;
  readonly lists: readonly (ListReport & { readonly verdict: Verdict | undefined })[];
  readonly verdict: Verdict;
  /** Where its draws are known not to be independent: what order they come in. */
  readonly manner: 'without replacement' | 'in a fixed order' | undefined;
  /** The variables that vary, and that it reads by `.prev` alone. */
  readonly reads: readonly string[];
  /** The variables that it names bare, and so draws anew, where that gives another value. */
  readonly drawsAnew: readonly string[];
  /** The error that ended the draws early. */
  readonly failure: Diagnostic | undefined;
}
