/** The number of draws until every target has come up. */
export interface Waiting {
  /** Absent where some trials were cut off. */
  readonly mean: number | undefined;
  /** The chance of being through within `draws`. Absent past the end of trials that were cut off. */
  chance(draws: number): number | undefined;
}

const MOST_TERMS = 50_000;
/** Where this many targets are still expected to be missing, the chance is below e⁻¹⁴, about 10⁻⁶. */
const HOPELESS = 14;

/**
 * The coupon collector's problem for independent draws with these shares, by inclusion and
 * exclusion over groups of equal shares. Undefined where that has too many terms.
 */
export function collector(shares: readonly number[]): Waiting | undefined {
  const groups = new Map<number, number>();
  for (const share of shares) {
    const rounded = Number(share.toPrecision(13));
    groups.set(rounded, (groups.get(rounded) ?? 0) + 1);
  }
  if ([...groups.values()].reduce((all, size) => all * (size + 1), 1) > MOST_TERMS)
    return undefined;

  // One term for each way to miss some of each group. The first misses nothing.
  let terms = [{ sign: 1, logWays: 0, share: 0 }];
  for (const [each, size] of groups) {
    terms = terms.flatMap(({ sign, logWays, share }) =>
      Array.from({ length: size + 1 }, (_, missed) => {
        if (missed > 0) logWays += Math.log((size - missed + 1) / missed);
        return { sign: missed % 2 ? -sign : sign, logWays, share: share + missed * each };
      }),
    );
  }
  const missing = terms.slice(1).filter(({ share }) => share < 1);
  const size = ({ logWays, share }: (typeof terms)[0], draws: number): number =>
    Math.exp(logWays + draws * Math.log1p(-share));

  // Before this the terms are huge and cancel to nothing, which doubles cannot follow.
  const hopeful = (draws: number): boolean =>
    shares.reduce((sum, share) => sum + Math.exp(draws * Math.log1p(-Math.min(1, share))), 0) <=
    HOPELESS;
  const start = Math.max(shares.length, leastSuch(hopeful));
  return {
    mean: missing.reduce((sum, term) => sum - (term.sign * size(term, start)) / term.share, start),
    chance: (draws) => {
      if (draws < start) return 0;
      const chance = missing.reduce((sum, term) => sum + term.sign * size(term, draws), 1);
      return Math.min(1, Math.max(0, chance));
    },
  };
}

/** The least number of draws, from 1, for which `holds` is true, as it is for all that are larger. */
export function leastSuch(holds: (draws: number) => boolean): number {
  let high = 1;
  while (!holds(high)) high *= 2;
  let low = high / 2;
  while (high - low > Math.max(1, high * 2 ** -50)) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
