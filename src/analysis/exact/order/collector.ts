// The coupon collector's problem, by Poissonization. If draws came at random times, one in each unit on
// average, the bins would be independent, and all would be hit by time t with the chance
// G(t) = ∏ (1 − e^(−share·t)). That mixes the chances for each number of draws with Poisson weights, and
// Cauchy's integral of G around 0 picks out the one for n draws. So the work grows with the number of
// different shares, and not with their subsets.

/** The real and imaginary parts of ln G, at the complex time with this radius and angle. */
export type LogChance = (radius: number, angle: number) => [number, number];

/** Past e⁻⁴⁰, a term is lost in a double. */
export const VANISHING = 40;

/** More different shares than this are put on a grid, with this step in their logarithm. That errs by under 10⁻⁷. */
const [MANY_SHARES, GRID] = [4096, 0.002];

/** The logarithm of the chance that so many independent draws all miss what has this share. */
export function logMissed(share: number, draws: number): number {
  return draws > 0 ? draws * Math.log1p(-Math.min(1, share)) : 0;
}

/** The chance that so many independent draws hit every bin. The shares are above 0, and may leave some draws out. */
export function collector(shares: Iterable<number>): (draws: number) => number {
  const sizes = new Map<number, number>();
  let bins = 0;
  for (const share of shares) {
    const rounded = Number(share.toPrecision(13));
    sizes.set(rounded, (sizes.get(rounded) ?? 0) + 1);
    bins++;
  }
  const groups = [...(sizes.size > MANY_SHARES ? onGrid(sizes) : sizes)].sort(([a], [b]) => a - b);
  const logG: LogChance = (radius, angle) => {
    const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    let [real, imaginary] = [0, 0];
    for (const [share, size] of groups) {
      if (share * x > VANISHING) break;
      const missed = Math.exp(-share * x);
      const a = 2 * missed * Math.sin((share * y) / 2) ** 2 - Math.expm1(-share * x);
      const b = missed * Math.sin(share * y);
      const square = a * a + b * b;
      // A tiny square has lost digits. `hypot` keeps them, but is slow.
      real += size * (square > 1e-300 ? Math.log(square) / 2 : Math.log(Math.hypot(a, b)));
      imaginary += size * Math.atan2(b, a);
    }
    return [real, imaginary];
  };
  return (draws) => (draws < bins ? 0 : chanceWithin(logG, draws));
}

/** A bin's part in ln G is smooth in its share, so it can be interpolated from the four nearest points of a grid. */
function onGrid(sizes: ReadonlyMap<number, number>): Map<number, number> {
  const grid = new Map<number, number>();
  const near = [-1, 0, 1, 2];
  for (const [share, size] of sizes) {
    const place = Math.log(share) / GRID;
    const below = Math.floor(place);
    for (const i of near) {
      const weight = near.reduce(
        (all, j) => (j === i ? all : (all * (place - below - j)) / (i - j)),
        size,
      );
      const point = Math.exp((below + i) * GRID);
      grid.set(point, (grid.get(point) ?? 0) + weight);
    }
  }
  return grid;
}

/** The chance for exactly n draws, from that for a Poisson number of them. */
export function chanceWithin(logG: LogChance, n: number): number {
  const [radius, height] = saddleOf(logG, n);
  if (height < Math.log(Number.MIN_VALUE)) return 0;
  const half = Math.ceil(6 * Math.sqrt(n)) + 10;
  const base = logG(radius, 0)[0];
  /** The integral for this radius, as a multiple of its term at the angle 0. */
  function integral(r: number, of: LogChance): number {
    let sum = 1;
    for (let i = 1; i <= half; i++) {
      const angle = (Math.PI * i) / half;
      const [real, imaginary] = of(r, angle);
      const size = real - 2 * r * Math.sin(angle / 2) ** 2;
      // The integrand is a narrow peak, so some 25 points do however large n is.
      if (!(size > -VANISHING)) break;
      const turn =
        r * (angle < 1e-4 ? -(angle ** 3) / 6 : Math.sin(angle) - angle) + (r - n) * angle;
      sum += (i === half ? 1 : 2) * Math.exp(size) * Math.cos(turn + imaginary);
    }
    return sum;
  }
  const withG = integral(radius, (r, angle) => {
    const [real, imaginary] = logG(r, angle);
    return [real - base, imaginary];
  });
  // Without G the chance is 1, which gives the scale.
  return Math.min(1, Math.max(0, (Math.exp(height) * withG) / integral(n, () => [0, 0])));
}

/**
 * Any radius gives the same integral. At the one where its first term is least, the terms do not
 * cancel, so a tiny chance keeps its digits. That term comes second, as a logarithm.
 */
function saddleOf(logG: LogChance, n: number): [number, number] {
  const heightAt = (shrink: number): number =>
    n * (Math.expm1(-shrink) + shrink) + logG(n * Math.exp(-shrink), 0)[0];
  let [shrink, height] = [0, heightAt(0)];
  // The height is convex, so steps downhill that grow and then shrink find its foot. With one draw for
  // each bin it only levels off, so a step must gain something, or the radius would underflow.
  for (
    let step = 1 / Math.sqrt(n), tries = 0;
    height < -3 && height > -1000 && tries < 60;
    tries++
  ) {
    const next = heightAt(shrink + step);
    if (next < height - 1e-6 && next > -Infinity)
      [shrink, height, step] = [shrink + step, next, 2 * step];
    else if (Math.abs(step) * Math.sqrt(n) > 0.3) step /= -3;
    else break;
  }
  return [n * Math.exp(-shrink), height];
}
