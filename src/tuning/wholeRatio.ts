/** A share as it was typed: `12.5` is 12.5% to one decimal. */
export interface Wanted {
  readonly percent: number;
  readonly decimals: number;
}

/** Whether a share rounds to the wanted one, as `expect` has it: a half goes up. */
export function gives({ percent, decimals }: Wanted, share: number): boolean {
  const scale = 10 ** decimals;
  return Math.round(share * 100 * scale + 1e-9) === Math.round(percent * scale);
}

/** An entry's weight, and the multiple of the other weights in their lowest terms. */
export interface Ratio {
  readonly own: number;
  readonly others: number;
}

/** The draws that one unit of each side brings: in all, and to the wanted entry. */
export interface Units {
  readonly all: Ratio;
  readonly counted: Ratio;
}

const MOST_TRIED = 1_000_000;
const EXACT = 1e-12;

function shareOf({ own, others }: Ratio, { all, counted }: Units): number {
  return (own * counted.own + others * counted.others) / (own * all.own + others * all.others);
}

/** `own` over `others`, for exactly that share. */
function idealRatio(share: number, { all, counted }: Units): number {
  return (share * all.others - counted.others) / (counted.own - share * all.own);
}

/**
 * The smallest ratio that gives the share. Its larger side is the nearest, not the least, and a ratio
 * up to twice as large is taken if it is exact: 1% is 1 to 99, though 1 to 66 would round to it.
 */
export function smallestRatio(wanted: Wanted, draws: Units): Ratio | undefined {
  const share = wanted.percent / 100;
  const ideal = idealRatio(share, draws);
  let first: Ratio | undefined;
  for (let small = 1, last = MOST_TRIED; small <= last; small++) {
    const ratio =
      ideal >= 1
        ? { own: Math.round(small * ideal), others: small }
        : { own: small, others: Math.round(small / ideal) };
    const given = shareOf(ratio, draws);
    if (Math.abs(given - share) < EXACT * share) return ratio;
    if (!first && gives(wanted, given)) [first, last] = [ratio, 2 * small];
  }
  return first;
}

/** The nearest ratio that gives the share with exactly `total` tickets, if there is one. */
export function ratioWithTotal(
  wanted: Wanted,
  draws: Units,
  tickets: Ratio,
  total: number,
): Ratio | undefined {
  const share = wanted.percent / 100;
  const ideal = idealRatio(share, draws);
  const middle = Math.round(total / (ideal * tickets.own + tickets.others));
  const miss = (ratio: Ratio): number => Math.abs(shareOf(ratio, draws) - share);
  // Of any `tickets.own` multiples in a row, one leaves a whole weight if any does.
  const reach = Math.min(tickets.own, MOST_TRIED);
  return Array.from({ length: 2 * reach + 1 }, (_, i) => middle - reach + i)
    .map((others) => ({ own: (total - others * tickets.others) / tickets.own, others }))
    .filter(({ own, others }) => Number.isInteger(own) && own > 0 && others > 0)
    .filter((ratio) => gives(wanted, shareOf(ratio, draws)))
    .sort((a, b) => miss(a) - miss(b))
    .at(0);
}
