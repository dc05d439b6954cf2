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

/** Weights that move together: what one multiple of their lowest terms brings, and the share typed for them. */
export interface Part {
  readonly draws: number;
  readonly tickets: number;
  /** At most one part has none, and takes the rest. */
  readonly wanted?: Wanted | undefined;
}

/**
 * A multiple for each part that gives all the typed shares at once: with `total` tickets if that can
 * be, and otherwise the smallest, as in `smallestRatio`.
 */
export function multiplesFor(parts: readonly Part[], total?: number): number[] | undefined {
  const sum = (of: (part: Part, i: number) => number): number =>
    parts.reduce((all, part, i) => all + of(part, i), 0);
  const rest = 1 - sum(({ wanted }) => (wanted?.percent ?? 0) / 100);
  const shares = parts.map(({ wanted }) => (wanted ? wanted.percent / 100 : rest));
  if (parts.some(({ wanted }) => !wanted) && rest < EXACT) return undefined;
  const ideal = parts.map(({ draws }, i) => shares[i] / draws);
  const at = (scale: number): number[] => ideal.map((each) => Math.round(each * scale));
  const sharesOf = (multiples: readonly number[]): number[] => {
    const all = sum(({ draws }, i) => draws * multiples[i]);
    return parts.map(({ draws }, i) => (draws * multiples[i]) / all);
  };
  const fits = (given: readonly number[]): boolean =>
    parts.every(
      ({ wanted }, i) => given[i] > 0 === shares[i] > 0 && (!wanted || gives(wanted, given[i])),
    );

  const kept = at((total ?? 0) / sum(({ tickets }, i) => tickets * ideal[i]));
  if (sum(({ tickets }, i) => tickets * kept[i]) === total && fits(sharesOf(kept))) return kept;
  // Shares that add up to another sum than 100% can only be scaled, which no larger weights would change.
  const whole = shares.reduce((a, b) => a + b);
  if (!fits(shares.map((share) => share / whole))) return undefined;
  const least = Math.min(...ideal.filter((each) => each > 0));
  let first: number[] | undefined;
  for (let small = 1, last = MOST_TRIED / parts.length; small <= last; small++) {
    const multiples = at(small / least);
    const given = sharesOf(multiples);
    if (given.every((share, i) => Math.abs(share - shares[i] / whole) < EXACT)) return multiples;
    if (!first && fits(given)) [first, last] = [multiples, 2 * small];
  }
  return first;
}
