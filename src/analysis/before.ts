import type { Build } from '../model/build.js';
import type { Interval } from './summary/bins.js';
import type { EntryRow } from './summary/entryRows.js';
import { chartRows, drawShares, inRow } from './summary/inRow.js';

export interface BeforeRequest {
  readonly name: string;
  /** The bars of the variable as it is now. */
  readonly bins: readonly Interval[];
}

/** What the pinned program expects of a variable. Nothing is drawn for it. */
export interface Before {
  /** `expected` is a share of draws, where that is known. */
  readonly entries:
    readonly (Pick<EntryRow, 'label' | 'declared'> & { readonly expected?: number })[] | undefined;
  /** The share of each bin, where that is known. */
  readonly shares: readonly number[] | undefined;
}

export function before(build: Build, { name, bins }: BeforeRequest): Before {
  const variable = inRow(build, name);
  const { analysis } = variable;
  const rows = chartRows(variable);
  const shares = rows && drawShares(variable, rows);
  return {
    entries: rows?.map(({ label, declared }, i) => ({ label, declared, expected: shares?.[i] })),
    shares: analysis.exact
      ? bins.map(({ low, high }) => analysis.shares.between(low, high))
      : undefined,
  };
}
