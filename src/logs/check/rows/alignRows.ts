/** A log may begin with this many results whose requests it does not have, or the other way round. */
const MOST_SHIFT = 8;
/** Results that come out of order are looked for this far from their places. */
const NEAR = 64;
const MOST_ORPHANS = 0.02;
const MOST_ROWS = 4096;

export interface Alignment {
  /** The k-th result belongs to the row `k + shift`. */
  readonly shift: number;
  readonly rows: number;
  /** The results that do not fit their rows. */
  readonly misfits: readonly number[];
  /** The first of them, unless they may only be out of order. */
  readonly fault: number | undefined;
}

/**
 * Pairs results with rows by count, where lines do not show which belong together, as when a field
 * is printed some transactions later. `fits(k, row)` says whether the k-th result can be that row's.
 */
export function alignRows(
  results: number,
  rows: number,
  fits: (k: number, row: number) => boolean,
): Alignment {
  const misfitsAt = (shift: number, most: number): number[] => {
    const found: number[] = [];
    for (let k = Math.max(0, -shift); k < Math.min(most, rows - shift); k++) {
      if (!fits(k, k + shift)) found.push(k);
    }
    return found;
  };
  const reach = Math.min(MOST_SHIFT, Math.floor(Math.min(results, rows) / 8));
  let [shift, fewest] = [0, Infinity];
  for (let step = 0; step <= 2 * reach && fewest > 0; step++) {
    const tried = step % 2 === 0 ? step / 2 : -(step + 1) / 2;
    const { length } = misfitsAt(tried, Math.min(results, MOST_ROWS));
    // A shift leaves rows out at the ends, which must not count in its favour.
    if (length + Math.abs(tried) < fewest + Math.abs(shift)) [shift, fewest] = [tried, length];
  }
  const misfits = misfitsAt(shift, results);

  const isOrphan = (k: number): boolean => {
    for (let row = Math.max(0, k - NEAR); row < Math.min(rows, k + NEAR); row++) {
      if (fits(k, row)) return false;
    }
    return true;
  };
  const orphans = misfits.slice(0, MOST_ROWS).filter(isOrphan);
  // A result that is out of order takes another's place, so it never comes alone.
  const alone = misfits.find(
    (k, i) =>
      !(k - misfits[i - 1] <= NEAR) &&
      !(misfits[i + 1] - k <= NEAR) &&
      k >= reach &&
      k < results - reach,
  );
  const many = orphans.length > reach + MOST_ORPHANS * Math.min(results, MOST_ROWS);
  return {
    shift,
    rows: Math.min(results, rows - shift) - Math.max(0, -shift),
    misfits,
    fault: many ? orphans[0] : alone,
  };
}
