import type { Build } from '../model/build.js';
import type { Interval } from './summary/bins.js';
import { entryRows, type EntryRow } from './summary/entryRows.js';
import { inRow } from './summary/picture.js';

export interface BeforeRequest {
  readonly name: string;
  /** The bars of the variable as it is now. */
  readonly bins: readonly Interval[];
}

/** What the pinned program expects of a variable. Nothing is drawn for it. */
export interface Before {
  readonly entries: readonly Pick<EntryRow, 'label' | 'declared'>[] | undefined;
  /** The share of each bin, where that is known. */
  readonly shares: readonly number[] | undefined;
}

export function before(build: Build, { name, bins }: BeforeRequest): Before {
  const { analysis, behind } = inRow(build, name);
  const rows = behind && entryRows(behind);
  return {
    entries: rows?.map(({ label, declared }) => ({ label, declared })),
    shares: analysis.exact
      ? bins.map(({ low, high }) => analysis.shares.between(low, high))
      : undefined,
  };
}
