/** The number of draws until every target has come up. */
export interface Waiting {
  /** Absent where some trials were cut off. */
  readonly mean: number | undefined;
  /** The chance of being through within `draws`. Absent past the end of trials that were cut off. */
  chance(draws: number): number | undefined;
}

/** For each share, the number of targets that have it. */
type Groups = ReadonlyMap<number, number>;

/** Past e⁻⁴⁰, a term is lost in a double. */
const VANISHING = 40;
/** The step of ln t in the mean's integral. With 4,096 targets its error is below 10⁻¹⁰. */
const STEP = 0.05;

/**
 * The coupon collector's problem for independent draws with these shares, which are all above 0.
 * If draws came at random times, one in each unit on average, the targets would be independent, and
 * all would have come by time t with the chance G(t) = ∏ (1 − e^(−share·t)). Both figures are
 * integrals of G, so the work grows with the number of different shares, not with their subsets.
 */
export function collector(shares: readonly number[]): Waiting {
  const groups = new Map<number, number>();
  for (const share of shares) {
    const rounded = Number(share.toPrecision(13));
    groups.set(rounded, (groups.get(rounded) ?? 0) + 1);
  }
  return {
    mean: meanWait(groups),
    chance: (draws) => (draws < shares.length ? 0 : chanceWithin(groups, draws)),
  };
}

/** The real and imaginary parts of ln G(x + iy). */
function logG(groups: Groups, x: number, y = 0): [number, number] {
  let [real, imaginary] = [0, 0];
  for (const [share, size] of groups) {
    if (share * x > VANISHING) continue;
    const missed = Math.exp(-share * x);
    const a = 1 - missed * Math.cos(share * y);
    const b = missed * Math.sin(share * y);
    real += (size * Math.log(a * a + b * b)) / 2;
    imaginary += size * Math.atan2(b, a);
  }
  return [real, imaginary];
}

/** The integral of 1 − G(t), in equal steps of ln t. */
function meanWait(groups: Groups): number {
  const least = Math.min(...groups.keys());
  // While G is nothing, the terms are those of a geometric series.
  let start = 2 ** -VANISHING;
  while (logG(groups, 2 * start)[0] < -VANISHING) start *= 2;
  let mean = (start * STEP) / Math.expm1(STEP);
  for (let t = start; t * least < VANISHING; t *= Math.exp(STEP)) {
    mean -= Math.expm1(logG(groups, t)[0]) * t * STEP;
  }
  return mean;
}

/**
 * G(t) mixes the chances for each number of draws with Poisson weights. Cauchy's integral around the
 * circle of radius n picks out the one for n draws. The same sum without G gives its scale.
 */
function chanceWithin(groups: Groups, n: number): number {
  // The chance is at most 2 G(n).
  if (logG(groups, n)[0] < -VANISHING) return 0;
  const half = Math.ceil(6 * Math.sqrt(n)) + 10;
  let [sum, scale] = [0, 0];
  for (let i = 0; i <= half; i++) {
    const angle = (Math.PI * i) / half;
    const size = -2 * n * Math.sin(angle / 2) ** 2;
    // The integrand is a narrow peak, so some 25 points do however large n is.
    if (size < -2 * VANISHING) break;
    const turn = n * (angle < 1e-4 ? -(angle ** 3) / 6 : Math.sin(angle) - angle);
    const [real, imaginary] = logG(groups, n * Math.cos(angle), n * Math.sin(angle));
    const sides = i === 0 || i === half ? 1 : 2;
    sum += sides * Math.exp(size + real) * Math.cos(turn + imaginary);
    scale += sides * Math.exp(size) * Math.cos(turn);
  }
  return Math.min(1, Math.max(0, sum / scale));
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
