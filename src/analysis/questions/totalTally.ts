/** The totals that tests come to, in rising order, each with its share of tests. */
export interface TotalTally {
  readonly values: Float64Array;
  readonly shares: Float64Array;
  /** Present where it is proved. */
  readonly greatest: number | undefined;
  /** Small shares may lack digits, or be missing: `shareOfTotals` has them. */
  readonly rough?: true | undefined;
}

/** From how often each value was seen. */
export function tallyOf(counts: ReadonlyMap<number, number>): TotalTally {
  const all = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const values = Float64Array.from(counts.keys()).sort();
  const shares = values.map((value) => (counts.get(value) ?? 0) / all);
  return { values, shares, greatest: undefined };
}

export function shareBetween({ values, shares }: TotalTally, low: number, high: number): number {
  const within = shares.reduce(
    (sum, share, i) => (values[i] >= low && values[i] <= high ? sum + share : sum),
    0,
  );
  return Math.min(1, within);
}

/** The least total that this share of tests do not pass. */
export function quantileOf({ values, shares, greatest }: TotalTally, share: number): number {
  if (share >= 1) return greatest ?? values[values.length - 1];
  let sum = 0;
  return values[
    shares.findIndex((each, i) => (sum += each) >= share - 1e-12 || i === shares.length - 1)
  ];
}
